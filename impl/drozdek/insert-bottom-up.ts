import {
  bytesOf,
  type Edit,
  incorporate,
  nodeOver,
  type Slot,
  type Split,
  splitAt,
  type Turn,
} from "./node.ts";
import { askPolicy, type PromotionPolicy } from "./promotion.ts";

/** Section 4. The path ends in a leaf. Each overfull node on it splits and sends one key up. */
export function insertBottomUp<V>(
  path: readonly Turn<V>[],
  slot: Slot<V>,
  capacity: number,
  policy: PromotionPolicy,
): Edit<V> {
  let rising: Split<V> = { left: null, slot, right: null };
  for (let depth = path.length - 1; depth >= 0; depth--) {
    const node = incorporate(path[depth] as Turn<V>, rising);
    if (bytesOf(node.slots) <= capacity) return { depth, subtree: node };
    rising = splitAt(node, nearestGoodSplit(node.slots, askPolicy(policy, node), capacity));
  }
  return { depth: 0, subtree: nodeOver(rising) };
}

/**
 * The paper splits wherever its rule says, which can leave a half that is still overfull. This moves
 * the split just far enough for both halves to fit and hold a key. No entry is over half the capacity,
 * so the key that covers the middle byte always qualifies.
 */
function nearestGoodSplit(slots: readonly Slot<unknown>[], wanted: number, capacity: number): number {
  let index = Math.min(Math.max(wanted, 1), slots.length - 2);
  while (bytesOf(slots.slice(0, index)) > capacity) index--;
  while (bytesOf(slots.slice(index + 1)) > capacity) index++;
  return index;
}
