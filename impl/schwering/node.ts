/** The paper's e: a key with a value in a leaf, a key with a child in an inner node. */
export interface NodeEntry {
  readonly key: string;
  readonly value: string | undefined;
  readonly child: TreeNode | undefined;
  readonly sizeBytes: number;
}

/** Definition 1. */
export interface TreeNode {
  /** Stands for the node's address. */
  readonly id: number;
  readonly isLeaf: boolean;
  /** Ascending. An entry is replaced, never changed, so that clones can share those of a leaf. */
  entries: NodeEntry[];
  parent: TreeNode | undefined;
  /** The neighbours on the same level, which may have other parents. */
  left: TreeNode | undefined;
  right: TreeNode | undefined;
  /** The leaf entries in this subtree. In a block, it is stored beside the address that leads here. */
  count: number;
}

export function emptyNode(id: number, isLeaf: boolean): TreeNode {
  return { id, isLeaf, entries: [], parent: undefined, left: undefined, right: undefined, count: 0 };
}

export function entryAt(node: TreeNode, index: number): NodeEntry {
  return node.entries[index] as NodeEntry;
}

export function childAt(node: TreeNode, index: number): TreeNode {
  return entryAt(node, index).child as TreeNode;
}

/** The paper's key(max N). */
export function largestKey(node: TreeNode): string {
  return entryAt(node, node.entries.length - 1).key;
}

/** By identity, not by key: while a change is under way, the separator may be out of date. */
export function indexOfChild(parent: TreeNode, child: TreeNode): number {
  return parent.entries.findIndex((entry) => entry.child === child);
}

/** The paper's size(N). */
export function totalBytes(entries: readonly NodeEntry[]): number {
  let total = 0;
  for (const entry of entries) total += entry.sizeBytes;
  return total;
}

/** The leaf entries among or below these entries. */
export function totalCount(entries: readonly NodeEntry[]): number {
  let total = 0;
  for (const entry of entries) total += entry.child ? entry.child.count : 1;
  return total;
}

/** Adds to the count of a node and of all its ancestors. */
export function addToCounts(node: TreeNode, added: number): void {
  for (let above: TreeNode | undefined = node; above; above = above.parent) above.count += added;
}

/** Divides the entries of two neighbours anew, so that the left one holds the first `leftDegree`. */
export function moveBoundary(left: TreeNode, right: TreeNode, leftDegree: number): void {
  const entries = left.entries.concat(right.entries);
  right.entries = entries.splice(leftDegree);
  left.entries = entries;
  const movedLeft = totalCount(left.entries) - left.count;
  addToCounts(left, movedLeft);
  addToCounts(right, -movedLeft);
}

/** Makes a node the parent of the children that it holds. The paper leaves this step out. */
export function adoptChildren(node: TreeNode): void {
  if (node.isLeaf) return;
  for (const { child } of node.entries) (child as TreeNode).parent = node;
}

export function linkNeighbours(left: TreeNode | undefined, right: TreeNode | undefined): void {
  if (left) left.right = right;
  if (right) right.left = left;
}
