import type { Entry, ScanOptions } from "../../spec/contract.ts";
import { compareBytes } from "./keys.ts";
import { type Cell, cellAt, childAt, countBelow, countUpTo, type Page, slotFor } from "./page.ts";
import type { Position } from "./state.ts";
import type { Store } from "./store.ts";

/** A cell, with the position just before it. */
export interface Found extends Position {
  readonly cell: Cell;
}

function descend(store: Store, chooseSlot: (page: Page) => number): Page {
  let page = store.read(store.meta.root);
  while (!page.isLeaf) page = store.read(childAt(page, chooseSlot(page)));
  return page;
}

export const leafFor = (store: Store, key: Uint8Array): Page => descend(store, (page) => slotFor(page, key));

export function before(store: Store, key: Uint8Array): Position {
  const leaf = leafFor(store, key);
  return { leaf: leaf.id, index: countBelow(leaf, key) };
}

export function after(store: Store, key: Uint8Array): Position {
  const leaf = leafFor(store, key);
  return { leaf: leaf.id, index: countUpTo(leaf, key) };
}

export const start = (store: Store): Position => ({ leaf: descend(store, () => 0).id, index: 0 });

export function end(store: Store): Position {
  const leaf = descend(store, ({ cells }) => cells.length - 1);
  return { leaf: leaf.id, index: leaf.cells.length };
}

/** The first cell after a position. Any number of leaves may be empty until they are rebalanced. */
export function following(store: Store, position: Position): Found | undefined {
  let [leaf, index] = [store.read(position.leaf), position.index];
  while (index >= leaf.cells.length) {
    if (leaf.next === null) return undefined;
    leaf = store.read(leaf.next);
    index = 0;
  }
  return { leaf: leaf.id, index, cell: cellAt(leaf, index) };
}

/** The last cell before a position. */
export function preceding(store: Store, position: Position): Found | undefined {
  let [leaf, index] = [store.read(position.leaf), position.index];
  while (index === 0) {
    if (leaf.prev === null) return undefined;
    leaf = store.read(leaf.prev);
    index = leaf.cells.length;
  }
  return { leaf: leaf.id, index: index - 1, cell: cellAt(leaf, index - 1) };
}

export function entryOf(found: Found | undefined): Entry<Uint8Array> | undefined {
  return found && [found.cell.key, found.cell.value as string];
}

export function* ascending(
  store: Store,
  { low, high, lowOpen, highOpen }: ScanOptions<Uint8Array>,
): Iterable<Entry<Uint8Array>> {
  let found = following(store, low ? (lowOpen ? after : before)(store, low) : start(store));
  while (found && (!high || isInOrder(found.cell.key, high, highOpen))) {
    yield entryOf(found) as Entry<Uint8Array>;
    found = following(store, { leaf: found.leaf, index: found.index + 1 });
  }
}

export function* descending(
  store: Store,
  { low, high, lowOpen, highOpen }: ScanOptions<Uint8Array>,
): Iterable<Entry<Uint8Array>> {
  let found = preceding(store, high ? (highOpen ? before : after)(store, high) : end(store));
  while (found && (!low || isInOrder(low, found.cell.key, lowOpen))) {
    yield entryOf(found) as Entry<Uint8Array>;
    found = preceding(store, found);
  }
}

function isInOrder(a: Uint8Array, b: Uint8Array, strictly = false): boolean {
  return strictly ? compareBytes(a, b) < 0 : compareBytes(a, b) <= 0;
}
