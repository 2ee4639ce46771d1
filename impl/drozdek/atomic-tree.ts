import { compareKeys } from "../../spec/keys.ts";
import { type Deletion, deleteAt } from "./delete.ts";
import { type BlockSizes, layoutOf, requireStringKey } from "./layout.ts";
import { applyEdit, type Edit, leafOf, type Slot, type SlotNode, type Turn } from "./node.ts";
import { OverflowStore } from "./overflow-store.ts";
import type { PromotionPolicy } from "./promotion.ts";
import { type KeyOrder, search } from "./search.ts";
import { SlotTree } from "./slot-tree.ts";
import { type AtomicSnapshot, snapshotOf } from "./snapshot.ts";
import { buildStatic } from "./static-build.ts";
import { mapNodes, shapeOf, slotsFrom, slotsOf } from "./traverse.ts";

export interface AtomicTreeOptions extends BlockSizes {
  /** Default: the paper's policy for the tree. */
  readonly policy?: PromotionPolicy | undefined;
}

/** An ordered map from strings of any length. Drozdek and Vujanović's trees differ only in `insertAt`. */
export abstract class AtomicTree<V = string> extends SlotTree<V> implements Iterable<[string, V]> {
  protected readonly options: AtomicTreeOptions;
  protected readonly capacity: number;
  private overflow: OverflowStore;
  private edits = 0;

  /** Starts from section 2's static tree of `sorted`, whose keys must strictly ascend. */
  constructor(options: AtomicTreeOptions, sorted: Iterable<readonly [string, V]> = []) {
    super();
    const { blockSize, pointerSize, policy } = options;
    if (policy !== undefined && typeof policy !== "function") {
      throw new TypeError(`policy must be a function; got ${typeof policy}`);
    }
    const layout = layoutOf(options);
    this.options = { blockSize, pointerSize, policy };
    this.capacity = layout.capacity;
    this.overflow = new OverflowStore(layout);
    const slots = Array.from(ascending(sorted), ([key, value]) => this.overflow.admit(key, value));
    this.root = buildStatic(slots, this.capacity);
    this.count = slots.length;
  }

  /** Adds a slot to the leaf at the end of the path. */
  protected abstract insertAt(path: readonly Turn<V>[], slot: Slot<V>): Edit<V>;

  protected deleteAt(path: readonly Turn<V>[]): Deletion<V> {
    return deleteAt(path, this.capacity);
  }

  /** How many keys have a tail in the overflow store. */
  get overflowKeys(): number {
    return this.overflow.size;
  }

  /** How often a search had to fetch such a tail. These are not among `nodeAccesses`. */
  get overflowReads(): number {
    return this.overflow.reads;
  }

  has(key: string): boolean {
    return this.find(key).found !== undefined;
  }

  delete(key: string): boolean {
    const { path, found } = this.find(key);
    if (!found) return false;
    const deletion = this.deleteAt(path);
    if (deletion.rebuilt) this.nodeAccesses += shapeOf(deletion.rebuilt).nodes;
    this.commit(path, deletion);
    this.overflow.release(found);
    this.count--;
    return true;
  }

  /** Ascending. If the tree changes meanwhile, it goes on from the last key that it gave. */
  entries(): Generator<[string, V]> {
    return this.scan("", undefined);
  }

  /** The entries with low <= key <= high. */
  range(low: string, high: string): Generator<[string, V]> {
    requireStringKey(low);
    requireStringKey(high);
    return this.scan(low, high);
  }

  [Symbol.iterator](): Generator<[string, V]> {
    return this.entries();
  }

  /** An independent copy, with its counters at zero. */
  clone(): this {
    const twin = new (this.constructor as new (options: AtomicTreeOptions) => this)(this.options);
    twin.overflow = this.overflow.clone();
    twin.root = mapNodes<V, SlotNode<V>>(this.root, ({ slots }, children) => ({
      slots: [...slots],
      children,
    }));
    twin.count = this.count;
    return twin;
  }

  snapshot(): AtomicSnapshot<V> | null {
    return snapshotOf(this.root, (slot) => this.overflow.wholeKey(slot));
  }

  protected get keyOrder(): KeyOrder {
    return this.overflow;
  }

  protected add(path: readonly Turn<V>[], key: string, value: V): void {
    const slot = this.overflow.admit(key, value);
    const endsInLeaf = path.length > 0 && !path.at(-1)?.node.children;
    try {
      this.commit(
        path,
        endsInLeaf ? this.insertAt(path, slot) : { depth: path.length, subtree: leafOf([slot]) },
      );
    } catch (error) {
      this.overflow.release(slot);
      throw error;
    }
    this.count++;
  }

  private commit(path: readonly Turn<V>[], edit: Edit<V>): void {
    this.root = applyEdit(this.root, path, edit);
    this.edits++;
  }

  private *scan(low: string, high: string | undefined): Generator<[string, V]> {
    let slots = this.slotsAtOrAfter(low);
    for (let next = slots.next(); !next.done; next = slots.next()) {
      const key = this.overflow.wholeKey(next.value);
      if (high !== undefined && compareKeys(key, high) > 0) return;
      const editsBefore = this.edits;
      yield [key, next.value.value];
      // No string lies between a key and that key with a zero byte added.
      if (this.edits !== editsBefore) slots = this.slotsAtOrAfter(`${key}\0`);
    }
  }

  private slotsAtOrAfter(key: string): Generator<Slot<V>> {
    return key === "" ? slotsOf(this.root) : slotsFrom(search(this.root, key, this.overflow).path);
  }
}

function* ascending<Entry extends readonly [string, unknown]>(entries: Iterable<Entry>): Generator<Entry> {
  let previous: string | undefined;
  let index = 0;
  for (const entry of entries) {
    requireStringKey(entry[0]);
    if (previous !== undefined && compareKeys(previous, entry[0]) >= 0) {
      throw new RangeError(`the keys must strictly ascend; the one at index ${index} does not`);
    }
    previous = entry[0];
    index++;
    yield entry;
  }
}
