import { PracticalCollection } from "./collection.ts";
import type { PracticalOptions } from "./state.ts";

/** Edelman's B-tree as a `Set` that keeps its keys in order. Its nodes have no room for values. */
export class PracticalSet<K> extends PracticalCollection<K, undefined, K> {
  constructor(keys?: Iterable<K> | null, options: PracticalOptions<K> = {}) {
    super(options, false, (key) => key);
    for (const key of keys ?? []) this.add(key);
  }

  /** Packs ascending keys into full nodes: `bulkAdd` for each, then `finalize`. */
  static fromSorted<K>(keys: Iterable<K>, options?: PracticalOptions<K>): PracticalSet<K> {
    const set = new PracticalSet<K>(null, options);
    for (const key of keys) set.bulkAdd(key);
    set.finalize();
    return set;
  }

  add(key: K): this {
    this.insert(key);
    return this;
  }

  /** As `add`, but true if the key is new. */
  insert(key: K): boolean {
    return this.store(key, undefined, false);
  }

  /** Appends a key above all others. False, with no change, if it equals the largest; throws if it is lower. */
  bulkAdd(key: K): boolean {
    return this.append(key, undefined);
  }

  values(): IterableIterator<K> {
    return this.keys();
  }

  entries(): IterableIterator<[K, K]> {
    return this.iterate((key) => [key, key]);
  }

  forEach(callback: (value: K, key: K, set: this) => void, thisArg?: unknown): void {
    this.visitAll((_value, key) => callback.call(thisArg, key, key, this));
  }

  /** An independent copy with the same options and shape, in linear time. */
  clone(): PracticalSet<K> {
    return this.copy((options) => new PracticalSet<K>(null, options));
  }

  get [Symbol.toStringTag](): string {
    return "PracticalSet";
  }
}
