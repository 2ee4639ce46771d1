import { extentsOf, keyBytesOf } from "../../spec/bender/placement.ts";
import { BlockSet, pathCosts } from "../../spec/bender/search-cost.ts";
import { isEntry, type NodeView, type TreeView } from "../../spec/tree-view.ts";

/** What a tree takes on disk, and what it costs to search once for each of its keys, from an empty memory. */
export interface Footprint {
  readonly blocks: number;
  readonly usedBytes: number;
  readonly totalReads: number;
  readonly worstReads: number;
}

/** For a tree that says where its nodes lie, in Bender et al.'s model: only keys take room. */
export function placedFootprint(tree: TreeView, blockSize: number): Footprint {
  const blocks = new BlockSet(blockSize);
  const sharedKeys = new Set<string>();
  let usedBytes = 0;
  for (const view of tree.nodes) {
    for (const [i, extent] of extentsOf(view).entries()) {
      // After the node come its indirect keys, and each of those has one copy however many nodes name it.
      if (i > 0 && sharedKeys.has(extent.region as string)) continue;
      if (i > 0) sharedKeys.add(extent.region as string);
      blocks.add(extent);
      usedBytes += extent.sizeBytes;
    }
  }
  return { blocks: blocks.size, usedBytes, ...readsOf(tree, pathCosts(tree, blockSize)) };
}

/** For a tree whose every node starts a block, and spends `pointerBytes` beside its keys. */
export function pagedFootprint(
  tree: TreeView,
  blockSize: number,
  pointerBytes: (view: NodeView) => number,
  keyBytes: (view: NodeView) => number = keyBytesOf,
): Footprint {
  const readsToNode: number[] = [];
  let blocks = 0;
  let usedBytes = 0;
  for (const view of tree.nodes) {
    const bytes = keyBytes(view) + pointerBytes(view);
    const own = Math.max(1, Math.ceil(bytes / blockSize));
    readsToNode.push(own + (view.parent ? (readsToNode[view.parent.index] as number) : 0));
    blocks += own;
    usedBytes += bytes;
  }
  return { blocks, usedBytes, ...readsOf(tree, readsToNode) };
}

function readsOf(
  tree: TreeView,
  readsToNode: readonly number[],
): Pick<Footprint, "totalReads" | "worstReads"> {
  let totalReads = 0;
  let worstReads = 0;
  for (const view of tree.nodes) {
    const reads = readsToNode[view.index] as number;
    for (let i = 0; i < view.keys.length; i++) {
      if (!isEntry(tree, view, i)) continue;
      totalReads += reads;
      worstReads = Math.max(worstReads, reads);
    }
  }
  return { totalReads, worstReads };
}
