import type { Entry } from "../../spec/contract.ts";
import { BlockMeter } from "./block-meter.ts";
import { type Entries, readSorted, wholeNumber } from "./input.ts";
import { LaidOutTree, type Order } from "./laid-out-tree.ts";
import { type BlockOptions, buildTopDown, type PivotRule } from "./layout.ts";
import { multiwayMergeSort } from "./merge-sort.ts";

/**
 * Section 2: cut the keys into f equal groups, and take a shortest key from each but the first and last.
 * A key that a cut passes through counts in both groups. That keeps Lemmas 2.1 and 2.2 true when f does
 * not divide N, which groups that never overlap do not.
 */
export const greedyPivots: PivotRule = {
  repeatsPivots: true,
  choose(lengths, start, end, blockSize) {
    const count = end - start;
    // Only the first of two keys leaves a key on each side.
    if (count === 2) return [start];
    const f = Math.max(3, Math.floor((blockSize * count) / lengths.totalBytes(start, end))); // Equation 1
    const pivots: number[] = [];
    for (let group = 1; group <= f - 2; group++) {
      const from = start + Math.floor((group * count) / f);
      const pivot = lengths.shortest(from, start + Math.ceil(((group + 1) * count) / f));
      if (pivot !== pivots.at(-1)) pivots.push(pivot);
    }
    return pivots;
  },
};

/** The static atomic-key B-tree of Bender et al., sections 2 and 4. It is built in linear time. */
export class AtomicStaticTree extends LaidOutTree {
  /** The keys must strictly ascend by their UTF-8 bytes. They may be larger than a block. */
  constructor(sorted: Entries, options: BlockOptions) {
    wholeNumber("blockSize", options?.blockSize, 1);
    const entries = readSorted(sorted);
    super(entries, buildTopDown(entries.lengths, greedyPivots, options), "equal-left", options.meter);
  }

  /** Corollary 4.2: sorts first, in the meter's memory if there is one. The keys must be distinct. */
  static fromUnsorted(entries: Entries, options: BlockOptions): AtomicStaticTree {
    const meter = options?.meter ?? new BlockMeter({ blockSize: options?.blockSize });
    return new AtomicStaticTree(multiwayMergeSort(entries, meter), options);
  }

  /** One search, then along the coalesced leaves, with no return to the inner nodes. */
  protected override *scan(low: Order, high: Order): IterableIterator<Entry<string>> {
    const { node: leaf, rank: first } = this.search(low);
    if (!leaf?.region) return;
    const { lengths } = this.sorted;
    let offset = lengths.subarray(leaf.start, first).reduce((sum, bytes) => sum + bytes, leaf.offset);
    for (let rank = first; rank < lengths.length; rank++) {
      this.meter?.read(leaf.region, offset, lengths[rank] as number);
      if (high(rank) > 0) return;
      yield this.entryAt(rank);
      offset += lengths[rank] as number;
    }
  }
}
