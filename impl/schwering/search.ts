import { compareKeys } from "../../spec/keys.ts";
import { childAt, entryAt, type TreeNode } from "./node.ts";
import type { Position, TreeState } from "./state.ts";

/**
 * Procedure 3, with two repairs: it takes the first entry that is not below the key, where the paper
 * prints "arg max", and it tests for equality in the leaf.
 */
export function search(tree: TreeState, key: string): Position {
  let node = tree.root;
  while (!node.isLeaf) {
    // A key above every separator belongs at the end of the last child.
    node = childAt(node, Math.min(firstNotBelow(node, key), node.entries.length - 1));
  }
  const index = firstNotBelow(node, key);
  return { leaf: node, index, found: node.entries[index]?.key === key };
}

/** The node's degree if every entry is below the key. */
function firstNotBelow(node: TreeNode, key: string): number {
  let low = 0;
  let high = node.entries.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (compareKeys(entryAt(node, middle).key, key) < 0) low = middle + 1;
    else high = middle;
  }
  return low;
}
