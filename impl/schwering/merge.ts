import { adoptChildren, indexOfChild, linkNeighbours, moveBoundary, type TreeNode } from "./node.ts";
import type { TreeState } from "./state.ts";

/** Procedure 5, options 2 and 3: the right node takes all the entries. The two may have different parents. */
export function tryMerge(tree: TreeState, left: TreeNode, right: TreeNode): boolean {
  if (!tree.limits.allows(left.entries.concat(right.entries))) return false;
  moveBoundary(left, right, 0);
  adoptChildren(right);
  linkNeighbours(left.left, right);
  // The emptied node keeps its entry meanwhile, so that no parent changes by two entries at once.
  tree.procedures.synchronize(tree, right);
  removeFromParent(tree, left);
  return true;
}

/** Procedure 2, for an inner entry. */
export function removeFromParent(tree: TreeState, node: TreeNode): void {
  const parent = node.parent as TreeNode;
  parent.entries.splice(indexOfChild(parent, node), 1);
  tree.procedures.handleDecrease(tree, parent);
}
