import * as t from "io-ts";
import type { Decoded } from "../decode.ts";
import { configCodec, listOf, object, text, wholeNumber } from "../decode.ts";

export type EntrySize = readonly [keyBytes: number, valueBytes: number];

const count = wholeNumber(0);

/** The traces that a search ranges over: any sequence of the operations, on any keys, within these limits. */
export const boundsCodec = object(
  {
    config: configCodec,
    operations: listOf(text),
    /** Lookups and deletes use these key sizes too; the ends of a range use the smallest. */
    entrySizes: listOf(t.tuple([count, count], "a pair of sizes")),
    /** For the lists and counts that custom operations take. */
    maxListItems: count,
    maxCount: count,
  },
  {
    /** The most entries that the tree holds between steps. Absent for no limit. */
    maxKeys: count,
    /** Absent for no limit. */
    maxSteps: count,
    /** With `build` among the operations. */
    maxBuildEntries: count,
    /** With an operation that makes a further tree. The steps after it are not limited if that number is absent. */
    maxClones: count,
    maxStepsAfterClone: count,
    /** With `cursor` among the operations: how many each tree has open at once. */
    maxCursors: count,
    /** The kinds of fault that each change is also tried under. */
    faults: listOf(text),
  },
);

export type Bounds = Decoded<typeof boundsCodec>;

/** The list and count limits of every search, unless a trace needs more. */
export const ARGUMENT_LIMITS = { maxListItems: 2, maxCount: 3 } as const;

/** Each pair once, smallest first, so that equal bounds give equal searches. */
export function inOrder(sizes: readonly EntrySize[]): EntrySize[] {
  const distinct = new Map(sizes.map((size) => [size.join(":"), size]));
  return [...distinct.values()].sort((a, b) => a[0] - b[0] || a[1] - b[1]);
}

/** The sequences of sizes that `build` is given: how many there are, and the nth, shortest first. */
export function buildCount({ entrySizes, maxBuildEntries = -1 }: Bounds): number {
  let count = 0;
  for (let length = 0; length <= maxBuildEntries; length++) count += entrySizes.length ** length;
  return count;
}

export function nthBuild({ entrySizes }: Bounds, n: number): EntrySize[] {
  const sizes: EntrySize[] = [];
  for (let rest = n; rest > 0; rest = Math.floor((rest - 1) / entrySizes.length)) {
    sizes.unshift(entrySizes[(rest - 1) % entrySizes.length] as EntrySize);
  }
  return sizes;
}
