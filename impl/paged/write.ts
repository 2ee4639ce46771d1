import { compareBytes } from "./keys.ts";
import {
  type Cell,
  countBelow,
  countUpTo,
  hasKeyAt,
  insertCells,
  type Page,
  removeCells,
  replaceCell,
} from "./page.ts";
import { isOverfull, isUnderfull, rebalance, repairPath } from "./repair.ts";
import { bookmarksIn, type State } from "./state.ts";
import { before, following, leafFor } from "./walk.ts";

export function put(state: State, cell: Cell): void {
  const { store } = state;
  const { key } = cell;
  const leaf = store.write(leafFor(store, key).id);
  const index = countBelow(leaf, key);
  if (hasKeyAt(leaf, index, key)) {
    replaceCell(leaf, index, cell);
    noteIfUnderfull(state, leaf, key);
  } else {
    insertCells(leaf, index, [cell]);
    store.meta.entryCount++;
    for (const bookmark of bookmarksIn(state, leaf.id))
      if (compareBytes(key, bookmark.key) < 0) bookmark.index++;
  }
  if (isOverfull(leaf)) repairPath(state, key);
  if (state.mergesAtOnce) rebalance(state);
}

/** Removes low <= key <= high, a leaf at a time, and gives how many. */
export function removeRange(state: State, low: Uint8Array, high: Uint8Array): number {
  const { store } = state;
  let removed = 0;
  let found = following(store, before(store, low));
  while (found && compareBytes(found.cell.key, high) <= 0) {
    const { index, cell } = found;
    const leaf = store.write(found.leaf);
    const count = removeCells(leaf, index, countUpTo(leaf, high) - index).length;
    for (const bookmark of bookmarksIn(state, leaf.id))
      if (bookmark.index > index) bookmark.index = Math.max(index, bookmark.index - count);
    noteIfUnderfull(state, leaf, cell.key);
    removed += count;
    found = following(store, found);
  }
  store.meta.entryCount -= removed;
  if (state.mergesAtOnce) rebalance(state);
  return removed;
}

function noteIfUnderfull(state: State, leaf: Page, key: Uint8Array): void {
  if (isUnderfull(state.store, leaf)) state.underfull.set(leaf.id, key);
}
