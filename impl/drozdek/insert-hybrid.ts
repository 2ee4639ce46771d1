import {
  bytesOf,
  type Edit,
  incorporate,
  nodeOver,
  type Slot,
  type SlotNode,
  type Split,
  splitAt,
  type Turn,
} from "./node.ts";
import { askPolicy, type PromotionPolicy } from "./promotion.ts";

/**
 * Section 5. The path ends in a leaf, and only leaves split. The promoted key goes up if the parent has
 * room; if not, it stays where it is and the halves go down.
 */
export function insertHybrid<V>(
  path: readonly Turn<V>[],
  slot: Slot<V>,
  capacity: number,
  policy: PromotionPolicy,
): Edit<V> {
  const depth = path.length - 1;
  const leaf = incorporate(path[depth] as Turn<V>, { left: null, slot, right: null });
  if (bytesOf(leaf.slots) <= capacity) return { depth, subtree: leaf };

  const split = splitAt(leaf, askPolicy(policy, leaf));
  const parent = path[depth - 1];
  const goesUp = parent !== undefined && hasRoom(parent.node, split, capacity);
  const subtree = goesUp ? incorporate(parent, split) : nodeOver(split);
  splitOverfullHalves(subtree, capacity, policy);
  return { depth: goesUp ? depth - 1 : depth, subtree };
}

/**
 * A short key from near one end frees little room, so a half can still be overfull, whichever way the
 * key went. At most one half is, as the leaf held at most 3/2 of the capacity. Changes `top`, a new node.
 */
function splitOverfullHalves<V>(top: SlotNode<V>, capacity: number, policy: PromotionPolicy): void {
  for (let parent = top; parent.children; ) {
    const { slots, children } = parent;
    const index = children.findIndex((child) => child !== null && bytesOf(child.slots) > capacity);
    const half = children[index];
    if (!half) return;
    const split = splitAt(half, askPolicy(policy, half));
    if (hasRoom(parent, split, capacity)) {
      slots.splice(index, 0, split.slot);
      children.splice(index, 1, split.left, split.right);
    } else {
      parent = nodeOver(split);
      children[index] = parent;
    }
  }
}

function hasRoom<V>(node: SlotNode<V>, { slot }: Split<V>, capacity: number): boolean {
  return bytesOf(node.slots) + slot.sizeBytes <= capacity;
}
