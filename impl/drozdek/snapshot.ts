import type { SlotNode, StoredKey } from "./node.ts";
import { mapNodes } from "./traverse.ts";

export interface AtomicSnapshot<V = string> {
  /** Whole keys, tails included. */
  keys: string[];
  values: V[];
  children?: (AtomicSnapshot<V> | null)[];
  /** Which keys are cut short in the node. Absent if none is. */
  overflowed?: boolean[];
}

export function snapshotOf<V>(
  root: SlotNode<V> | null,
  wholeKey: (stored: StoredKey) => string,
): AtomicSnapshot<V> | null {
  return mapNodes<V, AtomicSnapshot<V>>(root, ({ slots }, children) => {
    const node: AtomicSnapshot<V> = { keys: slots.map(wholeKey), values: slots.map((slot) => slot.value) };
    if (children) node.children = children;
    const overflowed = slots.map((slot) => slot.tailAddress !== undefined);
    if (overflowed.includes(true)) node.overflowed = overflowed;
    return node;
  });
}
