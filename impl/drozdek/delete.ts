import { bytesOf, type Edit, leafOf, type Slot, type SlotNode, type Turn } from "./node.ts";
import { buildStatic } from "./static-build.ts";
import { slotsOf } from "./traverse.ts";

export interface Deletion<V> extends Edit<V> {
  /** The old subtree, if the new one was built afresh from its keys. */
  readonly rebuilt?: SlotNode<V>;
}

/** Section 7. The path ends at the key. No node is merged: it shrinks, goes, or has its subtree rebuilt. */
export function deleteAt<V>(path: readonly Turn<V>[], capacity: number): Deletion<V> {
  const depth = path.length - 1;
  const turn = path[depth] as Turn<V>;
  const { node, index } = turn;
  if (!node.children) return { depth, subtree: leafOf(node.slots.toSpliced(index, 1)) };
  // The paper rebuilds at the parent, which the root lacks.
  if (node.slots.length === 1) return rebuildAt(path, Math.max(depth - 1, 0), capacity);
  const refilled = refillFromLeaf(turn, "left", capacity) ?? refillFromLeaf(turn, "right", capacity);
  return refilled ? { depth, subtree: refilled } : rebuildAt(path, depth, capacity);
}

/**
 * Puts the neighbouring key of a child in the deleted key's place, if it fits. The paper allows any
 * child, but an inner child's outermost key is not the neighbour: a subtree lies between.
 */
function refillFromLeaf<V>(
  { node, index }: Turn<V>,
  side: "left" | "right",
  capacity: number,
): SlotNode<V> | undefined {
  const childIndex = side === "left" ? index : index + 1;
  const child = node.children?.[childIndex];
  if (!child || child.children) return undefined;
  const taken = side === "left" ? child.slots.length - 1 : 0;
  const slots = node.slots.with(index, child.slots[taken] as Slot<V>);
  if (bytesOf(slots) > capacity) return undefined;
  return { slots, children: node.children?.with(childIndex, leafOf(child.slots.toSpliced(taken, 1))) };
}

/** Rebuilds the subtree at `depth` without the key at the end of the path. */
export function rebuildAt<V>(path: readonly Turn<V>[], depth: number, capacity: number): Deletion<V> {
  const { node, index } = path.at(-1) as Turn<V>;
  const rebuilt = (path[depth] as Turn<V>).node;
  const kept = [...slotsOf(rebuilt)].filter((slot) => slot !== node.slots[index]);
  return { depth, subtree: buildStatic(kept, capacity), rebuilt };
}
