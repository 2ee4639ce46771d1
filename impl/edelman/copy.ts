import { copyEntries, hasValues, keyAt, type TreeNode, valueAt } from "./node.ts";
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
  const copy = allocateNode(tree, node.children !== undefined, node.count);
  copy.count = node.count;
  copyEntries(node, 0, copy, 0, node.count);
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
  if (!tree.root || tree.size === 0) return null;
  const root = snapshotNode(tree.root);
  if (tree.unfinalized) root.unfinalized = true;
  return root;
}

function snapshotNode<K, V>(node: TreeNode<K, V>): PracticalSnapshot<K, V> {
  const { count: length, children } = node;
  const snapshot: PracticalSnapshot<K, V> = { keys: Array.from({ length }, (_, i) => keyAt(node, i)) };
  if (hasValues(node)) snapshot.values = Array.from({ length }, (_, i) => valueAt(node, i));
  if (children) snapshot.children = children.map(snapshotNode);
  return snapshot;
}
