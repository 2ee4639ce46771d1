import {
  adoptChildren,
  emptyNode,
  linkNeighbours,
  moveBoundary,
  type NodeEntry,
  type TreeNode,
  totalBytes,
} from "./node.ts";
import type { TreeState } from "./state.ts";

/** Procedure 6. The node stays as the right half; the left half is new. */
export function split(tree: TreeState, node: TreeNode): TreeNode {
  const left = emptyNode(tree.nextId++, node.isLeaf);
  left.parent = node.parent;
  moveBoundary(left, node, optimalLeftDegree(node.entries));
  adoptChildren(left);
  linkNeighbours(node.left, left);
  linkNeighbours(left, node);
  return left;
}

/**
 * How many entries go left so that the smaller half is as large as it can be: the paper's n - 1.
 * That size rises and then falls, so the first fall marks the best place. A tie favours the left half.
 */
export function optimalLeftDegree(entries: readonly NodeEntry[]): number {
  const allBytes = totalBytes(entries);
  const smallerHalf = (leftBytes: number): number => Math.min(leftBytes, allBytes - leftBytes);
  let leftBytes = 0;
  let leftDegree = 0;
  for (const { sizeBytes } of entries) {
    if (smallerHalf(leftBytes) > smallerHalf(leftBytes + sizeBytes)) break;
    leftBytes += sizeBytes;
    leftDegree++;
  }
  return leftDegree;
}
