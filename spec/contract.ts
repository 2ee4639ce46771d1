import type { Rule, Situation } from "./rule.ts";

export type Key = string | number;
export type Entry<K extends Key = Key> = [key: K, value: string];
export type Json = null | boolean | number | string | readonly Json[] | { readonly [field: string]: Json };
export type Config = { readonly [field: string]: Json };
export type Awaitable<T> = T | PromiseLike<T>;

/** Which child holds a key that equals a separator, and whether inner nodes hold entries. */
export type Routing = "classic" | "equal-left" | "equal-right" | "max-key";

/** A tree under test, with what the verifier must know to drive it. */
export interface Subject<K extends Key = Key, T extends Tree<K> = Tree<K>> {
  name: string;
  /** Default "string". */
  keys?: "string" | "integer";
  /** A profile's name, or rules. Default "ordered-map". */
  spec?: string | readonly Rule[];
  /** Needed with `snapshot()`. */
  routing?: Routing;
  /** Smallest first. Default `[{}]`. */
  configs?: readonly Config[];
  create?(config: Config, faultPoint?: FaultPoint): Awaitable<T>;
  build?(config: Config, sorted: Entry<K>[], faultPoint?: FaultPoint): Awaitable<T>;
  operations?: Record<string, Operation<K, T>>;
  /** The subject also gets entries past the limits; it must throw and stay unchanged. */
  refusesOversize?: boolean;
  /** Limits of the subject's own, on top of those of its rules. */
  limits?: Limits | ((config: Config) => Limits);
  /** "unicode" adds strings outside printable ASCII. Default "ascii". */
  alphabet?: "ascii" | "unicode";
  /** The kinds of fault that the tree survives unchanged, such as "allocate" or "compare". */
  faults?: readonly string[];
  /** Situations to count and to search for, beside the built-in ones. */
  situations?: Record<string, Situation>;
}

/** Only `get` is required; whatever is present is exercised. */
export interface Tree<K extends Key = Key> {
  get(key: K): Awaitable<string | undefined>;
  /** Adds or replaces. */
  set?(key: K, value: string): unknown;
  /** Adds only if absent; true if added. */
  insert?(key: K, value: string): Awaitable<boolean>;
  /** True if the key was there. */
  delete?(key: K): Awaitable<boolean>;
  /** Ascending. */
  entries?(): Awaitable<Iterable<Entry<K>>> | AsyncIterable<Entry<K>>;
  /** Entries with low <= key <= high; called with low <= high. */
  range?(low: K, high: K): Awaitable<Iterable<Entry<K>>> | AsyncIterable<Entry<K>>;
  /** Counts from 0. */
  at?(index: number): Awaitable<Entry<K> | undefined>;
  /** How many stored keys are smaller. */
  rank?(key: K): Awaitable<number>;
  /** Both copies live on and must stay independent. */
  clone?(): Awaitable<Tree<K>>;
  readonly size?: Awaitable<number>;
  /** The root. */
  snapshot?(): Awaitable<Node<K> | null>;
}

/** The reference map that `Operation.expect` gets: every method, and all synchronous. */
export interface Oracle<K extends Key = Key> extends Tree<K> {
  get(key: K): string | undefined;
  set(key: K, value: string): void;
  insert(key: K, value: string): boolean;
  delete(key: K): boolean;
  entries(): Entry<K>[];
  range(low: K, high: K): Entry<K>[];
  at(index: number): Entry<K> | undefined;
  rank(key: K): number;
  clone(): Oracle<K>;
  readonly size: number;
}

/** "count" is a small whole number; "keys" and "entries" are short lists in any order. */
export type ArgumentKind = "key" | "value" | "count" | "keys" | "entries";

/** Anything else that a tree offers. The results of `run` and `expect` compare deeply. */
export interface Operation<K extends Key = Key, T = Tree<K>> {
  args: readonly ArgumentKind[];
  run(tree: T, ...args: unknown[]): unknown;
  /** May change the oracle. */
  expect(oracle: Oracle<K>, ...args: unknown[]): unknown;
}

export type NodeId = string | number;

/** One node of a snapshot. Rules check the optional fields where they are present. */
export interface Node<K extends Key = Key> {
  keys: K[];
  /** On nodes that hold entries; may be left out where sizes don't matter. */
  values?: string[];
  /** Absent on a leaf. */
  children?: (Node<K> | null)[];
  /** True for a key whose entry is gone and which stays only to route searches. */
  deleted?: boolean[];
  id?: NodeId;
  /** A link is a node's `id`, the node itself, or null for none. */
  parent?: NodeId | Node<K> | null;
  /** The neighbours: among the leaves for a leaf, and at the same depth for an inner node. */
  prev?: NodeId | Node<K> | null;
  next?: NodeId | Node<K> | null;
  /** The entries in this subtree. */
  count?: number;
}

/** The entries that a subject may be given. Where several limits meet, the tightest holds. */
export interface Limits {
  /** Default 1. */
  readonly minKeyBytes?: number;
  readonly maxKeyBytes?: number;
  /** Default 0. */
  readonly minValueBytes?: number;
  readonly maxValueBytes?: number;
  /** Key and value together. */
  readonly maxEntryBytes?: number;
  /** Key sizes at which behaviour changes. Generated keys gather at and beside them. */
  readonly landmarkKeyBytes?: readonly number[];
  /** The most entries that the tree can be built with. */
  readonly maxEntries?: number;
}

/** A subject with `faults` calls this wherever a fault of that kind could strike. It may throw. */
export type FaultPoint = (kind: string) => void;
