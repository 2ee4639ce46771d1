import { childAt, entryAt, indexOfChild, type NodeEntry, type TreeNode } from "./node.ts";
import type { Position } from "./state.ts";

// The paper's abstract promises access by index and gives no procedure. We use subtree counts.

/** Needs 0 <= index < root.count. */
export function entryByIndex(root: TreeNode, index: number): NodeEntry {
  let node = root;
  let toSkip = index;
  while (!node.isLeaf) {
    let child = 0;
    for (; toSkip >= childAt(node, child).count; child++) toSkip -= childAt(node, child).count;
    node = childAt(node, child);
  }
  return entryAt(node, toSkip);
}

/** How many entries of the whole tree lie before a position. */
export function rankOf({ leaf, index }: Position): number {
  let rank = index;
  for (let node = leaf; node.parent; node = node.parent) {
    const earlierSiblings = indexOfChild(node.parent, node);
    for (let i = 0; i < earlierSiblings; i++) rank += childAt(node.parent, i).count;
  }
  return rank;
}
