import { compareKeys, sizeBytes } from "../../spec/keys.ts";
import { insertBottomUp } from "./insert-bottom-up.ts";
import { type BlockSizes, requireWholeNumber } from "./layout.ts";
import { applyEdit, leafOf, type Turn } from "./node.ts";
import { middleKey } from "./promotion.ts";
import type { KeyOrder } from "./search.ts";
import { SlotTree } from "./slot-tree.ts";
import { type AtomicSnapshot, snapshotOf } from "./snapshot.ts";
import { slotsOf } from "./traverse.ts";

export interface FixedSlotOptions extends BlockSizes {
  /** The room that every key gets, whatever its length. */
  readonly maxKeyBytes: number;
}

const wholeKeys: KeyOrder = { compare: (key, stored) => compareKeys(key, stored.text) };

/**
 * The regular B-tree that section 6 compares with: the bottom-up tree in which all keys cost the same
 * and the middle one is promoted. As in that comparison, it only grows.
 */
export class FixedSlotBTree<V = string> extends SlotTree<V> {
  /** The most children of a node: the paper's m. */
  readonly order: number;
  private readonly maxKeyBytes: number;
  private readonly slotBytes: number;

  constructor({ blockSize, pointerSize, maxKeyBytes }: FixedSlotOptions) {
    super();
    requireWholeNumber("pointerSize", pointerSize, 0);
    requireWholeNumber("maxKeyBytes", maxKeyBytes, 1);
    this.maxKeyBytes = maxKeyBytes;
    this.slotBytes = maxKeyBytes + pointerSize;
    requireWholeNumber("blockSize", blockSize, 3 * this.slotBytes, "an order of 3");
    this.order = Math.floor(blockSize / this.slotBytes);
  }

  /** A copy of the entries, ascending. */
  entries(): [string, V][] {
    return Array.from(slotsOf(this.root), (slot) => [slot.text, slot.value]);
  }

  snapshot(): AtomicSnapshot<V> | null {
    return snapshotOf(this.root, (stored) => stored.text);
  }

  protected get keyOrder(): KeyOrder {
    return wholeKeys;
  }

  protected add(path: readonly Turn<V>[], key: string, value: V): void {
    if (sizeBytes(key) > this.maxKeyBytes) {
      throw new RangeError(`a key of ${sizeBytes(key)} bytes does not fit a slot of ${this.maxKeyBytes}`);
    }
    const slot = { text: key, tailAddress: undefined, value, sizeBytes: this.slotBytes };
    const edit = this.root
      ? insertBottomUp(path, slot, (this.order - 1) * this.slotBytes, middleKey)
      : { depth: 0, subtree: leafOf([slot]) };
    this.root = applyEdit(this.root, path, edit);
    this.count++;
  }
}
