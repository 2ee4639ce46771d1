import { compareKeys, sizeBytes } from "../../spec/keys.ts";
import { insertBottomUp } from "./insert-bottom-up.ts";
import { type BlockSizes, requireStringKey, requireWholeNumber } from "./layout.ts";
import { applyEdit, leafOf, replaceValue, type SlotNode, type Step } from "./node.ts";
import { middleKey } from "./promotion.ts";
import { type KeyOrder, type Search, search } from "./search.ts";
import { type AtomicSnapshot, snapshotOf } from "./snapshot.ts";
import { type AtomicTreeShape, shapeOf, slotsOf } from "./traverse.ts";

export interface FixedSlotOptions extends BlockSizes {
  /** The room that every key gets, whatever its length. */
  readonly maxKeyBytes: number;
}

const wholeKeys: KeyOrder = { compare: (key, stored) => compareKeys(key, stored.text) };

/**
 * The regular B-tree that section 6 compares with: the bottom-up tree in which all keys cost the same
 * and the middle one is promoted. As in that comparison, it only grows.
 */
export class FixedSlotBTree<V = string> {
  /** The nodes on each search path. May be reset. */
  nodeAccesses = 0;
  /** The most children of a node: the paper's m. */
  readonly order: number;
  private readonly maxKeyBytes: number;
  private readonly slotBytes: number;
  private root: SlotNode<V> | null = null;
  private count = 0;

  constructor({ blockSize, pointerSize, maxKeyBytes }: FixedSlotOptions) {
    requireWholeNumber("pointerSize", pointerSize, 0);
    requireWholeNumber("maxKeyBytes", maxKeyBytes, 1);
    this.maxKeyBytes = maxKeyBytes;
    this.slotBytes = maxKeyBytes + pointerSize;
    requireWholeNumber("blockSize", blockSize, 3 * this.slotBytes, "an order of 3");
    this.order = Math.floor(blockSize / this.slotBytes);
  }

  get size(): number {
    return this.count;
  }

  get(key: string): V | undefined {
    return this.find(key).found?.value;
  }

  set(key: string, value: V): this {
    const { path, found } = this.find(key);
    if (found) replaceValue(path, value);
    else this.add(path, key, value);
    return this;
  }

  /** Adds only if absent; true if added. */
  insert(key: string, value: V): boolean {
    const { path, found } = this.find(key);
    if (!found) this.add(path, key, value);
    return !found;
  }

  /** A copy of the entries, ascending. */
  entries(): [string, V][] {
    return Array.from(slotsOf(this.root), (slot) => [slot.text, slot.value]);
  }

  snapshot(): AtomicSnapshot<V> | null {
    return snapshotOf(this.root, (stored) => stored.text);
  }

  shape(): AtomicTreeShape {
    return shapeOf(this.root);
  }

  private find(key: string): Search<V> {
    requireStringKey(key);
    const result = search(this.root, key, wholeKeys);
    this.nodeAccesses += result.path.length;
    return result;
  }

  private add(path: readonly Step<V>[], key: string, value: V): void {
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
