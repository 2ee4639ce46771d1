import type { NodeView, TreeView } from "../tree-view.ts";
import { oncePerTree } from "./per-tree.ts";
import { keyBytesOf } from "./placement.ts";
import { type KeyTotals, subtreeTotals, totalsOf } from "./search-cost.ts";

interface Weighted {
  readonly view: NodeView;
  readonly sizeBytes: number;
  /** The searches that read it, one for each entry under it. */
  readonly searches: number;
}

/** The sort is stable and the nodes are in preorder, so a parent comes before its children. */
const mostReadFirst = oncePerTree((tree): readonly Weighted[] => {
  const totals = subtreeTotals(tree);
  return tree.nodes
    .map((view) => ({ view, sizeBytes: keyBytesOf(view), searches: (totals[view.index] as KeyTotals).count }))
    .sort((a, b) => b.searches - a.searches);
});

/**
 * The mean search cost of the same tree, had it been cut into blocks by someone who knows B.
 * The nodes are placed greedily, the most read first: each joins its parent's block if there is room,
 * and otherwise starts a block.
 */
export function awareSearchCost(tree: TreeView, blockSize: number): number {
  const blockOfNode = new Array<{ freeBytes: number }>(tree.nodes.length);
  let transfers = 0;
  for (const { view, sizeBytes, searches } of mostReadFirst(tree)) {
    let block = view.parent && blockOfNode[view.parent.index];
    if (!block || block.freeBytes < sizeBytes) {
      block = { freeBytes: blockSize };
      transfers += searches * Math.max(1, Math.ceil(sizeBytes / blockSize));
    }
    block.freeBytes -= sizeBytes;
    blockOfNode[view.index] = block;
  }
  return transfers / Math.max(totalsOf(tree).count, 1);
}
