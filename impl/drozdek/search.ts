import type { Slot, SlotNode, StoredKey, Turn } from "./node.ts";

export interface Search<V> {
  /** The nodes read, from the root down. */
  readonly path: Turn<V>[];
  /** The key's slot, in the path's last node. */
  readonly found: Slot<V> | undefined;
}

export interface KeyOrder {
  compare(key: string, stored: StoredKey): number;
}

/** As in any B-tree. A search for an absent key ends in a leaf, or above an empty one. */
export function search<V>(root: SlotNode<V> | null, key: string, order: KeyOrder): Search<V> {
  const path: Turn<V>[] = [];
  for (let node = root; node; ) {
    let low = 0;
    let high = node.slots.length;
    while (low < high) {
      const middle = (low + high) >>> 1;
      const slot = node.slots[middle] as Slot<V>;
      const sign = order.compare(key, slot);
      if (sign === 0) {
        path.push({ node, index: middle });
        return { path, found: slot };
      }
      if (sign > 0) low = middle + 1;
      else high = middle;
    }
    path.push({ node, index: low });
    node = node.children?.[low] ?? null;
  }
  return { path, found: undefined };
}
