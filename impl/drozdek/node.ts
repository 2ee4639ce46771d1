/** A key as a node holds it: whole, or cut short with the address of its tail. */
export interface StoredKey {
  readonly text: string;
  readonly tailAddress: number | undefined;
}

/** One entry of a node. The paper stores keys alone, so a value takes no room. */
export interface Slot<V> extends StoredKey {
  readonly value: V;
  /** The stored key and one pointer. */
  readonly sizeBytes: number;
}

export interface SlotNode<V> {
  readonly slots: Slot<V>[];
  /** Undefined on a leaf. Null stands for an empty leaf, which is not stored. */
  readonly children: (SlotNode<V> | null)[] | undefined;
}

/** A node on the way down, with the place of the sought key in it: its slot, or the child to follow. */
export interface Turn<V> {
  readonly node: SlotNode<V>;
  readonly index: number;
}

/**
 * A subtree to put in place of the one at `depth` on the search path. The algorithms only make new
 * nodes and return an edit, so a promotion policy that throws leaves the tree as it was.
 */
export interface Edit<V> {
  readonly depth: number;
  readonly subtree: SlotNode<V> | null;
}

export function leafOf<V>(slots: Slot<V>[]): SlotNode<V> | null {
  return slots.length === 0 ? null : { slots, children: undefined };
}

export function bytesOf(slots: readonly Slot<unknown>[]): number {
  let total = 0;
  for (const slot of slots) total += slot.sizeBytes;
  return total;
}

/** A key on its way into a node, with the subtrees on either side of it. */
export interface Split<V> {
  readonly left: SlotNode<V> | null;
  readonly slot: Slot<V>;
  readonly right: SlotNode<V> | null;
}

export function splitAt<V>({ slots, children }: SlotNode<V>, index: number): Split<V> {
  const part = (start: number, end: number): SlotNode<V> | null =>
    children
      ? { slots: slots.slice(start, end), children: children.slice(start, end + 1) }
      : leafOf(slots.slice(start, end));
  return { left: part(0, index), slot: slots[index] as Slot<V>, right: part(index + 1, slots.length) };
}

/** A copy of the turn's node that has taken in the key. It may be overfull. */
export function incorporate<V>({ node, index }: Turn<V>, { left, slot, right }: Split<V>): SlotNode<V> {
  return {
    slots: node.slots.toSpliced(index, 0, slot),
    children: node.children?.toSpliced(index, 1, left, right),
  };
}

/** A node of one key above the two halves. */
export function nodeOver<V>({ left, slot, right }: Split<V>): SlotNode<V> {
  return { slots: [slot], children: [left, right] };
}

/** The path ends at a key. Values take no room, so nothing moves. */
export function replaceValue<V>(path: readonly Turn<V>[], value: V): void {
  const { node, index } = path.at(-1) as Turn<V>;
  node.slots[index] = { ...(node.slots[index] as Slot<V>), value };
}

/** Returns the root after the edit. */
export function applyEdit<V>(
  root: SlotNode<V> | null,
  path: readonly Turn<V>[],
  { depth, subtree }: Edit<V>,
): SlotNode<V> | null {
  const above = path[depth - 1];
  if (!above?.node.children) return subtree;
  above.node.children[above.index] = subtree;
  return root;
}
