import type { Config, Entry, Key, Limits, Node, Routing } from "./data.ts";
import type { Rule, Situation } from "./rule.ts";

export type * from "./data.ts";

export type Awaitable<T> = T | PromiseLike<T>;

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
  /** Called once for each tree and clone when it is dropped. Default: its `Symbol.asyncDispose` or `Symbol.dispose`. */
  dispose?(tree: T): unknown;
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

/** A subject with `faults` calls this wherever a fault of that kind could strike. It may throw. */
export type FaultPoint = (kind: string) => void;
