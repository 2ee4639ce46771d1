import { entryAt, indexOfChild, largestKey, type TreeNode } from "./node.ts";
import type { TreeState } from "./state.ts";

/**
 * Procedure 8: set the node's separator to its largest key. A key of another size makes the parent
 * grow or shrink, so a delete can split nodes above it, and an insert can merge them.
 */
export function synchronize(tree: TreeState, node: TreeNode): void {
  const { parent } = node;
  if (!parent) return;
  const index = indexOfChild(parent, node);
  const before = entryAt(parent, index);
  if (before.key === largestKey(node)) return;
  const after = tree.limits.innerEntry(node);
  parent.entries[index] = after;

  if (after.sizeBytes < before.sizeBytes) tree.procedures.handleDecrease(tree, parent);
  else if (after.sizeBytes > before.sizeBytes) tree.procedures.handleIncrease(tree, parent);
  // The parent's largest key has changed. The paper prints deg(N) here, for deg(P).
  else if (index === parent.entries.length - 1) tree.procedures.synchronize(tree, parent);
}
