/**
 * A node is itself the array of its slots: the keys, and from `room` on their values. They lie apart, so
 * that a search reads no value (section 3.1). A large tree spends most of its time waiting for memory,
 * and separate arrays would each add a wait. A node has no link to its parent.
 */
export class TreeNode<K, V> extends Array<K | V> {
  count = 0;
  /** The slots for keys. In a set the array ends here. */
  room = 0;
  /** One more than `count`. A leaf has none (section 1.2). */
  children: TreeNode<K, V>[] | undefined;

  constructor(entries: number, isBranch: boolean, withValues: boolean) {
    const room = roomFor(entries);
    super(withValues ? 2 * room : room);
    this.room = room;
    this.children = isBranch ? [] : undefined;
  }
}

/** A number, so that a node of numbers can keep them unboxed. */
const BLANK = 0 as never;
const ROOM_STEP = 32;

/** The paper's nodes have a fixed length. Ours double up to 32 entries, then grow by 32. No shape changes. */
function roomFor(entries: number): number {
  let room = 2;
  while (room < entries) room += Math.min(room, ROOM_STEP);
  return room;
}

export function hasValues<K, V>(node: TreeNode<K, V>): boolean {
  return node.length > node.room;
}

export function keyAt<K, V>(node: TreeNode<K, V>, index: number): K {
  return node[index] as K;
}

export function valueAt<K, V>(node: TreeNode<K, V>, index: number): V {
  return (hasValues(node) ? node[node.room + index] : undefined) as V;
}

export function childAt<K, V>(branch: TreeNode<K, V>, index: number): TreeNode<K, V> {
  return branch.children?.[index] as TreeNode<K, V>;
}

export function putEntry<K, V>(node: TreeNode<K, V>, index: number, key: K, value: V): void {
  node[index] = key;
  if (hasValues(node)) node[node.room + index] = value;
}

export function copyEntry<K, V>(from: TreeNode<K, V>, index: number, to: TreeNode<K, V>, at: number): void {
  putEntry(to, at, keyAt(from, index), valueAt(from, index));
}

/** Copies `length` entries to another node, or leftward within one. */
export function copyEntries<K, V>(
  from: TreeNode<K, V>,
  start: number,
  to: TreeNode<K, V>,
  at: number,
  length: number,
): void {
  const withValues = hasValues(from);
  const fromValues = from.room + start;
  const toValues = to.room + at;
  for (let i = 0; i < length; i++) {
    to[at + i] = from[start + i] as K;
    if (withValues) to[toValues + i] = from[fromValues + i] as V;
  }
}

/** Moves the entries from `index` on to the right, and counts the gap, which the caller must fill. */
export function openGap<K, V>(node: TreeNode<K, V>, index: number, width: number): void {
  if (node.count + width > node.room) fitRoom(node, node.count + width);
  const { count, room } = node;
  // One loop, so that the waits for keys and for values overlap. `copyWithin` is several times slower.
  const withValues = hasValues(node);
  for (let i = count - 1; i >= index; i--) {
    node[i + width] = node[i] as K;
    if (withValues) node[room + i + width] = node[room + i] as V;
  }
  node.count += width;
}

/** Drops `width` entries at `index`, and blanks the freed slots so that nothing is kept alive. */
export function closeGap<K, V>(node: TreeNode<K, V>, index: number, width: number): void {
  const count = node.count - width;
  copyEntries(node, index + width, node, index, count - index);
  for (let i = count; i < node.count; i++) putEntry(node, i, BLANK, BLANK);
  node.count = count;
}

/** Gives the node the room for `entries`, which must be at least its count, and frees any more. */
export function fitRoom<K, V>(node: TreeNode<K, V>, entries: number): void {
  const room = roomFor(entries);
  if (room === node.room) return;
  const kept = new TreeNode<K, V>(node.count, false, hasValues(node));
  copyEntries(node, 0, kept, 0, node.count);
  // Emptied first, as V8 would otherwise keep or add spare capacity of its own.
  node.length = 0;
  node.length = hasValues(kept) ? 2 * room : room;
  node.room = room;
  copyEntries(kept, 0, node, 0, node.count);
}
