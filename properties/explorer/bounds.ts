import type { Config } from "../../spec/contract.ts";

export type EntrySize = readonly [keyBytes: number, valueBytes: number];

/** The traces that a search ranges over: any sequence of the operations, on any keys, within these limits. */
export interface Bounds {
  readonly config: Config;
  readonly operations: readonly string[];
  /** Lookups and deletes use these key sizes too; the ends of a range use the smallest. */
  readonly entrySizes: readonly EntrySize[];
  /** The most entries that the tree holds between steps. Absent for no limit. */
  readonly maxKeys?: number;
  /** Absent for no limit. */
  readonly maxSteps?: number;
  /** For the lists and counts that custom operations take. */
  readonly maxListItems: number;
  readonly maxCount: number;
  /** With `build` among the operations. */
  readonly maxBuildEntries?: number;
  /** With `clone` among the operations. No two traces merge once a clone lives, so these cost the most. */
  readonly maxClones?: number;
  readonly maxStepsAfterClone?: number;
  /** The kinds of fault that each change is also tried under. */
  readonly faults?: readonly string[];
}

/** The list and count limits of every search, unless a trace needs more. */
export const ARGUMENT_LIMITS = { maxListItems: 2, maxCount: 3 } as const;

/** Each pair once, smallest first, so that equal bounds give equal searches. */
export function inOrder(sizes: readonly EntrySize[]): EntrySize[] {
  const distinct = new Map(sizes.map((size) => [size.join(":"), size]));
  return [...distinct.values()].sort((a, b) => a[0] - b[0] || a[1] - b[1]);
}

/** How two paths are known to have reached one state. With "sequence", they never are. */
export type Identity = "snapshot" | "object graph" | "sequence";

export interface Method {
  readonly identity: Identity;
  /** How each move gets a tree of its own. */
  readonly branching: "clone" | "replay";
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
