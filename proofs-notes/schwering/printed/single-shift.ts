import { adoptChildren, moveBoundary, type TreeNode, totalBytes } from "../../../impl/schwering/node.ts";
import { tryRedistribute } from "../../../impl/schwering/redistribute.ts";
import type { TreeState } from "../../../impl/schwering/state.ts";

/** A misreading of Procedure 5: its list of options without "ad 5" and "ad 6", so that one entry moves. */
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
