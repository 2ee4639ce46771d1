import { AtomicTree } from "../../../impl/drozdek/atomic-tree.ts";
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
} from "../../../impl/drozdek/node.ts";
import { askPolicy, promotionPolicies } from "../../../impl/drozdek/promotion.ts";

/** `insertBottomUp` as its figures explain it. Nothing asks whether the two halves fit. */
export class PrintedBottomUpTree extends AtomicTree {
  protected insertAt(path: readonly Turn<string>[], slot: Slot<string>): Edit<string> {
    let rising: Split<string> = { left: null, slot, right: null };
    for (let depth = path.length - 1; depth >= 0; depth--) {
      const node = incorporate(path[depth] as Turn<string>, rising);
      if (bytesOf(node.slots) <= this.capacity) return { depth, subtree: node };
      rising = this.split(node, askPolicy(promotionPolicies.quarters, node), rising.slot);
    }
    return { depth: 0, subtree: nodeOver(rising) };
  }

  protected split(node: SlotNode<string>, index: number, _newKey: Slot<string>): Split<string> {
    return splitAt(node, index);
  }
}

/** The listing to the letter: it overwrites K, then fills both halves from the keys that the node had. */
export class LiteralBottomUpTree extends PrintedBottomUpTree {
  protected override split(node: SlotNode<string>, index: number, newKey: Slot<string>): Split<string> {
    const place = node.slots.indexOf(newKey);
    if (place === index) return splitAt(node, index);
    const old = { slots: node.slots.toSpliced(place, 1), children: node.children?.toSpliced(place + 1, 1) };
    return splitAt(old, place < index ? index - 1 : index);
  }
}
