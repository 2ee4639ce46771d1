/**
 * A node's entries fill slots 0 to count - 1 of `keys` and `values`; the other slots are blank.
 * There is no link to the parent.
 */
export interface TreeNode<K, V> {
  count: number;
  keys: K[];
  /** Kept apart from the keys, so that a search reads none of them (section 3.1). A set has none. */
  values: V[] | undefined;
  /** One more than `count`. A leaf has none (section 1.2). */
  children: TreeNode<K, V>[] | undefined;
}

export interface Branch<K, V> extends TreeNode<K, V> {
  children: TreeNode<K, V>[];
}

export const MAX_ORDER = 256;

/**
 * The paper's nodes have a fixed length, and so stand about a third empty. Ours take slots as they
 * fill, up to this many at a time, which changes no shape and saves about half of the waste.
 */
const SLOT_STEP = 16;

const BLANK = 0 as never;
const BLANKS: readonly never[] = Array.from({ length: MAX_ORDER }, () => BLANK);

export function emptyNode<K, V>(isBranch: boolean, hasValues: boolean): TreeNode<K, V> {
  return { count: 0, keys: [], values: hasValues ? [] : undefined, children: isBranch ? [] : undefined };
}

export function childAt<K, V>(branch: TreeNode<K, V>, index: number): TreeNode<K, V> {
  return (branch as Branch<K, V>).children[index] as TreeNode<K, V>;
}

export function valueAt<K, V>(node: TreeNode<K, V>, index: number): V {
  return node.values?.[index] as V;
}

export function putEntry<K, V>(node: TreeNode<K, V>, index: number, key: K, value: V): void {
  node.keys[index] = key;
  if (node.values) node.values[index] = value;
}

export function copyEntry<K, V>(from: TreeNode<K, V>, index: number, to: TreeNode<K, V>, at: number): void {
  putEntry(to, at, from.keys[index] as K, valueAt(from, index));
}

/** Copies `length` entries between two different nodes. */
export function copyEntries<K, V>(
  from: TreeNode<K, V>,
  start: number,
  to: TreeNode<K, V>,
  at: number,
  length: number,
): void {
  for (let i = 0; i < length; i++) copyEntry(from, start + i, to, at + i);
}

/** Moves the entries from `index` on to the right, and counts the gap, which the caller must fill. */
export function openGap<K, V>(node: TreeNode<K, V>, index: number, width: number): void {
  const { count } = node;
  if (count + width > node.keys.length) fitSlots(node, count + width);
  const { keys, values } = node;
  for (let i = count - 1; i >= index; i--) keys[i + width] = keys[i] as K;
  if (values) for (let i = count - 1; i >= index; i--) values[i + width] = values[i] as V;
  node.count = count + width;
}

/** Drops `width` entries at `index`, and blanks the freed slots so that nothing is kept alive. */
export function closeGap<K, V>(node: TreeNode<K, V>, index: number, width: number): void {
  const { keys, values } = node;
  const count = node.count - width;
  for (let i = index; i < count; i++) keys[i] = keys[i + width] as K;
  if (values) for (let i = index; i < count; i++) values[i] = values[i + width] as V;
  for (let i = count; i < node.count; i++) putEntry(node, i, BLANK, BLANK);
  node.count = count;
}

/** Keeps the first `count` entries, and gives back the slots of the rest. */
export function truncate<K, V>(node: TreeNode<K, V>, count: number): void {
  node.count = count;
  fitSlots(node, count);
}

function fitSlots<K, V>(node: TreeNode<K, V>, wanted: number): void {
  const { count, keys, values } = node;
  let slots = 2;
  while (slots < wanted) slots += Math.min(slots, SLOT_STEP);
  node.keys = BLANKS.slice(0, slots);
  for (let i = 0; i < count; i++) node.keys[i] = keys[i] as K;
  if (!values) return;
  node.values = BLANKS.slice(0, slots);
  for (let i = 0; i < count; i++) node.values[i] = values[i] as V;
}
