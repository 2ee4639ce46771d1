import type { BlockMeter } from "./block-meter.ts";
import { type Entries, readSorted } from "./input.ts";
import { KeyLengths } from "./key-lengths.ts";
import { LaidOutTree } from "./laid-out-tree.ts";
import { type LaidOutNode, type NamedRegion, NO_PIVOTS, packNodes } from "./packed-nodes.ts";

/** A shortest key of the middle third. A key that a cut passes through counts as in the middle. */
export function minThirdPivot(lengths: KeyLengths, start: number, end: number): number {
  const outerThird = Math.floor((end - start) / 3);
  return lengths.shortest(start + outerThird, end - outerThird);
}

/** Where each key lies, by rank. */
export interface Addresses {
  readonly region: NamedRegion;
  readonly offsets: Float64Array;
}

/** Section 7's T_mtp. Without addresses, each node starts a block of its own. */
export function minThirdPivotNodes(lengths: KeyLengths, addresses?: Addresses): LaidOutNode | null {
  return packNodes(lengths.count, {
    repeatsPivots: false,
    regions: addresses && { leaves: addresses.region, inner: addresses.region },
    node(start, end) {
      const pivot = minThirdPivot(lengths, start, end);
      const pivots = end - start === 1 ? NO_PIVOTS : [pivot];
      return { pivots, sizeBytes: lengths.lengthOf(pivot), offset: addresses?.offsets[pivot] ?? 0 };
    },
  });
}

/** The min-third-pivot binary tree of Bender et al., section 7: one topology for every block size. */
export class MinThirdPivotTree extends LaidOutTree {
  /** The keys must strictly ascend by their UTF-8 bytes. */
  constructor(sorted: Entries, options: { readonly meter?: BlockMeter } = {}) {
    const entries = readSorted(sorted);
    super(entries, minThirdPivotNodes(new KeyLengths(entries.lengths)), "classic", options.meter);
  }
}
