import { types } from "node:util";
import { itemsOf } from "./object-kinds.ts";

type Fields = Record<string, unknown>;
type List = { length: number; [index: number]: unknown };
type Collection = Map<unknown, unknown> | Set<unknown>;

/** An object, and what it held: a record's names and contents in turn, or the items of anything else. */
interface Saved<T> {
  readonly item: T;
  readonly parts: unknown[];
}

const NOTHING: readonly object[] = [];

/** The graph holds nothing else, or `Checkpoint` could not put it back. */
export function canBeRestored(item: object, kind: string): boolean {
  return kind === "record" || kind === "list" || types.isMap(item) || types.isSet(item);
}

/**
 * What each object of a graph holds at one moment. The explorer makes a move on the tree itself and then puts back what
 * changed, which costs less than a clone or a replay, and needs no trust in `clone()`.
 */
export class Checkpoint {
  private readonly records: Saved<Fields>[] = [];
  private readonly lists: Saved<List>[] = [];
  private readonly collections: Saved<Collection>[] = [];
  /** What `changedObjects` last found. */
  private changed: Saved<object>[] | undefined;

  constructor(roots: readonly object[]) {
    const objects = new Set(roots);
    for (const item of objects) {
      let parts: unknown[] = [];
      if (Array.isArray(item) || ArrayBuffer.isView(item)) {
        parts = Array.prototype.slice.call(item);
        this.lists.push({ item: item as List, parts });
      } else if (Symbol.iterator in item && isCollection(item)) {
        parts = Array.from(itemsOf(item));
        this.collections.push({ item, parts });
      } else {
        for (const field in item) parts.push(field, (item as Fields)[field]);
        this.records.push({ item: item as Fields, parts });
      }
      for (const part of parts) if (typeof part === "object" && part !== null) objects.add(part);
    }
  }

  /** Those that no longer hold what they did. */
  changedObjects(): readonly object[] {
    const changed: Saved<object>[] = [];
    for (const saved of this.lists) if (!isSameList(saved.item, saved.parts)) changed.push(saved);
    for (const saved of this.records) if (!isSameRecord(saved.item, saved.parts)) changed.push(saved);
    for (const saved of this.collections)
      if (!isSameList(itemsOf(saved.item), saved.parts)) changed.push(saved);
    this.changed = changed;
    return changed.length > 0 ? changed.map(({ item }) => item) : NOTHING;
  }

  /** Says that the graph may have changed again since `changedObjects`. */
  forgetChanges(): void {
    this.changed = undefined;
  }

  /** False if the subject has frozen something since. */
  restore(): boolean {
    if (!this.changed) this.changedObjects();
    try {
      for (const { item, parts } of this.changed ?? []) {
        if (Array.isArray(item) || ArrayBuffer.isView(item)) restoreList(item as List, parts);
        else if (Symbol.iterator in item && isCollection(item)) restoreCollection(item, parts);
        else restoreRecord(item as Fields, parts);
      }
      return true;
    } catch {
      return false;
    } finally {
      this.forgetChanges();
    }
  }
}

const isCollection = (item: object): item is Collection => types.isMap(item) || types.isSet(item);

function isSameList(list: ArrayLike<unknown>, parts: readonly unknown[]): boolean {
  if (list.length !== parts.length) return false;
  for (let i = 0; i < parts.length; i++) if (list[i] !== parts[i]) return false;
  return true;
}

function isSameRecord(record: Fields, parts: readonly unknown[]): boolean {
  let at = 0;
  for (const field in record) if (parts[at++] !== field || parts[at++] !== record[field]) return false;
  return at === parts.length;
}

function restoreList(list: List, parts: readonly unknown[]): void {
  // Setting the length is a call into the runtime, and `pop` is not.
  while (list.length > parts.length) (list as unknown[]).pop();
  for (let i = 0; i < parts.length; i++) {
    if (parts[i] !== undefined || i in parts) list[i] = parts[i];
    else delete list[i];
  }
  if (list.length < parts.length) list.length = parts.length;
}

function restoreRecord(record: Fields, parts: readonly unknown[]): void {
  let at = 0;
  for (const field in record) {
    at = parts[at] === field ? at + 2 : Infinity;
    if (at !== Infinity && record[field] !== parts[at - 1]) record[field] = parts[at - 1];
  }
  if (at === parts.length) return;
  // It has gained or lost a field. An inherited method is listed too, and is still there.
  for (const field of Object.keys(record)) delete record[field];
  for (let i = 0; i < parts.length; i += 2) {
    const [field, content] = [parts[i] as string, parts[i + 1]];
    if (!(field in record) || record[field] !== content) record[field] = content;
  }
}

function restoreCollection(collection: Collection, parts: readonly unknown[]): void {
  const size = types.isMap(collection) ? parts.length / 2 : parts.length;
  collection.clear();
  for (let i = 0; i < size; i++) {
    if (types.isMap(collection)) collection.set(parts[i], parts[size + i]);
    else collection.add(parts[i]);
  }
}
