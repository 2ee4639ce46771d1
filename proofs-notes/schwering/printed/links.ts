import { removeFromParent } from "../../../impl/schwering/merge.ts";
import {
  adoptChildren,
  emptyNode,
  linkNeighbours,
  moveBoundary,
  type TreeNode,
} from "../../../impl/schwering/node.ts";
import { optimalLeftDegree } from "../../../impl/schwering/split.ts";
import type { TreeState } from "../../../impl/schwering/state.ts";

// Each of these leaves out one step that the paper leaves out, and has every other repair.

/** Procedure 6, which sets the links of the two halves and of no other node. */
function printedSplit(tree: TreeState, node: TreeNode): TreeNode {
  const left = emptyNode(tree.nextId++, node.isLeaf);
  left.parent = node.parent;
  moveBoundary(left, node, optimalLeftDegree(node.entries));
  left.left = node.left;
  linkNeighbours(left, node);
  return left;
}

/** The old left neighbour still points past the new node. */
export function splitWithoutOuterLink(tree: TreeState, node: TreeNode): TreeNode {
  const left = printedSplit(tree, node);
  adoptChildren(left);
  return left;
}

/** The children of the new node still name the old one as their parent. */
export function splitWithoutAdoption(tree: TreeState, node: TreeNode): TreeNode {
  const left = printedSplit(tree, node);
  linkNeighbours(left.left, left);
  return left;
}

/** Procedure 5, "ad 2+3". The removed node's neighbours still point to it. */
export function mergeWithoutLinks(tree: TreeState, left: TreeNode, right: TreeNode): boolean {
  if (!tree.limits.allows(left.entries.concat(right.entries))) return false;
  moveBoundary(left, right, 0);
  adoptChildren(right);
  tree.procedures.synchronize(tree, right);
  removeFromParent(tree, left);
  return true;
}
