import type { Cursor } from "./cursor.ts";

/** A cursor as a JavaScript iterator, which a generator would make several times slower. */
export class CursorIterator<K, V, Item> implements IterableIterator<Item> {
  private readonly cursor: Cursor<K, V>;
  private readonly itemOf: (key: K, value: V) => Item;

  constructor(cursor: Cursor<K, V>, itemOf: (key: K, value: V) => Item) {
    this.cursor = cursor;
    this.itemOf = itemOf;
  }

  next(): IteratorResult<Item, undefined> {
    return this.cursor.next(this.itemOf);
  }

  [Symbol.iterator](): this {
    return this;
  }
}

// Inheriting from the built-in iterators' prototype brings `map`, `take` and the rest, where Node has them.
Object.setPrototypeOf(CursorIterator.prototype, Object.getPrototypeOf(Object.getPrototypeOf([].values())));
