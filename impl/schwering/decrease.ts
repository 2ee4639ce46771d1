import { childAt, type TreeNode } from "./node.ts";
import type { TreeState } from "./state.ts";

/**
 * Procedure 5. On entry the node has shrunk by at most one entry: it may be underfull, and its separator
 * out of date. The options are in the paper's order, which merges even a valid node where it can.
 */
export function handleDecrease(tree: TreeState, node: TreeNode): void {
  const { limits, procedures } = tree;
  if (node === tree.root && node.entries.length <= 1) {
    if (!node.isLeaf) dropRoot(tree);
    return;
  }
  if (node.left && procedures.tryMerge(tree, node.left, node)) return;
  if (node.right && procedures.tryMerge(tree, node, node.right)) return;
  if (limits.isValid(node)) {
    procedures.synchronize(tree, node);
    return;
  }
  if (node.right && procedures.tryRedistribute(tree, node, node.right)) return;
  if (node.left && procedures.tryRedistribute(tree, node.left, node)) return;
  throw new Error("an underfull node can neither merge nor take entries, which Theorem 2 rules out");
}

/** The only place where the tree gets shorter. */
function dropRoot(tree: TreeState): void {
  tree.root = childAt(tree.root, 0);
  tree.root.parent = undefined;
}
