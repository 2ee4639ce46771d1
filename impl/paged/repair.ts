import { mergeChildren } from "./merge.ts";
import { childAt, HEADER_BYTES, insertCells, NO_KEY, type Page, quarterOfRoom, slotFor } from "./page.ts";
import { splitChild } from "./split.ts";
import type { State } from "./state.ts";
import type { Store } from "./store.ts";

export const isOverfull = (page: Page): boolean => page.freeBytes < 0;

export function isUnderfull({ pageBytes }: Store, page: Page): boolean {
  return pageBytes - HEADER_BYTES - page.freeBytes < quarterOfRoom(pageBytes);
}

/** Two underfull leaves may merge into one that is still underfull. The other's key then leads to it again. */
export function rebalance(state: State): void {
  for (const key of state.underfull.values()) repairPath(state, key);
  state.underfull.clear();
}

/** Splits or merges the pages on the way to a key, from the leaf up. */
export function repairPath(state: State, key: Uint8Array): void {
  const { store } = state;
  const root = store.read(store.meta.root);
  repairBelow(state, root, key);
  if (isOverfull(root)) {
    const above = store.allocate(false);
    insertCells(above, 0, [{ key: NO_KEY, child: root.id }]);
    splitChild(state, above, 0);
    store.meta.root = above.id;
  } else if (!root.isLeaf && root.cells.length === 1) {
    store.meta.root = childAt(root, 0);
    store.free(root.id);
  }
}

function repairBelow(state: State, page: Page, key: Uint8Array): void {
  if (page.isLeaf) return;
  const { store } = state;
  let slot = slotFor(page, key);
  const child = (): Page => store.read(childAt(page, slot));
  repairBelow(state, child(), key);
  if (isUnderfull(store, child())) {
    slot = Math.max(0, slot - 1);
    mergeChildren(state, page, slot);
  }
  // After a merge, this shares the cells out between the two siblings.
  if (isOverfull(child())) splitChild(state, page, slot);
}
