import type { Key } from "../contract.ts";
import { sizeBytes } from "../keys.ts";
import { forEachKey, isEntry, type NodeView, type TreeView } from "../tree-view.ts";
import { oncePerTree } from "./per-tree.ts";
import { blockCount, type Extent, extentsByNode, firstBlock, lastBlock } from "./placement.ts";

/** The paper's N and N·K, kept apart so that comparisons with the mean K stay in whole numbers. */
export interface KeyTotals {
  readonly count: number;
  readonly totalBytes: number;
}

/** The entries under each node, its own included, by `NodeView.index`. */
export const subtreeTotals = oncePerTree((tree): readonly KeyTotals[] => {
  const totals = tree.nodes.map(() => ({ count: 0, totalBytes: 0 }));
  for (let index = tree.nodes.length - 1; index >= 0; index--) {
    const view = tree.nodes[index] as NodeView;
    const own = totals[index] as { count: number; totalBytes: number };
    for (let i = 0; i < view.keys.length; i++) {
      if (!isEntry(tree, view, i)) continue;
      own.count++;
      own.totalBytes += sizeBytes(view.keys[i] as Key);
    }
    const parent = view.parent && totals[view.parent.index];
    if (!parent) continue;
    parent.count += own.count;
    parent.totalBytes += own.totalBytes;
  }
  return totals;
});

export function totalsOf(tree: TreeView): KeyTotals {
  return subtreeTotals(tree)[0] ?? { count: 0, totalBytes: 0 };
}

/** The distinct blocks under a changing collection of extents. */
export class BlockSet {
  size = 0;
  readonly #blockSize: number;
  readonly #uses = new Map<string, Map<number, number>>();

  constructor(blockSize: number) {
    this.#blockSize = blockSize;
  }

  /** A node that owns its blocks must not be added twice. */
  add(extent: Extent): void {
    this.#change(extent, 1);
  }

  remove(extent: Extent): void {
    this.#change(extent, -1);
  }

  #change(extent: Extent, by: 1 | -1): void {
    if (typeof extent.region !== "string") {
      this.size += by * blockCount(extent, this.#blockSize);
      return;
    }
    const uses = this.#uses.get(extent.region) ?? new Map<number, number>();
    this.#uses.set(extent.region, uses);
    // The blocks of a whole region come and go together, so the first stands for them all.
    const weight = extent.isWhole ? blockCount(extent, this.#blockSize) : 1;
    const last = extent.isWhole ? 0 : lastBlock(extent, this.#blockSize);
    for (let block = firstBlock(extent, this.#blockSize); block <= last; block++) {
      const before = uses.get(block) ?? 0;
      uses.set(block, before + by);
      if (before === 0 || before + by === 0) this.size += by * weight;
    }
  }
}

const NONE: readonly Extent[] = [];

const isWithin = (inner: Extent, outer: Extent, blockSize: number): boolean =>
  inner.region === outer.region &&
  firstBlock(inner, blockSize) >= firstBlock(outer, blockSize) &&
  lastBlock(inner, blockSize) <= lastBlock(outer, blockSize);

/**
 * The transfers that a search makes to reach and read each node, by `NodeView.index`.
 * It starts with an empty memory, reads every node on its path whole, and fetches no block twice.
 */
export function pathCosts(tree: TreeView, blockSize: number): number[] {
  const fetched = new BlockSet(blockSize);
  const path: (readonly Extent[])[] = [];
  const extentsAt = extentsByNode(tree);
  return tree.nodes.map((view) => {
    while (path.length > view.depth) for (const extent of path.pop() ?? []) fetched.remove(extent);
    const extents = extentsAt[view.index] as readonly Extent[];
    // In a good layout most nodes lie in their parent's blocks, and need no count kept.
    const above = view.parent && extentsAt[view.parent.index]?.[0];
    const added =
      above && extents.length === 1 && isWithin(extents[0] as Extent, above, blockSize) ? NONE : extents;
    for (let i = 0; i < added.length; i++) fetched.add(added[i] as Extent);
    path.push(added);
    return fetched.size;
  });
}

/** For each entry in key order, the index of its node. */
const holdersOf = oncePerTree((tree): readonly number[] => {
  const holders: number[] = [];
  forEachKey(tree, (view, i) => {
    if (isEntry(tree, view, i)) holders.push(view.index);
  });
  return holders;
});

/** The transfers of a search for each entry, in key order. */
export function searchCosts(tree: TreeView, blockSize: number): number[] {
  const toNode = pathCosts(tree, blockSize);
  return holdersOf(tree).map((index) => toNode[index] as number);
}

/** What each node adds to the mean search, by `NodeView.index`: the blocks that it brings in, times the chance that it is read. */
export function costShares(tree: TreeView, blockSize: number): number[] {
  const [toNode, totals] = [pathCosts(tree, blockSize), subtreeTotals(tree)];
  const count = Math.max(totalsOf(tree).count, 1);
  return tree.nodes.map(({ index, parent }) => {
    const added = (toNode[index] as number) - (parent ? (toNode[parent.index] as number) : 0);
    return (added * (totals[index] as KeyTotals).count) / count;
  });
}

const meansByBlockSize = oncePerTree(() => new Map<number, number>());

/** The expected transfers when every entry is as likely to be sought; 0 for an empty tree. */
export function meanSearchCost(tree: TreeView, blockSize: number): number {
  const known = meansByBlockSize(tree).get(blockSize);
  if (known !== undefined) return known;
  const toNode = pathCosts(tree, blockSize);
  const holders = holdersOf(tree);
  const mean =
    holders.reduce((sum, index) => sum + (toNode[index] as number), 0) / Math.max(holders.length, 1);
  meansByBlockSize(tree).set(blockSize, mean);
  return mean;
}
