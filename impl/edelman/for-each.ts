import { ASCENDING, Cursor } from "./cursor.ts";
import { keyAt, type TreeNode, valueAt } from "./node.ts";
import type { TreeState } from "./state.ts";

type Callback<K, V, Owner> = (value: V, key: K, owner: Owner) => void;

/** Visits what an ascending cursor would, by a quicker walk for as long as the callback moves no entry. */
export function forEachEntry<K, V, Owner>(
  tree: TreeState<K, V>,
  callback: Callback<K, V, Owner>,
  owner: Owner,
): void {
  const changedAt = tree.root && walk(tree, tree.root, callback, owner);
  if (!changedAt) return;
  const cursor = new Cursor(tree, ASCENDING, "past-key", changedAt.key);
  while (cursor.step()) callback(cursor.value, cursor.key, owner);
}

/** Stops at the key whose callback moved entries, if there is one. */
function walk<K, V, Owner>(
  tree: TreeState<K, V>,
  node: TreeNode<K, V>,
  callback: Callback<K, V, Owner>,
  owner: Owner,
): { key: K } | undefined {
  const { version } = tree;
  const { count, children } = node;
  for (let i = 0; ; i++) {
    const changedAt = children && walk(tree, children[i] as TreeNode<K, V>, callback, owner);
    if (changedAt || i === count) return changedAt;
    const key = keyAt(node, i);
    callback(valueAt(node, i), key, owner);
    if (tree.version !== version) return { key };
  }
}
