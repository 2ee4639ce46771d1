import type { Config, Entry, Key, Limits, Node, Routing, SubjectKey } from "./data.ts";
import type { Situation, Spec } from "./rule.ts";

export type * from "./data.ts";

export type Awaitable<T> = T | PromiseLike<T>;

/** A tree under test, with what the verifier must know to drive it. */
export interface Subject<K extends SubjectKey = Key, T extends Tree<K> = Tree<K>> {
  name: string;
  /** Default "string". A key of "bytes" is a Uint8Array, ordered as by memcmp and then by length. */
  keys?: "string" | "integer" | "bytes";
  /** Which of the `FurtherMethods` to exercise. Without it none is, since a tree may have others of those names. */
  methods?: readonly string[];
  /** Whether a cursor can go on after the tree has changed. Default "until-write". */
  cursors?: "until-write" | "stable";
  /** Rules, by id or by profile, that need hold only while there is nothing to commit. */
  afterCommit?: readonly string[];
  /** Makes `oracle.state`, for the `expect` of custom operations. `structuredClone` must be able to copy it. */
  oracleState?(config: Config): unknown;
  /** A profile's name, or a list of profiles' names, rules' ids and rules. Default "ordered-map". */
  spec?: Spec;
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
  /** Names of fields and variables that decide nothing which a snapshot does not show, such as counters. A search skips them. */
  notState?: readonly string[];
  /** Situations to count and to search for, beside the built-in ones. */
  situations?: Record<string, Situation>;
}

/** Only `get` is required; whatever is present is exercised. */
export interface Tree<K extends SubjectKey = Key> {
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

/** A tree's methods that are called only if the subject's `methods` names them. Any may return a promise. */
export interface FurtherMethods<K extends SubjectKey = Key> {
  /** Bounds that cross, or that meet with both open, are sent only if `methods` has "scan.crossed". */
  scan(options: ScanOptions<K>): Awaitable<Iterable<Entry<K>>> | AsyncIterable<Entry<K>>;
  /** The nearest entry with a key <= this one. */
  floor(key: K): Awaitable<Entry<K> | undefined>;
  /** The nearest entry with a key >= this one. */
  ceiling(key: K): Awaitable<Entry<K> | undefined>;
  popFirst(): Awaitable<Entry<K> | undefined>;
  popLast(): Awaitable<Entry<K> | undefined>;
  /** Removes low <= key <= high, and gives how many; called with low <= high. */
  deleteRange(low: K, high: K): Awaitable<number>;
  cursor(): Awaitable<Cursor<K>>;
  /** The contents become what `abort` returns to. This, `abort` and `reopen` end every cursor. */
  commit(): unknown;
  abort(): unknown;
  /** Commits, drops what is cached, and reads the tree from its storage again. */
  reopen(): unknown;
}

/** A missing bound is no bound, and an open one leaves its key out. */
export interface ScanOptions<K extends SubjectKey = Key> {
  readonly low?: K;
  readonly high?: K;
  readonly lowOpen?: boolean;
  readonly highOpen?: boolean;
  readonly reverse?: boolean;
}

/** A new cursor, and one that gave undefined, gets `first`, `last` or `seek` before anything else. */
export interface Cursor<K extends SubjectKey = Key> {
  first(): Awaitable<Entry<K> | undefined>;
  last(): Awaitable<Entry<K> | undefined>;
  /** The first entry that is not below the key. */
  seek(key: K): Awaitable<Entry<K> | undefined>;
  /** The nearest entry above the key that the cursor last gave, in the tree as it is now. */
  next(): Awaitable<Entry<K> | undefined>;
  prev(): Awaitable<Entry<K> | undefined>;
  /** Removes the entry that the cursor last gave. Called only if `methods` has "cursor.delete". */
  delete?(): unknown;
  close?(): unknown;
}

/** The reference map that `Operation.expect` gets: every method, and all synchronous. */
export interface Oracle<K extends SubjectKey = Key> extends Tree<K> {
  get(key: K): string | undefined;
  set(key: K, value: string): void;
  insert(key: K, value: string): boolean;
  delete(key: K): boolean;
  entries(): Entry<K>[];
  range(low: K, high: K): Entry<K>[];
  at(index: number): Entry<K> | undefined;
  rank(key: K): number;
  clone(): Oracle<K>;
  /** What the subject's `oracleState` made. A clone gets a copy, and `abort` restores it with the contents. */
  state?: unknown;
  readonly size: number;
}

/** "count" is a small whole number; "keys" and "entries" are lists in any order; "tree" is another live tree. */
export type ArgumentKind = "key" | "value" | "count" | "keys" | "entries" | "tree";

/** Anything else that a tree offers. The results of `run` and `expect` compare deeply. */
export interface Operation<K extends SubjectKey = Key, T = Tree<K>> {
  args: readonly ArgumentKind[];
  run(tree: T, ...args: unknown[]): unknown;
  /** May change the oracle. */
  expect(oracle: Oracle<K>, ...args: unknown[]): unknown;
}

/** A subject with `faults` calls this wherever a fault of that kind could strike. It may throw. */
export type FaultPoint = (kind: string) => void;
