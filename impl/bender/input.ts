import type { Entry } from "../../spec/contract.ts";
import { compareKeys, sizeBytes } from "../../spec/keys.ts";

/** Entries by rank. The layouts choose among ranks by length alone, and never look inside a key. */
export interface SortedEntries {
  readonly keys: readonly string[];
  readonly values: readonly string[];
  readonly lengths: Uint32Array;
}

export type Entries = Iterable<Readonly<Entry<string>>>;

/** Copies the entries, and refuses any that do not strictly ascend. */
export function readSorted(sorted: Entries): SortedEntries {
  const entries = listOf(sorted);
  const keys = new Array<string>(entries.length);
  const values = new Array<string>(entries.length);
  const lengths = new Uint32Array(entries.length);
  for (let rank = 0; rank < entries.length; rank++) {
    const entry = checkedEntry(entries[rank], rank);
    const key = entry[0];
    const order = rank === 0 ? -1 : compareKeys(keys[rank - 1] as string, key);
    if (order === 0) throw new RangeError(`keys must be distinct, but ${quote(key)} is repeated`);
    if (order > 0) {
      const before = quote(keys[rank - 1] as string);
      throw new RangeError(`keys must be sorted, but entry ${rank} has ${quote(key)} after ${before}`);
    }
    keys[rank] = key;
    values[rank] = entry[1];
    lengths[rank] = sizeBytes(key);
  }
  return { keys, values, lengths };
}

export function listOf(entries: Entries): readonly unknown[] {
  if (Array.isArray(entries)) return entries;
  if (typeof entries?.[Symbol.iterator] === "function") return Array.from(entries);
  throw new TypeError("entries must be an iterable of [key, value] pairs");
}

export function checkedEntry(entry: unknown, position: number): Entry<string> {
  if (Array.isArray(entry) && typeof entry[0] === "string" && typeof entry[1] === "string") {
    return entry as Entry<string>;
  }
  throw new TypeError(`entry ${position} must be a [key, value] pair of strings`);
}

export function checkedKey(key: unknown): string {
  if (typeof key === "string") return key;
  throw new TypeError(`a key must be a string; got ${typeof key}`);
}

export function checkedValue(value: unknown): string {
  if (typeof value === "string") return value;
  throw new TypeError(`a value must be a string; got ${typeof value}`);
}

export function wholeNumber(name: string, value: unknown, least: number): number {
  if (Number.isSafeInteger(value) && (value as number) >= least) return value as number;
  const got = typeof value === "string" ? quote(value) : String(value);
  throw new RangeError(`${name} must be a whole number, at least ${least}; got ${got}`);
}

export function quote(key: string): string {
  return key.length <= 32 ? JSON.stringify(key) : `${JSON.stringify(key.slice(0, 32))}…`;
}
