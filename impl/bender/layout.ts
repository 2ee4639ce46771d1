import type { BlockMeter } from "./block-meter.ts";
import { KeyLengths } from "./key-lengths.ts";
import { type LaidOutNode, NO_PIVOTS, type NodePlan, packNodes } from "./packed-nodes.ts";

/** A run of blocks that nodes fill from the front. */
export class SharedRegion {
  readonly name: string;
  #usedBytes = 0;

  constructor(name: string) {
    this.name = name;
  }

  /** Returns the offset of the new bytes. */
  append(sizeBytes: number): number {
    this.#usedBytes += sizeBytes;
    return this.#usedBytes - sizeBytes;
  }

  /** Skips to the next block if that saves a read. It skips less than `sizeBytes`, so space at most doubles. */
  appendUnbroken(sizeBytes: number, blockSize: number): number {
    const used = this.#usedBytes % blockSize;
    if (Math.ceil((used + sizeBytes) / blockSize) > Math.ceil(sizeBytes / blockSize)) {
      this.#usedBytes += (blockSize - used) % blockSize;
    }
    return this.append(sizeBytes);
  }
}

/** What tells the trees of sections 2 and 7 apart. */
export interface PivotRule {
  /** True if a pivot is a copy, and its entry stays in the child to its left. */
  readonly repeatsPivots: boolean;
  /** The ranks, ascending, for a node over two keys or more that overfill a block. */
  choose(lengths: KeyLengths, start: number, end: number, blockSize: number): number[];
}

export interface BlockOptions {
  /** The paper's B, in bytes. */
  readonly blockSize: number;
  /** Counts the transfers of the build, and of every later query. */
  readonly meter?: BlockMeter | undefined;
}

/** Section 4: one scan of the keys prepares both queries, and the nodes are then chosen from the root down. */
export function buildTopDown(sizes: Uint32Array, rule: PivotRule, options: BlockOptions): LaidOutNode | null {
  const { meter } = options;
  meter?.write(sizes, 0, sizes.byteLength);
  const lengths = new KeyLengths(sizes, meter);
  meter?.read({}, 0, lengths.totalBytes(0, lengths.count));
  return layOut(lengths, rule, options);
}

/** The leaves are coalesced in key order, and the inner nodes are packed in preorder. */
export function layOut(lengths: KeyLengths, rule: PivotRule, options: BlockOptions): LaidOutNode | null {
  const { blockSize, meter } = options;
  const input = {};
  const leaves = new SharedRegion("leaves");
  const inner = new SharedRegion("inner");

  const leaf = (start: number, sizeBytes: number): NodePlan => {
    const offset = leaves.append(sizeBytes);
    meter?.read(input, lengths.bytesBefore(start), sizeBytes);
    meter?.write(leaves, offset, sizeBytes);
    return { pivots: NO_PIVOTS, sizeBytes, offset };
  };

  // A child has at most 4/5 of its parent's keys, so the recursion is shallow.
  const node = (start: number, end: number): NodePlan => {
    const totalBytes = lengths.totalBytes(start, end);
    if (totalBytes <= blockSize || end - start === 1) return leaf(start, totalBytes);
    const pivots = rule.choose(lengths, start, end, blockSize);
    let sizeBytes = 0;
    for (const rank of pivots) {
      sizeBytes += lengths.lengthOf(rank);
      meter?.read(input, lengths.bytesBefore(rank), lengths.lengthOf(rank));
    }
    const offset = inner.appendUnbroken(sizeBytes, blockSize);
    meter?.write(inner, offset, sizeBytes);
    return { pivots, sizeBytes, offset };
  };

  return packNodes(lengths.count, { repeatsPivots: rule.repeatsPivots, regions: { leaves, inner }, node });
}
