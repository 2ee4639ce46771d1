import { adoptChildren, moveBoundary, type TreeNode } from "./node.ts";
import { optimalLeftDegree } from "./split.ts";
import type { TreeState } from "./state.ts";

/** Procedure 7: join two neighbours and split them optimally. The two may have different parents. */
export function tryRedistribute(tree: TreeState, left: TreeNode, right: TreeNode): boolean {
  const leftDegree = validLeftDegree(tree, left, right);
  if (leftDegree === undefined) return false;
  moveBoundary(left, right, leftDegree);
  adoptChildren(left);
  adoptChildren(right);
  tree.procedures.synchronize(tree, left);
  tree.procedures.synchronize(tree, right);
  return true;
}

/** The optimal split of two neighbours' entries, if both of its halves are valid. */
function validLeftDegree({ limits }: TreeState, left: TreeNode, right: TreeNode): number | undefined {
  const entries = left.entries.concat(right.entries);
  const leftDegree = optimalLeftDegree(entries);
  const valid = limits.allows(entries.slice(0, leftDegree)) && limits.allows(entries.slice(leftDegree));
  return valid ? leftDegree : undefined;
}
