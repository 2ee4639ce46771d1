import type { Entry, Tree } from "../../spec/contract.ts";
import type { Pair } from "../run/judge.ts";
import type { StateHash } from "./state-hash.ts";

/** A graph with more parts than this holds a heap or a database, not a few nodes. */
const MOST_PARTS = 20_000;

const TAG = { key: 1, value: 2, text: 3, number: 4, other: 5, again: 6, object: 7 } as const;

/** What was met so far, numbered in order. */
export type Seen = Map<unknown, number>;

/** The state of live trees and their oracles, sharing included. False if some of it is hidden. */
export function hashTrees(hash: StateHash, pairs: readonly Pair[]): boolean {
  const seen: Seen = new Map();
  if (!pairs.every(({ tree }) => !usesClosures(tree) && hashGraph(hash, tree, seen, true))) return false;
  const shows = ([key]: Readonly<Entry>): boolean => hash.met(hash.mapping.slotOf(key) ?? -1);
  if (!pairs.every(({ oracle }) => oracle.contents.every(shows))) return false;
  return pairs.every(({ oracle }) => hashGraph(hash, oracle.entries().flat(), seen, true));
}

/**
 * Hashes all that can be reached from a value. Returns false if part of it cannot be read.
 * With `holdsValues`, a string that looks like one of our values counts by its size and where it was first met.
 */
export function hashGraph(hash: StateHash, root: unknown, seen: Seen, holdsValues: boolean): boolean {
  const pending: unknown[] = [root];
  for (let parts = 0; pending.length > 0; parts++) {
    const item = pending.pop();
    const isValue = holdsValues && typeof item === "string" && hash.mapping.isValue(item);
    if (!isValue && (typeof item !== "object" || item === null)) {
      hashAtom(hash, item);
    } else if (seen.has(item)) {
      hash.word(TAG.again);
      hash.word(seen.get(item) as number);
    } else if (typeof item === "string") {
      seen.set(item, seen.size);
      hash.word(TAG.value);
      hash.word(item.length);
    } else {
      seen.set(item, seen.size);
      const inside = partsOf(item as object);
      if (!inside || parts + pending.length + inside.length > MOST_PARTS) return false;
      hash.word(TAG.object);
      hash.word(inside.length);
      for (let i = inside.length - 1; i >= 0; i--) pending.push(inside[i]);
    }
  }
  return true;
}

function partsOf(item: object): ArrayLike<unknown> | undefined {
  if (Array.isArray(item)) return item;
  if (ArrayBuffer.isView(item))
    return item instanceof DataView ? new Uint8Array(item.buffer) : (item as Uint8Array);
  if (item instanceof ArrayBuffer) return new Uint8Array(item);
  if (item instanceof Map) return [...item.keys(), ...item.values()];
  if (item instanceof Set) return [...item];
  if (item instanceof WeakRef) return [item.deref()];
  if (item instanceof WeakMap || item instanceof WeakSet || hasPrivateFields(item)) return undefined;
  const fields = Reflect.ownKeys(item);
  const parts: unknown[] = [];
  for (const field of fields) parts.push(field, (item as Record<string | symbol, unknown>)[field]);
  return parts;
}

export function hashAtom(hash: StateHash, atom: unknown): void {
  if (hash.mapping.slotOf(atom) !== undefined) {
    hash.word(TAG.key);
    hash.key(atom as string);
  } else if (typeof atom === "number") {
    hash.word(TAG.number);
    hash.number(atom);
  } else {
    hash.word(typeof atom === "string" ? TAG.text : TAG.other);
    hash.text(typeof atom === "function" ? "" : String(atom));
  }
}

const privacy = new WeakMap<object, boolean>();

function hasPrivateFields(item: object): boolean {
  const prototype: object | null = Object.getPrototypeOf(item);
  if (prototype === null) return false;
  const hidden =
    privacy.get(prototype) ?? (/\.#\w/.test(String(prototype.constructor)) || hasPrivateFields(prototype));
  privacy.set(prototype, hidden);
  return hidden;
}

/** A method that was made for this one tree and never says `this` keeps its state in a closure. */
function usesClosures(tree: Tree): boolean {
  return ["get", "set", "insert", "delete"].some(
    (name) => Object.hasOwn(tree, name) && !/\bthis\b/.test(String(tree[name as "get"])),
  );
}
