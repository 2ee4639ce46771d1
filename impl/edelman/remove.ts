// Removal. Section 2.3 breaks off after one line, so the choices here follow the author's C tree.
// Comparisons happen on the way down and changes on the way back up, so a comparator may throw.
// The recursion is as deep as the tree is high, which is never more than 53.

import { childAt, closeGap, copyEntry, type TreeNode } from "./node.ts";
import { evenShare, merge, shiftLeft, shiftRight } from "./rebalance.ts";
import { search } from "./search.ts";
import type { TreeState } from "./state.ts";

type End = "first" | "last";

/** True if the key was there. */
export function remove<K, V>(tree: TreeState<K, V>, key: K): boolean {
  const { root } = tree;
  if (!root || !removeUnder(tree, root, key)) return false;
  if (root.count === 0 && root.children) {
    tree.root = childAt(root, 0);
    tree.height--;
  }
  tree.size--;
  tree.version++;
  return true;
}

/** May leave `node` itself one key below the minimum, for its parent to repair. */
function removeUnder<K, V>(tree: TreeState<K, V>, node: TreeNode<K, V>, key: K): boolean {
  const found = search(node, key, tree.compare);
  if (!node.children) {
    if (found >= 0) closeGap(node, found, 1);
    return found >= 0;
  }
  if (found < 0) {
    if (!removeUnder(tree, childAt(node, ~found), key)) return false;
    repair(node, ~found, tree.minKeys);
  } else if (prefersSuccessor(node, found, tree.minKeys)) {
    moveEndUp(childAt(node, found + 1), "first", node, found, tree.minKeys);
    repair(node, found + 1, tree.minKeys);
  } else {
    moveEndUp(childAt(node, found), "last", node, found, tree.minKeys);
    repair(node, found, tree.minKeys);
  }
  return true;
}

/** The fuller leaf gives up the replacement; failing that, the side where repairs must stop sooner. */
function prefersSuccessor<K, V>(branch: TreeNode<K, V>, index: number, minKeys: number): boolean {
  let before = childAt(branch, index);
  let after = childAt(branch, index + 1);
  let spareIsLowerAfter = false;
  while (before.children) {
    if (before.count > minKeys) spareIsLowerAfter = false;
    else if (after.count > minKeys) spareIsLowerAfter = true;
    before = childAt(before, before.count);
    after = childAt(after, 0);
  }
  if (before.count !== after.count) return after.count > before.count;
  return before.count === minKeys && spareIsLowerAfter;
}

/** Moves the first or last entry under `node` over entry `at` of `target`. */
function moveEndUp<K, V>(
  node: TreeNode<K, V>,
  end: End,
  target: TreeNode<K, V>,
  at: number,
  minKeys: number,
) {
  if (node.children) {
    const slot = end === "first" ? 0 : node.count;
    moveEndUp(childAt(node, slot), end, target, at, minKeys);
    repair(node, slot, minKeys);
  } else {
    const index = end === "first" ? 0 : node.count - 1;
    copyEntry(node, index, target, at);
    closeGap(node, index, 1);
  }
}

/** Brings child `slot` back to the minimum, with the help of its larger sibling: the left one on a tie. */
function repair<K, V>(parent: TreeNode<K, V>, slot: number, minKeys: number): void {
  const short = childAt(parent, slot);
  if (short.count >= minKeys) return;
  const useLeft =
    slot === parent.count || (slot > 0 && childAt(parent, slot - 1).count >= childAt(parent, slot + 1).count);
  const sibling = childAt(parent, useLeft ? slot - 1 : slot + 1);
  const separator = useLeft ? slot - 1 : slot;
  if (sibling.count <= minKeys) merge(parent, separator);
  else if (useLeft) shiftRight(parent, separator, evenShare(short, sibling));
  else shiftLeft(parent, separator, evenShare(short, sibling));
}
