import { childAt, type TreeNode } from "../../../impl/schwering/node.ts";
import { search } from "../../../impl/schwering/search.ts";
import type { Position, TreeState } from "../../../impl/schwering/state.ts";
import { compareKeys } from "../../../spec/keys.ts";

/** Procedure 3 with its "arg max": the last entry that is not below the key. Equality is still tested. */
export function searchByArgMax(tree: TreeState, key: string): Position {
  const choose = (node: TreeNode): number => {
    const last = node.entries.findLastIndex((entry) => compareKeys(key, entry.key) <= 0);
    if (last >= 0) return last;
    return node.isLeaf ? node.entries.length : node.entries.length - 1;
  };
  let node = tree.root;
  while (!node.isLeaf) node = childAt(node, choose(node));
  const index = choose(node);
  return { leaf: node, index, found: node.entries[index]?.key === key };
}

/** Procedure 3 with its step 4: the entry that was chosen in the leaf is the answer, whatever its key. */
export function searchWithoutEquality(tree: TreeState, key: string): Position {
  const { leaf, index } = search(tree, key);
  return { leaf, index, found: index < leaf.entries.length };
}
