import type fastCheck from "fast-check";
import type { ArgumentKind as CustomKindName, Entry, Key } from "../../spec/contract.ts";
import type { KeyType } from "../keys/key-type.ts";
import { below } from "../numbers.ts";
import type { Random } from "../random.ts";

/** How arguments of one kind are checked, drawn, enumerated and shrunk. */
export interface ArgumentKind<T = unknown> {
  /** For messages. */
  readonly label: string;
  is(arg: unknown, keyType: KeyType): boolean;
  /** The argument with its keys and values replaced, from left to right. */
  map(arg: T, replace: Replacer): T;
  draw(source: ArgumentSource): T;
  arbitrary(parts: Arbitraries): fastCheck.Arbitrary<T>;
  /** Every argument that the explorer tries, after the `earlier` ones of the step. */
  enumerate(choices: Choices, earlier: Earlier): Iterable<T>;
  /** The most keys in an argument that `enumerate` gives. */
  mostKeys(maxListItems: number): number;
  /** Without the items that have these keys, or undefined if the step must go with them. */
  withoutKeys(arg: T, keys: ReadonlySet<Key>): T | undefined;
  /** Simpler arguments with the same keys and values, boldest first. */
  simpler?(arg: T): Iterable<T>;
  /** The argument with the numbers of live trees replaced. */
  mapTrees?(arg: T, renumber: (tree: number) => number): T;
  /** What dropping items and `simpler` lower. */
  magnitude?(arg: T): number;
}

export interface Replacer {
  key(key: Key): Key;
  /** The value goes with the latest key. */
  value(value: string): string;
}

export interface ArgumentSource {
  readonly random: Random;
  /** How many entries the tree holds. */
  readonly entries: number;
  /** How many trees are live. */
  readonly trees: number;
  key(): Key;
  /** A value that fits beside this key, or else beside the latest one. */
  value(key?: Key): string;
  /** Present if the call is aimed at some adjacent entries. `key` then gives the two ends in turn. */
  readonly stretch?: { keys(): Key[]; index(): number };
}

/** fast-check is passed in, since it takes a while to load. */
export interface Arbitraries {
  readonly fc: typeof fastCheck;
  readonly key: fastCheck.Arbitrary<Key>;
  readonly value: fastCheck.Arbitrary<string>;
}

/** What the explorer offers in one state. */
export interface Choices {
  readonly entries: number;
  readonly maxCount: number;
  readonly maxListItems: number;
  readonly maxCursors: number;
  readonly trees: number;
  readonly keys: readonly Key[];
  bounds(earlier: Earlier): readonly Key[];
  values(earlier: Earlier): readonly string[];
}

export interface Earlier {
  readonly key?: Key;
  readonly values: number;
}

const same = <T>(arg: T): T => arg;
const upTo = (most: number): number[] => Array.from({ length: most + 1 }, (_, i) => i);

export const key: ArgumentKind<Key> = {
  label: "key",
  is: (arg, keyType) => keyType.is(arg),
  map: (arg, replace) => replace.key(arg),
  draw: (source) => source.key(),
  arbitrary: (parts) => parts.key,
  enumerate: ({ keys }) => keys,
  mostKeys: () => 1,
  withoutKeys: (arg, keys) => (keys.has(arg) ? undefined : arg),
};

/** An end of a range. It is never stored, so the explorer tries it in one size. */
export const bound: ArgumentKind<Key> = { ...key, enumerate: (choices, earlier) => choices.bounds(earlier) };

export const value: ArgumentKind<string> = {
  label: "value",
  is: (arg) => typeof arg === "string",
  map: (arg, replace) => replace.value(arg),
  draw: (source) => source.value(),
  arbitrary: (parts) => parts.value,
  enumerate: (choices, earlier) => choices.values(earlier),
  mostKeys: () => 0,
  withoutKeys: same,
};

export const count: ArgumentKind<number> = {
  label: "count",
  is: (arg) => Number.isSafeInteger(arg) && (arg as number) >= 0,
  map: same,
  draw: ({ random }) => random.between(0, random.pick([3, 8])),
  arbitrary: ({ fc }) => fc.nat(8),
  enumerate: ({ maxCount }) => upTo(maxCount),
  mostKeys: () => 0,
  withoutKeys: same,
  simpler: (arg) => below(arg, 0),
  magnitude: same,
};

