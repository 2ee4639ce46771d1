// Bulk loading, section 2.1: keys come in order and are packed on the right edge, with no splits.

import { copyNode } from "./copy.ts";
import { childAt, keyAt, openGap, putEntry, type TreeNode } from "./node.ts";
import { evenShare, shiftRight } from "./rebalance.ts";
import { compareBy } from "./search.ts";
import { allocateNode, raiseRoot, reserveChain, type TreeState } from "./state.ts";

/** Appends a key above all others; false if it equals the largest. May leave the right edge short. */
export function bulkAdd<K, V>(tree: TreeState<K, V>, key: K, value: V): boolean {
  tree.root ??= allocateNode(tree, false);

  let holdsLargest: TreeNode<K, V> | undefined;
  let roomy: TreeNode<K, V> | undefined;
  let roomyLevel = tree.height + 1;
  for (let node = tree.root, level = tree.height; level >= 0; level--) {
    if (node.count > 0) holdsLargest = node;
    if (node.count < tree.maxKeys) {
      roomy = node;
      roomyLevel = level;
    }
    if (level > 0) node = childAt(node, node.count);
  }
  if (holdsLargest) {
    const sign = compareBy(tree.compare, keyAt(holdsLargest, holdsLargest.count - 1), key);
    if (sign === 0) return false;
    if (sign > 0) throw new RangeError("bulk add needs ascending keys, and this one is below the largest");
  }

  // A key in a branch needs a subtree on its right: it "recruits" a chain of empty nodes.
  const recruits = roomyLevel > 0 ? reserveChain(tree, roomyLevel) : undefined;
  const home = roomy ?? raiseRoot(tree, allocateNode(tree, true));
  openGap(home, home.count, 1);
  putEntry(home, home.count - 1, key, value);
  if (recruits) {
    home.children?.push(recruits);
    tree.unfinalized = true;
  }
  tree.size++;
  tree.version++;
  return true;
}

/** Restores the minimum on the right edge. A short node's left sibling is full, so evening out is enough. */
export function finalize<K, V>(tree: TreeState<K, V>): void {
  if (!tree.unfinalized) return;
  for (let node = tree.root; node?.children; node = childAt(node, node.count)) {
    const last = childAt(node, node.count);
    if (last.count >= tree.minKeys) continue;
    shiftRight(node, node.count - 1, evenShare(last, childAt(node, node.count - 1)));
  }
  tree.unfinalized = false;
  tree.version++;
}

/**
 * Finalizes, then makes a change that needs a finalized tree. If the change throws, the tree must be as
 * it was, so finalize works on copies of the nodes that it could touch.
 */
export function finalizeThen<K, V>(tree: TreeState<K, V>, change: () => boolean): boolean {
  const original = tree.root as TreeNode<K, V>;
  tree.root = copyRightEdge(tree, original);
  finalize(tree);
  try {
    return change();
  } catch (error) {
    tree.root = original;
    tree.unfinalized = true;
    throw error;
  }
}

/** Copies the last two nodes of each level, and shares the rest. */
function copyRightEdge<K, V>(tree: TreeState<K, V>, root: TreeNode<K, V>): TreeNode<K, V> {
  const copyChild = (parent: TreeNode<K, V> | undefined, slot = parent?.count ?? 0) => {
    if (!parent?.children) return undefined;
    parent.children[slot] = copyNode(tree, childAt(parent, slot));
    return parent.children[slot];
  };
  const top = copyNode(tree, root);
  let before: TreeNode<K, V> | undefined;
  for (let last: TreeNode<K, V> | undefined = top; last; last = copyChild(last)) {
    before = last.count > 0 ? copyChild(last, last.count - 1) : copyChild(before);
  }
  return top;
}
