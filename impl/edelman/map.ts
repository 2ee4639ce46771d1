import { PracticalCollection } from "./collection.ts";
import type { PracticalOptions } from "./state.ts";

const pairOf = <K, V>(key: K, value: V): [K, V] => [key, value];

/** Edelman's B-tree as a `Map` that keeps its keys in order. */
export class PracticalMap<K, V> extends PracticalCollection<K, V, [K, V]> {
  constructor(entries?: Iterable<readonly [K, V]> | null, options: PracticalOptions<K> = {}) {
    super(options, true, pairOf);
    for (const entry of entries ?? []) this.set(checked(entry)[0], entry[1]);
  }

  /** Packs ascending entries into full nodes: `bulkAdd` for each, then `finalize`. */
  static fromSorted<K, V>(
    entries: Iterable<readonly [K, V]>,
    options?: PracticalOptions<K>,
  ): PracticalMap<K, V> {
    const map = new PracticalMap<K, V>(null, options);
    for (const entry of entries) map.bulkAdd(checked(entry)[0], entry[1]);
    map.finalize();
    return map;
  }

  get(key: K): V | undefined {
    return this.lookUp(key, undefined);
  }

  /** Adds the entry, or replaces the value of a key that is there. */
  set(key: K, value: V): this {
    this.store(key, value, true);
    return this;
  }

  /** Adds the entry only if its key is absent; true if it did. */
  insert(key: K, value: V): boolean {
    return this.store(key, value, false);
  }

  /** Appends a key above all others. False, with no change, if it equals the largest; throws if it is lower. */
  bulkAdd(key: K, value: V): boolean {
    return this.append(key, value);
  }

  entries(): IterableIterator<[K, V]> {
    return this.iterate(pairOf);
  }

  values(): IterableIterator<V> {
    return this.iterate((_key, value) => value);
  }

  forEach(callback: (value: V, key: K, map: this) => void, thisArg?: unknown): void {
    this.visitAll(thisArg === undefined ? callback : callback.bind(thisArg));
  }

  /** An independent copy with the same options and shape, in linear time. */
  clone(): PracticalMap<K, V> {
    return this.copy((options) => new PracticalMap<K, V>(null, options));
  }

  get [Symbol.toStringTag](): string {
    return "PracticalMap";
  }
}

function checked<Pair>(entry: Pair): Pair {
  if (typeof entry === "object" && entry !== null) return entry;
  throw new TypeError(`an entry must be a [key, value] pair, not ${entry === null ? "null" : typeof entry}`);
}