/** A place among the entries, or past the last. */
export const index: ArgumentKind<number> = {
  ...count,
  draw: ({ random, entries, stretch }) => stretch?.index() ?? random.between(0, entries + 1),
  arbitrary: ({ fc }) => fc.nat(64),
  enumerate: ({ entries, maxCount }) => upTo(Math.max(entries, maxCount)),
};

export const keys: ArgumentKind<Key[]> = {
  label: "keys",
  is: (arg, keyType) => Array.isArray(arg) && arg.every((item) => keyType.is(item)),
  map: (arg, replace) => arg.map((item) => replace.key(item)),
  draw: (source) =>
    source.stretch?.keys() ??
    Array.from({ length: source.random.between(0, source.random.pick([2, 4, 12])) }, () => source.key()),
  arbitrary: (parts) => parts.fc.array(parts.key),
  *enumerate(choices, earlier) {
    for (const length of upTo(choices.maxListItems))
      yield* argumentLists(new Array(length).fill(key), choices, earlier) as Iterable<Key[]>;
  },
  mostKeys: same,
  withoutKeys: (arg, dropped) => arg.filter((item) => !dropped.has(item)),
  magnitude: ({ length }) => length,
};

export const entries: ArgumentKind<Entry[]> = {
  label: "entries",
  is: (arg, keyType) =>
    Array.isArray(arg) &&
    arg.every((item) => Array.isArray(item) && keyType.is(item[0]) && typeof item[1] === "string"),
  map: (arg, replace) => arg.map((item) => [replace.key(item[0]), replace.value(item[1])]),
  draw: (source) => keys.draw(source).map((item) => [item, source.value(item)]),
  arbitrary: (parts) => parts.fc.array(parts.fc.tuple(parts.key, parts.value)),
  *enumerate(choices, earlier) {
    for (const length of upTo(choices.maxListItems))
      for (const flat of argumentLists(new Array(length).fill([key, value]).flat(), choices, earlier))
        yield Array.from({ length }, (_, i) => flat.slice(2 * i, 2 * i + 2) as Entry);
  },
  mostKeys: same,
  withoutKeys: (arg, dropped) => arg.filter((item) => !dropped.has(item[0])),
  magnitude: ({ length }) => length,
};

/** A generated trace holds so many cursors of a tree open. One that is written by hand may number more. */
export const USUAL_CURSORS = 3;
export const MOST_CURSORS = 100;

export const cursorNumber: ArgumentKind<number> = {
  ...count,
  label: `a cursor's number, 1 to ${MOST_CURSORS}`,
  is: (arg) => Number.isInteger(arg) && (arg as number) >= 1 && (arg as number) <= MOST_CURSORS,
  draw: ({ random }) => random.between(1, USUAL_CURSORS),
  arbitrary: ({ fc }) => fc.constantFrom(1, 1, 1, 2),
  enumerate: ({ maxCursors }) => upTo(maxCursors).slice(1),
  simpler: undefined,
  magnitude: undefined,
};

/** A live tree other than the step's own. */
export const treeNumber: ArgumentKind<number> = {
  ...count,
  label: "tree",
  draw: ({ random, trees }) => random.between(0, trees - 1),
  arbitrary: ({ fc }) => fc.constantFrom(0, 1, 1, 2),
  enumerate: ({ trees }) => upTo(trees - 1),
  mapTrees: (arg, renumber) => renumber(arg),
};

/** The kinds that a custom operation can name. */
export const customKinds: Readonly<Record<CustomKindName, ArgumentKind>> = {
  key,
  value,
  count,
  keys,
  entries,
  tree: treeNumber,
};

/** Every list of arguments of these kinds. */
export function* argumentLists(
  [kind, ...rest]: readonly ArgumentKind[],
  choices: Choices,
  earlier: Earlier = { values: 0 },
): Generator<unknown[]> {
  if (!kind) return yield [];
  for (const arg of kind.enumerate(choices, earlier)) {
    if (rest.length === 0) {
      yield [arg];
      continue;
    }
    const after = { ...earlier };
    kind.map(arg, { key: (item) => (after.key = item), value: () => String(after.values++) });
    for (const others of argumentLists(rest, choices, after)) yield [arg, ...others];
  }
}
