import { AtomicTree } from "../../../impl/drozdek/atomic-tree.ts";
import {
  bytesOf,
  type Edit,
  nodeOver,
  type Slot,
  type SlotNode,
  splitAt,
  type Turn,
} from "../../../impl/drozdek/node.ts";
import { askPolicy, promotionPolicies } from "../../../impl/drozdek/promotion.ts";
import { compareKeys } from "../../../spec/keys.ts";

/** `insertHybrid`. "Node plus K" is read as a union, and the new key as going into one of the halves. */
export class PrintedHybridTree extends AtomicTree {
  /** The listing has no `return` after it moves a key to the parent. */
  protected readonly returnsAfterMove: boolean = false;

  protected insertAt(path: readonly Turn<string>[], newKey: Slot<string>): Edit<string> {
    const above = path.at(-2);
    // The root hangs from a node that is no part of the tree.
    const anchor = { slots: [], children: [path[0]?.node ?? null] };
    const top = above?.node ?? anchor;
    let [parent, index, key] = [top, above?.index ?? 0, newKey];
    while (parent.children) {
      const { children } = parent;
      const node = plus(children[index], key);
      if (bytesOf(node.slots) <= this.capacity) {
        children[index] = node;
        break;
      }
      const split = splitAt(node, askPolicy(promotionPolicies.shortest, node));
      if (parent !== anchor && bytesOf([...parent.slots, split.slot]) <= this.capacity) {
        parent.slots.splice(index, 0, split.slot);
        children.splice(index, 1, split.left, split.right);
        if (this.returnsAfterMove) break;
      } else {
        parent = nodeOver(split);
        children[index] = parent;
        index = [split.left, split.right].findIndex((half) => half && bytesOf(half.slots) > this.capacity);
        const overfull = parent.children?.[index];
        if (!overfull) break;
        key = overfull.slots[askPolicy(promotionPolicies.shortest, overfull)] as Slot<string>;
      }
    }
    return above
      ? { depth: path.length - 2, subtree: top }
      : { depth: 0, subtree: anchor.children[0] ?? null };
  }
}

/** With the missing `return`, and no more: a half that is overfull after the move stays so. */
export class ReturningHybridTree extends PrintedHybridTree {
  protected override readonly returnsAfterMove = true;
}

function plus(leaf: SlotNode<string> | null | undefined, key: Slot<string>): SlotNode<string> {
  const slots = [...new Set([...(leaf?.slots ?? []), key])];
  return { slots: slots.sort((a, b) => compareKeys(a.text, b.text)), children: undefined };
}
