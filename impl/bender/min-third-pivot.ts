import type { BlockMeter } from "./block-meter.ts";
import { type Entries, readSorted } from "./input.ts";
import { KeyLengths } from "./key-lengths.ts";
import { LaidOutTree } from "./laid-out-tree.ts";
import { type LaidOutNode, NO_PIVOTS, type SharedRegion } from "./layout.ts";

/** A shortest key of the middle third. A key that a cut passes through counts as in the middle. */
export function minThirdPivot(lengths: KeyLengths, start: number, end: number): number {
  const outerThird = Math.floor((end - start) / 3);
  return lengths.shortest(start + outerThird, end - outerThird);
}

/** Where each key lies, by rank. */
export interface Addresses {
  readonly region: SharedRegion;
  readonly offsets: Float64Array;
}

/** Section 7's T_mtp. Without addresses, each node starts a block of its own. */
export function minThirdPivotNodes(lengths: KeyLengths, addresses?: Addresses): LaidOutNode | null {
  const subtree = (start: number, end: number): LaidOutNode | null => {
    if (start === end) return null;
    const pivot = minThirdPivot(lengths, start, end);
    const isLeaf = end - start === 1;
    return {
      start,
      end,
      pivots: isLeaf ? NO_PIVOTS : [pivot],
      children: isLeaf ? undefined : [subtree(start, pivot), subtree(pivot + 1, end)],
      sizeBytes: lengths.lengthOf(pivot),
      region: addresses?.region,
      offset: addresses?.offsets[pivot] ?? 0,
    };
  };
  return subtree(0, lengths.count);
}

/** The min-third-pivot binary tree of Bender et al., section 7: one topology for every block size. */
export class MinThirdPivotTree extends LaidOutTree {
  /** The keys must strictly ascend by their UTF-8 bytes. */
  constructor(sorted: Entries, options: { readonly meter?: BlockMeter } = {}) {
    const entries = readSorted(sorted);
    super(entries, minThirdPivotNodes(new KeyLengths(entries.lengths)), "classic", options.meter);
  }
}
