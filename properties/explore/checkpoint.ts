import { types } from "node:util";
import { itemsOf } from "./object-kinds.ts";

type Fields = Record<string, unknown>;
type List = { length: number; [index: number]: unknown };

/** The graph holds nothing else, or `Checkpoint` could not put it back. */
export function canBeRestored(item: object, kind: string): boolean {
  return kind === "record" || kind === "list" || types.isMap(item) || types.isSet(item);
}

/**
 * What each object of a graph holds at one moment. The explorer makes a move on the tree itself and then puts back what
 * changed, which costs less than a clone or a replay, and needs no trust in `clone()`.
 */
export class Checkpoint {
  private readonly records: Fields[] = [];
  /** For each record in turn: the name and the content of each field, and then an end mark. */
  private readonly fields: unknown[] = [];
  private readonly lists: List[] = [];
  /** For each list in turn: its length, and then its items. */
  private readonly items: unknown[] = [];
  private readonly collections: [Map<unknown, unknown> | Set<unknown>, unknown[]][] = [];

  constructor(roots: readonly object[]) {
    const objects = new Set(roots);
    const meet = (part: unknown): unknown => {
      if (typeof part === "object" && part !== null) objects.add(part);
      return part;
    };
    for (const item of objects) {
      if (Array.isArray(item) || ArrayBuffer.isView(item)) {
        const list = item as List;
        this.lists.push(list);
        this.items.push(list.length);
        for (let i = 0; i < list.length; i++) this.items.push(i in list ? meet(list[i]) : HOLE);
      } else if (Symbol.iterator in item && (types.isMap(item) || types.isSet(item))) {
        this.collections.push([item, Array.from(itemsOf(item), meet)]);
      } else {
        this.records.push(item as Fields);
        for (const field in item) this.fields.push(field, meet((item as Fields)[field]));
        this.fields.push(END);
      }
    }
  }

  isIntact(): boolean {
    const { records, fields, lists, items } = this;
    for (let i = 0, at = 0; i < lists.length; i++) {
      const list = lists[i] as List;
      if (items[at++] !== list.length) return false;
      for (let k = 0; k < list.length; k++, at++)
        if (list[k] !== items[at] && (items[at] !== HOLE || k in list)) return false;
    }
    for (let i = 0, at = 0; i < records.length; i++) {
      const record = records[i] as Fields;
      for (const field in record) if (fields[at++] !== field || fields[at++] !== record[field]) return false;
      if (fields[at++] !== END) return false;
    }
    return this.collections.length === 0 || this.collections.every(([item, saved]) => holds(item, saved));
  }

  /** False if the subject has frozen something since. */
  restore(): boolean {
    try {
      this.putBack();
      return true;
    } catch {
      return false;
    }
  }

  private putBack(): void {
    const { records, fields, lists, items } = this;
    for (let i = 0, at = 0; i < lists.length; i++) {
      const list = lists[i] as List;
      const length = items[at++] as number;
      if (list.length !== length) list.length = length;
      for (let k = 0; k < length; k++) {
        const item = items[at++];
        if (item === HOLE) delete list[k];
        else if (list[k] !== item) list[k] = item;
      }
    }
    for (let i = 0, at = 0; i < records.length; i++, at++) {
      const record = records[i] as Fields;
      const start = at;
      let hasSameFields = true;
      for (const field in record) {
        hasSameFields = fields[at] === field;
        if (!hasSameFields) break;
        if (record[field] !== fields[at + 1]) record[field] = fields[at + 1];
        at += 2;
      }
      if (!hasSameFields || fields[at] !== END) at = this.rebuild(record, start);
    }
    for (const [item, saved] of this.collections) if (!holds(item, saved)) refill(item, saved);
  }

  /** For a record that gained or lost a field. Returns the place of its end mark. */
  private rebuild(record: Fields, start: number): number {
    const { fields } = this;
    for (const field of Object.keys(record)) delete record[field];
    let at = start;
    for (; fields[at] !== END; at += 2) {
      const [field, content] = [fields[at] as string, fields[at + 1]];
      // An inherited method is listed too, and is still there.
      if (!(field in record) || record[field] !== content) record[field] = content;
    }
    return at;
  }
}

const [END, HOLE] = [Symbol("end"), Symbol("hole")];

function holds(collection: object, saved: readonly unknown[]): boolean {
  const items = itemsOf(collection);
  return items.length === saved.length && saved.every((item, i) => item === items[i]);
}

function refill(collection: Map<unknown, unknown> | Set<unknown>, saved: readonly unknown[]): void {
  const size = types.isMap(collection) ? saved.length / 2 : saved.length;
  collection.clear();
  for (let i = 0; i < size; i++) {
    if (types.isMap(collection)) collection.set(saved[i], saved[size + i]);
    else collection.add(saved[i]);
  }
}
