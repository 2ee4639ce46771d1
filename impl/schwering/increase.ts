import { adoptChildren, emptyNode, indexOfChild, type TreeNode } from "./node.ts";
import type { TreeState } from "./state.ts";

/**
 * Procedure 4. On entry the node has grown by at most one entry: it may be overfull, and its separator
 * out of date. The options are in the paper's order, which makes a new node the last resort.
 */
export function handleIncrease(tree: TreeState, node: TreeNode): void {
  const { limits, procedures } = tree;
  if (limits.isValid(node)) {
    procedures.synchronize(tree, node);
    return;
  }
  if (node.left && procedures.tryRedistribute(tree, node.left, node)) return;
  if (node.right && procedures.tryRedistribute(tree, node, node.right)) return;

  // Both halves are valid, by Theorem 1.
  const left = procedures.split(tree, node);
  const { parent } = node;
  if (!parent) {
    growRoot(tree, left, node);
    return;
  }
  parent.entries.splice(indexOfChild(parent, node), 0, limits.innerEntry(left));
  procedures.handleIncrease(tree, parent);
  procedures.synchronize(tree, node);
}

/** The only place where the tree gets taller. */
function growRoot(tree: TreeState, left: TreeNode, right: TreeNode): void {
  const root = emptyNode(tree.nextId++, false);
  root.entries = [tree.limits.innerEntry(left), tree.limits.innerEntry(right)];
  root.count = left.count + right.count;
  adoptChildren(root);
  tree.root = root;
}
