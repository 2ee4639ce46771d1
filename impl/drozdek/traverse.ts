import type { Slot, SlotNode, Turn } from "./node.ts";

// Sorted input makes a hybrid tree thousands of levels deep, so nothing here recurses.

/** The slots in key order, from the place where a search path ends. */
export function* slotsFrom<V>(path: readonly Turn<V>[]): Generator<Slot<V>> {
  const pending = path.slice();
  for (let turn = pending.pop(); turn; turn = pending.pop()) {
    const { node, index } = turn;
    const slot = node.slots[index];
    if (!slot) continue;
    yield slot;
    pending.push({ node, index: index + 1 });
    descendLeft(node.children?.[index + 1], pending);
  }
}

export function slotsOf<V>(root: SlotNode<V> | null): Generator<Slot<V>> {
  return slotsFrom(descendLeft(root, []));
}

function descendLeft<V>(from: SlotNode<V> | null | undefined, path: Turn<V>[]): Turn<V>[] {
  for (let node = from; node; node = node.children?.[0]) path.push({ node, index: 0 });
  return path;
}

/** A tree of the same shape. `copyNode` gets the list that will come to hold the copy's children. */
export function mapNodes<V, Copy>(
  root: SlotNode<V> | null,
  copyNode: (node: SlotNode<V>, children: (Copy | null)[] | undefined) => Copy,
): Copy | null {
  const top: (Copy | null)[] = [];
  const queue: [originals: (SlotNode<V> | null)[], copies: (Copy | null)[]][] = [[[root], top]];
  for (const [originals, copies] of queue) {
    for (const node of originals) {
      const children: (Copy | null)[] = [];
      copies.push(node && copyNode(node, node.children && children));
      if (node?.children) queue.push([node.children, children]);
    }
  }
  return top[0] ?? null;
}

/** What the paper's tables report of a tree. */
export interface AtomicTreeShape {
  readonly nodes: number;
  /** Null children. They are not among `nodes`, and add nothing to `height`. */
  readonly emptyLeaves: number;
  /** In levels. */
  readonly height: number;
  /** The stored keys, each with one pointer. */
  readonly entryBytes: number;
}

export function shapeOf(root: SlotNode<unknown> | null): AtomicTreeShape {
  const shape = { nodes: 0, emptyLeaves: 0, height: 0, entryBytes: 0 };
  for (let level = root ? [root] : []; level.length > 0; shape.height++) {
    const children = level.flatMap((node) => node.children ?? []);
    for (const node of level) for (const slot of node.slots) shape.entryBytes += slot.sizeBytes;
    shape.nodes += level.length;
    level = children.filter((child) => child !== null);
    shape.emptyLeaves += children.length - level.length;
  }
  return shape;
}
