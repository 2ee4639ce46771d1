import { type Entries, readSorted, wholeNumber } from "./input.ts";
import { LaidOutTree } from "./laid-out-tree.ts";
import { type BlockOptions, buildTopDown, type PivotRule } from "./layout.ts";
import { minThirdPivot } from "./min-third-pivot.ts";

/** A node is the top of the min-third-pivot tree over its keys, down to depth d. */
export const topOfBinaryTree: PivotRule = {
  repeatsPivots: false,
  choose(lengths, start, end, blockSize) {
    // Equations 41 and 42 in whole numbers: 2^d <= (B/K)^(log_3 2) exactly when 3^d <= B/K.
    const totalBytes = lengths.totalBytes(start, end);
    let d = 0;
    while (3 ** (d + 1) * totalBytes <= blockSize * (end - start)) d++;

    // The keys overfill a block, so there are over 3^d of them and no range down to depth d is empty.
    const pivots: number[] = [];
    const collect = (from: number, to: number, depth: number): void => {
      const pivot = minThirdPivot(lengths, from, to);
      if (depth < d) collect(from, pivot, depth + 1);
      pivots.push(pivot);
      if (depth < d) collect(pivot + 1, to, depth + 1);
    };
    collect(start, end, 0);
    return pivots;
  },
};

/** The fixed-topology atomic-key B-tree of Bender et al., section 7. It is built in linear time. */
export class AtomicFixedTopologyTree extends LaidOutTree {
  /** The keys must strictly ascend by their UTF-8 bytes. They may be larger than a block. */
  constructor(sorted: Entries, options: BlockOptions) {
    wholeNumber("blockSize", options?.blockSize, 1);
    const entries = readSorted(sorted);
    super(entries, buildTopDown(entries.lengths, topOfBinaryTree, options), "classic", options.meter);
  }
}
