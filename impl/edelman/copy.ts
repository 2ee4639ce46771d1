import type { TreeNode } from "./node.ts";
import { allocateNode, type TreeState } from "./state.ts";

/** A node as plain data, in the form that the verifier reads. */
export interface PracticalSnapshot<K, V> {
  keys: K[];
  values?: V[];
  children?: PracticalSnapshot<K, V>[];
  /** On the root, between a bulk add that left the right edge short and the next finalize. */
  unfinalized?: true;
}

/** The copy has the same children. */
export function copyNode<K, V>(tree: TreeState<K, V>, node: TreeNode<K, V>): TreeNode<K, V> {
  const copy = allocateNode(tree, node.children !== undefined);
  copy.count = node.count;
  copy.keys = node.keys.slice();
  copy.values = node.values?.slice();
  copy.children = node.children?.slice();
  return copy;
}

/** Makes the idle `twin` a copy of `tree` that shares no node with it. */
export function copyTree<K, V>(tree: TreeState<K, V>, twin: TreeState<K, V>): void {
  const copySubtree = (node: TreeNode<K, V>): TreeNode<K, V> => {
    const copy = copyNode(twin, node);
    copy.children = node.children?.map(copySubtree);
    return copy;
  };
  twin.root = tree.root && copySubtree(tree.root);
  twin.height = tree.height;
  twin.size = tree.size;
  twin.unfinalized = tree.unfinalized;
}

export function snapshotOf<K, V>(tree: TreeState<K, V>): PracticalSnapshot<K, V> | null {
  if (!tree.root) return null;
  const root = snapshotNode(tree.root);
  if (tree.unfinalized) root.unfinalized = true;
  return root;
}

function snapshotNode<K, V>({ count, keys, values, children }: TreeNode<K, V>): PracticalSnapshot<K, V> {
  const snapshot: PracticalSnapshot<K, V> = { keys: keys.slice(0, count) };
  if (values) snapshot.values = values.slice(0, count);
  if (children) snapshot.children = children.map(snapshotNode);
  return snapshot;
}
