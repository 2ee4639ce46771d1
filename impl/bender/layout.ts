import type { BlockMeter } from "./block-meter.ts";
import { KeyLengths } from "./key-lengths.ts";

/** A node of a static tree. It names its keys by rank, and has the ranks start <= rank < end under it. */
export interface LaidOutNode {
  readonly start: number;
  readonly end: number;
  /** Empty on a leaf, which holds every rank of its range. */
  readonly pivots: readonly number[];
  readonly children: readonly (LaidOutNode | null)[] | undefined;
  readonly sizeBytes: number;
  /** Undefined if the node starts a block of its own. */
  readonly region: SharedRegion | undefined;
  readonly offset: number;
}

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

  const leaf = (start: number, end: number, sizeBytes: number): LaidOutNode => {
    const offset = leaves.append(sizeBytes);
    meter?.read(input, lengths.bytesBefore(start), sizeBytes);
    meter?.write(leaves, offset, sizeBytes);
    return { start, end, pivots: NO_PIVOTS, children: undefined, sizeBytes, region: leaves, offset };
  };

  // A child has at most 3/4 of its parent's keys, so the recursion is shallow.
  const subtree = (start: number, end: number): LaidOutNode | null => {
    if (start === end) return null;
    const totalBytes = lengths.totalBytes(start, end);
    if (totalBytes <= blockSize || end - start === 1) return leaf(start, end, totalBytes);
    const pivots = rule.choose(lengths, start, end, blockSize);
    let sizeBytes = 0;
    for (const rank of pivots) {
      sizeBytes += lengths.lengthOf(rank);
      meter?.read(input, lengths.bytesBefore(rank), lengths.lengthOf(rank));
    }
    const offset = inner.appendUnbroken(sizeBytes, blockSize);
    meter?.write(inner, offset, sizeBytes);
    const children = childrenBetween(start, pivots, end, rule.repeatsPivots, subtree);
    return { start, end, pivots, children, sizeBytes, region: inner, offset };
  };

  return subtree(0, lengths.count);
}

export const NO_PIVOTS: readonly number[] = [];

/** Makes a child from each run of ranks that the pivots separate. */
export function childrenBetween<Child>(
  start: number,
  pivots: readonly number[],
  end: number,
  repeatsPivots: boolean,
  child: (start: number, end: number) => Child,
): Child[] {
  const children: Child[] = [];
  let next = start;
  for (const pivot of pivots) {
    children.push(child(next, repeatsPivots ? pivot + 1 : pivot));
    next = pivot + 1;
  }
  children.push(child(next, end));
  return children;
}
