import { entryAt, indexOfChild, type TreeNode } from "../../../impl/schwering/node.ts";
import type { TreeState } from "../../../impl/schwering/state.ts";

/** Procedure 8 with its "i = deg(N)": the entry's place is compared with the degree of the child. */
export function synchronizeByChildDegree(tree: TreeState, node: TreeNode): void {
  const { parent } = node;
  if (!parent) return;
  const { procedures } = tree;
  const i = indexOfChild(parent, node) + 1;
  const [before, after] = [entryAt(parent, i - 1), tree.limits.innerEntry(node)];
  parent.entries[i - 1] = after;

  if (after.sizeBytes < before.sizeBytes) procedures.handleDecrease(tree, parent);
  else if (after.sizeBytes > before.sizeBytes) procedures.handleIncrease(tree, parent);
  else if (i === node.entries.length && after.key !== before.key) procedures.synchronize(tree, parent);
}
