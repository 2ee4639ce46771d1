/** A node has no link to its parent. */
export interface TreeNode<K, V> {
  count: number;
  /**
   * The keys, and from `valuesAt` on their values: apart, so that a search reads no value (section 3.1),
   * yet in one array, so that a lookup waits for memory less often. Slots past `count` are blank.
   */
  slots: (K | V)[];
  /** Also the room for keys. In a set the slots end here. */
  valuesAt: number;
  /** One more than `count`. A leaf has none (section 1.2). */
  children: TreeNode<K, V>[] | undefined;
}

export const MAX_ORDER = 256;

/**
 * The paper's nodes have a fixed length, and so stand about a third empty. Ours take room as they
 * fill, for up to this many entries at a time. That changes no shape, and saves about half of the waste.
 */
const ROOM_STEP = 16;
const LEAST_ROOM = 2;

const BLANK = 0 as never;
const BLANKS: readonly never[] = Array.from({ length: 2 * MAX_ORDER }, () => BLANK);

export function emptyNode<K, V>(isBranch: boolean, withValues: boolean): TreeNode<K, V> {
  const slots = blankSlots(LEAST_ROOM, withValues);
  return { count: 0, slots, valuesAt: LEAST_ROOM, children: isBranch ? [] : undefined };
}

export function hasValues<K, V>(node: TreeNode<K, V>): boolean {
  return node.slots.length > node.valuesAt;
}

export function keyAt<K, V>(node: TreeNode<K, V>, index: number): K {
  return node.slots[index] as K;
}

export function valueAt<K, V>(node: TreeNode<K, V>, index: number): V {
  return (hasValues(node) ? node.slots[node.valuesAt + index] : undefined) as V;
}

export function childAt<K, V>(branch: TreeNode<K, V>, index: number): TreeNode<K, V> {
  return branch.children?.[index] as TreeNode<K, V>;
}

export function putEntry<K, V>(node: TreeNode<K, V>, index: number, key: K, value: V): void {
  node.slots[index] = key;
  if (hasValues(node)) node.slots[node.valuesAt + index] = value;
}

export function copyEntry<K, V>(from: TreeNode<K, V>, index: number, to: TreeNode<K, V>, at: number): void {
  putEntry(to, at, keyAt(from, index), valueAt(from, index));
}

/** Copies `length` entries between two different nodes. */
export function copyEntries<K, V>(
  from: TreeNode<K, V>,
  start: number,
  to: TreeNode<K, V>,
  at: number,
  length: number,
): void {
  copyForward(from.slots, start, to.slots, at, length);
  if (hasValues(from)) copyForward(from.slots, from.valuesAt + start, to.slots, to.valuesAt + at, length);
}

/** Moves the entries from `index` on to the right, and counts the gap, which the caller must fill. */
export function openGap<K, V>(node: TreeNode<K, V>, index: number, width: number): void {
  if (node.count + width > node.valuesAt) fitRoom(node, node.count + width);
  const moved = node.count - index;
  slideRight(node.slots, index, moved, width);
  if (hasValues(node)) slideRight(node.slots, node.valuesAt + index, moved, width);
  node.count += width;
}

/** Drops `width` entries at `index`, and blanks the freed slots so that nothing is kept alive. */
export function closeGap<K, V>(node: TreeNode<K, V>, index: number, width: number): void {
  const { slots, valuesAt } = node;
  const count = node.count - width;
  copyForward(slots, index + width, slots, index, count - index);
  if (hasValues(node)) copyForward(slots, valuesAt + index + width, slots, valuesAt + index, count - index);
  for (let i = count; i < node.count; i++) putEntry(node, i, BLANK, BLANK);
  node.count = count;
}

/** Keeps the first `count` entries, and gives back the room of the rest. */
export function truncate<K, V>(node: TreeNode<K, V>, count: number): void {
  node.count = count;
  fitRoom(node, count);
}

function fitRoom<K, V>(node: TreeNode<K, V>, entries: number): void {
  let room = LEAST_ROOM;
  while (room < entries) room += Math.min(room, ROOM_STEP);
  const slots = blankSlots(room, hasValues(node));
  copyForward(node.slots, 0, slots, 0, node.count);
  if (hasValues(node)) copyForward(node.slots, node.valuesAt, slots, room, node.count);
  node.slots = slots;
  node.valuesAt = room;
}

function blankSlots(room: number, withValues: boolean): never[] {
  return BLANKS.slice(0, withValues ? 2 * room : room);
}

// These loops are several times faster than `copyWithin`.

function copyForward(from: unknown[], start: number, to: unknown[], at: number, length: number): void {
  for (let i = 0; i < length; i++) to[at + i] = from[start + i];
}

function slideRight(slots: unknown[], start: number, length: number, distance: number): void {
  for (let i = start + length - 1; i >= start; i--) slots[i + distance] = slots[i];
}
