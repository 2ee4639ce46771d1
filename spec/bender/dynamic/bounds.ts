// Section 5's formulas in whole numbers, for whole β >= 2. N is `count`, N·K is `totalBytes`, and f is `fanout`.

import type { KeyTotals } from "../search-cost.ts";

export type Fraction = readonly [numerator: number, denominator: number];

/** The pair (β, γ) in "(β, γ)-good". */
export interface Goodness {
  /** A representative is shorter than this many times the mean of its group. */
  readonly length: Fraction;
  /** At least 1/2 less this much of its group lies on each side of it. */
  readonly offCentre: Fraction;
}

/** Corollary 5.5: (β, 1/(2β)). */
export const whenChosen = (beta: number): Goodness => ({ length: [beta, 1], offCentre: [1, 2 * beta] });

/** Lemma 5.8: (1/2 + 3β/2, 5/(6β)). */
export const afterUpdates = (beta: number): Goodness => ({
  length: [1 + 3 * beta, 2],
  offCentre: [5, 6 * beta],
});

/** Equation 23. */
export function fanoutOf({ count, totalBytes }: KeyTotals, blockSize: number): number {
  return Math.max(2, Math.floor((blockSize * count) / totalBytes));
}

/** The first rank of the group C_i, for 1 <= i <= f: (i - 1/2)N/f, rounded down. */
export function groupStart(count: number, fanout: number, i: number): number {
  return Math.floor(((2 * i - 1) * count) / (2 * fanout));
}

/** r < β·ĉ. The paper has no empty key, whose group may have a mean of 0; none could be shorter. */
export function isShortEnough(
  keyBytes: number,
  group: KeyTotals,
  { length: [top, bottom] }: Goodness,
): boolean {
  return keyBytes === 0 || keyBytes * group.count * bottom < top * group.totalBytes;
}

/** side >= (1/2 - γ)|C_i| - 1. The 1 is for rounding, and for the representative's own place. */
export function isCentralEnough(
  side: number,
  groupCount: number,
  { offCentre: [top, bottom] }: Goodness,
): boolean {
  return 2 * bottom * (side + 1) >= (bottom - 2 * top) * groupCount;
}

/** (1 - 2γ)N/f - 1 <= |S_i| <= (1 + 2γ)N/f + 1. With γ = 1/(2β) it is Lemma 5.6, and the 1 is for rounding. */
export function isFairShare(childCount: number, count: number, fanout: number, goodness: Goodness): boolean {
  const [top, bottom] = goodness.offCentre;
  return bottom * (Math.abs(fanout * childCount - count) - fanout) <= 2 * top * count;
}

/** Fewer than N/(3βf) updates since a subtree was built with N entries. */
export function isWithinAllowance(
  updates: number,
  builtCount: number,
  fanout: number,
  beta: number,
): boolean {
  return 3 * beta * fanout * updates < builtCount;
}
