import type { Entry, Key, Oracle, ScanOptions } from "../spec/contract.ts";
import { compareKeys } from "../spec/keys.ts";

/** The reference map: one array of entries, ascending by key. */
export class SortedArray<K extends Key = Key> implements Oracle<K> {
  /** An entry is replaced, never changed, so that clones can share it. */
  protected items: Readonly<Entry<K>>[] = [];

  constructor(entries: Iterable<Readonly<Entry<K>>> = []) {
    for (const [key, value] of entries) this.set(key, value);
  }

  /** The entries themselves, without the copies that `entries` makes. */
  get contents(): readonly Readonly<Entry<K>>[] {
    return this.items;
  }

  get size(): number {
    return this.items.length;
  }

  rank(key: K): number {
    let low = 0;
    let high = this.items.length;
    while (low < high) {
      const middle = (low + high) >>> 1;
      if (compareKeys((this.items[middle] as Entry<K>)[0], key) < 0) low = middle + 1;
      else high = middle;
    }
    return low;
  }

  has(key: K): boolean {
    return this.items[this.rank(key)]?.[0] === key;
  }

  get(key: K): string | undefined {
    const entry = this.items[this.rank(key)];
    return entry?.[0] === key ? entry[1] : undefined;
  }

  set(key: K, value: string): void {
    const rank = this.rank(key);
    if (this.items[rank]?.[0] === key) this.items[rank] = [key, value];
    else this.items.splice(rank, 0, [key, value]);
  }

  insert(key: K, value: string): boolean {
    if (this.has(key)) return false;
    this.set(key, value);
    return true;
  }

  delete(key: K): boolean {
    if (!this.has(key)) return false;
    this.items.splice(this.rank(key), 1);
    return true;
  }

  entries(): Entry<K>[] {
    return this.items.map(copy);
  }

  range(low: K, high: K): Entry<K>[] {
    return this.items.slice(this.rank(low), this.rankAbove(high)).map(copy);
  }

  at(index: number): Entry<K> | undefined {
    const entry = this.items[index];
    return entry && copy(entry);
  }

  scan({ low, high, lowOpen, highOpen, reverse }: ScanOptions<K>): Entry<K>[] {
    const start = low === undefined ? 0 : lowOpen ? this.rankAbove(low) : this.rank(low);
    const end = high === undefined ? this.size : highOpen ? this.rank(high) : this.rankAbove(high);
    const entries = this.items.slice(start, end).map(copy);
    return reverse ? entries.reverse() : entries;
  }

  /** The nearest entry with a key <= this one. */
  floor(key: K): Entry<K> | undefined {
    return this.at(this.rankAbove(key) - 1);
  }

  /** The nearest entry with a key >= this one. */
  ceiling(key: K): Entry<K> | undefined {
    return this.at(this.rank(key));
  }

  popFirst(): Entry<K> | undefined {
    const entry = this.items.shift();
    return entry && copy(entry);
  }

  popLast(): Entry<K> | undefined {
    const entry = this.items.pop();
    return entry && copy(entry);
  }

  deleteRange(low: K, high: K): number {
    return this.items.splice(this.rank(low), this.rankAbove(high) - this.rank(low)).length;
  }

  /** The rank of the first key above this one. */
  protected rankAbove(key: K): number {
    const rank = this.rank(key);
    return this.items[rank]?.[0] === key ? rank + 1 : rank;
  }

  clone(): SortedArray<K> {
    const twin = new SortedArray<K>();
    twin.items = this.items.slice();
    return twin;
  }
}

function copy<K extends Key>(entry: Readonly<Entry<K>>): Entry<K> {
  return [entry[0], entry[1]];
}
