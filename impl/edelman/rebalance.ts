// Moves between two neighbours: children `separator` and `separator + 1` of one parent.

import { childAt, closeGap, copyEntries, copyEntry, openGap, type TreeNode } from "./node.ts";

/** Passes `count` entries from the left neighbour to the right one, through the separator. */
export function shiftRight<K, V>(parent: TreeNode<K, V>, separator: number, count: number): void {
  const left = childAt(parent, separator);
  const right = childAt(parent, separator + 1);
  const kept = left.count - count;
  openGap(right, 0, count);
  copyEntries(left, kept + 1, right, 0, count - 1);
  copyEntry(parent, separator, right, count - 1);
  copyEntry(left, kept, parent, separator);
  closeGap(left, kept, count);
  if (left.children && right.children) right.children = left.children.splice(kept + 1).concat(right.children);
}

/** Passes `count` entries from the right neighbour to the left one, through the separator. */
export function shiftLeft<K, V>(parent: TreeNode<K, V>, separator: number, count: number): void {
  const left = childAt(parent, separator);
  const right = childAt(parent, separator + 1);
  const end = left.count;
  openGap(left, end, count);
  copyEntry(parent, separator, left, end);
  copyEntries(right, 0, left, end + 1, count - 1);
  copyEntry(right, count - 1, parent, separator);
  closeGap(right, 0, count);
  if (left.children && right.children) left.children = left.children.concat(right.children.splice(0, count));
}

/** Joins the separator and the right neighbour onto the left one. The parent may fall below the minimum. */
export function merge<K, V>(parent: TreeNode<K, V>, separator: number): void {
  const left = childAt(parent, separator);
  const right = childAt(parent, separator + 1);
  const end = left.count;
  openGap(left, end, right.count + 1);
  copyEntry(parent, separator, left, end);
  copyEntries(right, 0, left, end + 1, right.count);
  if (left.children && right.children) left.children = left.children.concat(right.children);
  closeGap(parent, separator, 1);
  parent.children?.splice(separator + 1, 1);
}

/** How many entries a short node takes from its neighbour to end with half of their keys, rounded down. */
export function evenShare<K, V>(short: TreeNode<K, V>, neighbour: TreeNode<K, V>): number {
  return ((short.count + neighbour.count) >> 1) - short.count;
}
