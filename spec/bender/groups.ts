// Section 2 cuts N keys into f groups of N/f, and does not say how to round. There are two readings.

import type { Pivot, Subtree } from "./subtrees.ts";

/** The ranks start <= rank < end. */
export type Ranks = readonly [start: number, end: number];

/** Every key that group i of f covers, wholly or in part. */
export function overlappingGroup(count: number, f: number, i: number): Ranks {
  return [Math.floor((i * count) / f), Math.ceil(((i + 1) * count) / f)];
}

function isShortestIn([start, end]: Ranks, { rank, sizeBytes }: Pivot, lengths: Uint32Array): boolean {
  return start <= rank && rank < end && lengths.subarray(start, end).every((bytes) => sizeBytes <= bytes);
}

/**
 * Each function below reads the groups from the left, and gives the first that the pivots do not serve
 * as its reading asks, or undefined if there is none.
 */
type Reading = (subtree: Subtree, f: number) => number | undefined;

/** A key that a cut passes through is in both groups, and may be the pivot of both. */
const overlapping: Reading = ({ count, pivots, lengths }, f) => {
  /** The pivots that may be that of the group before. */
  let served = [-1];
  for (let i = 1; i <= f - 2; i++) {
    const group = overlappingGroup(count, f, i);
    const candidates = new Set(served.flatMap((index) => [index, index + 1]));
    served = [...candidates].filter((index) => pivots[index] && isShortestIn(group, pivots[index], lengths));
    if (served.length === 0) return i;
  }
  return served.includes(pivots.length - 1) ? undefined : f - 1;
};

/** Each key is in one group, and each group has ⌊N/f⌋ or ⌈N/f⌉ keys. The larger ones may stand anywhere. */
const disjoint: Reading = ({ count, pivots, lengths }, f) => {
  const sizes = [Math.floor(count / f), Math.ceil(count / f)] as const;
  const canEndWith = (keysLeft: number, groupsLeft: number): boolean =>
    groupsLeft * sizes[0] <= keysLeft && keysLeft <= groupsLeft * sizes[1];
  /** The ranks at which group i may start. */
  let starts = [0];
  for (let i = 0; i <= f - 2; i++) {
    const pivot = pivots[i - 1];
    const ends = starts.flatMap((start) =>
      sizes
        .map((size) => start + size)
        .filter((end) => canEndWith(count - end, f - 1 - i))
        .filter((end) => i === 0 || (pivot && isShortestIn([start, end], pivot, lengths))),
    );
    if (ends.length === 0) return i;
    starts = [...new Set(ends)];
  }
  return pivots.length === f - 2 ? undefined : f - 1;
};

/** Undefined if some reading gives these pivots. Otherwise the group at which the last one fails; f - 1 for a pivot too many. */
export function firstGroupNotServed(subtree: Subtree, f: number): number | undefined {
  const first = overlapping(subtree, f);
  const second = first && disjoint(subtree, f);
  return first && second && Math.max(first, second);
}

/** A disjoint group can be smaller than N/f, so a node that only this reading explains is held to wider bounds. */
export function needsDisjointGroups(subtree: Subtree, f: number): boolean {
  return overlapping(subtree, f) !== undefined && disjoint(subtree, f) === undefined;
}
