import { adoptChildren, moveBoundary, type TreeNode, totalBytes } from "../../../impl/schwering/node.ts";
import { tryRedistribute } from "../../../impl/schwering/redistribute.ts";
import type { TreeState } from "../../../impl/schwering/state.ts";

/** Procedure 5's options 5 and 6 as its list words them: an underfull node takes one entry. */
export function shiftOneEntry(tree: TreeState, left: TreeNode, right: TreeNode): boolean {
  const { limits, procedures } = tree;
  const underfull = [left, right].find((node) => totalBytes(node.entries) < limits.minNodeBytes);
  if (!underfull) return tryRedistribute(tree, left, right);

  const leftDegree = left.entries.length + (underfull === left ? 1 : -1);
  const entries = left.entries.concat(right.entries);
  if (!limits.allows(entries.slice(0, leftDegree)) || !limits.allows(entries.slice(leftDegree))) return false;
  moveBoundary(left, right, leftDegree);
  adoptChildren(underfull);
  procedures.synchronize(tree, left);
  procedures.synchronize(tree, right);
  return true;
}
