import { add } from "./add.ts";
import { bulkAdd, finalize, finalizeThen } from "./bulk.ts";
import { copyTree, type PracticalSnapshot, snapshotOf } from "./copy.ts";
import { ASCENDING, Cursor, DESCENDING, type Direction, type Start } from "./cursor.ts";
import { forEachEntry } from "./for-each.ts";
import { CursorIterator } from "./iterator.ts";
import { isOrderable, orderable } from "./natural-order.ts";
import { valueAt } from "./node.ts";
import { remove } from "./remove.ts";
import { compareBy, search } from "./search.ts";
import { idleState, type PracticalOptions, type TreeState } from "./state.ts";

/** What the map and the set share. An `Item` is a `[key, value]` pair of the map, or a key of the set. */
export abstract class PracticalCollection<K, V, Item> implements Iterable<Item> {
  readonly #tree: TreeState<K, V>;
  readonly #itemOf: (key: K, value: V) => Item;

  protected constructor(
    options: PracticalOptions<K>,
    hasValues: boolean,
    itemOf: (key: K, value: V) => Item,
  ) {
    this.#tree = idleState(options, hasValues);
    this.#itemOf = itemOf;
  }

  get size(): number {
    return this.#tree.size;
  }

  has(key: K): boolean {
    return this.lookUp(key, ABSENT) !== ABSENT;
  }

  /** True if the key was there. */
  delete(key: K): boolean {
    const tree = this.#tree;
    if (!isOrderable(tree, key)) return false;
    return tree.unfinalized ? finalizeThen(tree, () => remove(tree, key)) : remove(tree, key);
  }

  clear(): void {
    const tree = this.#tree;
    tree.root = undefined;
    tree.height = 0;
    tree.size = 0;
    tree.unfinalized = false;
    tree.version++;
  }

  /** Rebalances the right edge after `bulkAdd`. Any other change does this first, if it is still due. */
  finalize(): void {
    finalize(this.#tree);
  }

  /** The item with the smallest key. */
  first(): Item | undefined {
    return this.#nearest(ASCENDING, "end");
  }

  /** The item with the largest key. */
  last(): Item | undefined {
    return this.#nearest(DESCENDING, "end");
  }

  /** The item with the largest key <= `key`. */
  floor(key: K): Item | undefined {
    return this.#nearest(DESCENDING, "at-key", key);
  }

  /** The item with the smallest key >= `key`. */
  ceiling(key: K): Item | undefined {
    return this.#nearest(ASCENDING, "at-key", key);
  }

  /** The item with the largest key < `key`. */
  lower(key: K): Item | undefined {
    return this.#nearest(DESCENDING, "past-key", key);
  }

  /** The item with the smallest key > `key`. */
  higher(key: K): Item | undefined {
    return this.#nearest(ASCENDING, "past-key", key);
  }

  [Symbol.iterator](): IterableIterator<Item> {
    return this.iterate(this.#itemOf);
  }

  keys(): IterableIterator<K> {
    return this.iterate((key) => key);
  }

  /** Every item, from the largest key down. */
  descending(): IterableIterator<Item> {
    return new CursorIterator(this.#cursor(DESCENDING, "end"), this.#itemOf);
  }

  /** The items with keys >= `key`, upward. */
  ascendingFrom(key: K): IterableIterator<Item> {
    return new CursorIterator(this.#cursor(ASCENDING, "at-key", key), this.#itemOf);
  }

  /** The items with keys <= `key`, downward. */
  descendingFrom(key: K): IterableIterator<Item> {
    return new CursorIterator(this.#cursor(DESCENDING, "at-key", key), this.#itemOf);
  }

  /** The items with `low` <= key <= `high`, upward. */
  range(low: K, high: K): IterableIterator<Item> {
    return this.#upTo(this.#cursor(ASCENDING, "at-key", low), orderable(this.#tree, high));
  }

  /** A copy of the nodes as plain data; null if the tree is empty. */
  snapshot(): PracticalSnapshot<K, V> | null {
    return snapshotOf(this.#tree);
  }

  /** What `console.log` shows. */
  [Symbol.for("nodejs.util.inspect.custom")](): Item[] {
    return [...this];
  }

  protected lookUp<Fallback>(key: K, fallback: Fallback): V | Fallback {
    const tree = this.#tree;
    let node = isOrderable(tree, key) ? tree.root : undefined;
    while (node) {
      const found = search(node, key, tree.compare);
      if (found >= 0) return valueAt(node, found);
      node = node.children?.[~found];
    }
    return fallback;
  }

  protected store(given: K, value: V, replace: boolean): boolean {
    const tree = this.#tree;
    const key = orderable(tree, given);
    if (tree.unfinalized) return finalizeThen(tree, () => add(tree, key, value, replace));
    return add(tree, key, value, replace);
  }

  protected append(key: K, value: V): boolean {
    return bulkAdd(this.#tree, orderable(this.#tree, key), value);
  }

  protected copy<Twin extends PracticalCollection<K, V, Item>>(
    makeEmpty: (options: PracticalOptions<K>) => Twin,
  ): Twin {
    const { maxKeys, compare, allocate } = this.#tree;
    const twin = makeEmpty({ order: maxKeys + 1, compare, allocate });
    copyTree(this.#tree, twin.#tree);
    return twin;
  }

  protected iterate<Shown>(shownOf: (key: K, value: V) => Shown): IterableIterator<Shown> {
    return new CursorIterator(this.#cursor(ASCENDING, "end"), shownOf);
  }

  protected visitAll(callback: (value: V, key: K, owner: this) => void): void {
    forEachEntry(this.#tree, callback, this);
  }

  #cursor(direction: Direction, start: Start, key?: K): Cursor<K, V> {
    return new Cursor(this.#tree, direction, start, start === "end" ? key : orderable(this.#tree, key as K));
  }

  #nearest(direction: Direction, start: Start, key?: K): Item | undefined {
    const cursor = this.#cursor(direction, start, key);
    return cursor.step() ? this.#itemOf(cursor.key, cursor.value) : undefined;
  }

  *#upTo(cursor: Cursor<K, V>, high: K): IterableIterator<Item> {
    while (cursor.step() && compareBy(this.#tree.compare, cursor.key, high) <= 0) {
      yield this.#itemOf(cursor.key, cursor.value);
    }
  }
}

const ABSENT = Symbol("absent");
