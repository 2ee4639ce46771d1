import { compareBytes, separatorBetween } from "./keys.ts";
import {
  bytesOf,
  cellAt,
  cellBytes,
  childAt,
  insertCells,
  NO_KEY,
  type Page,
  removeCells,
  replaceCell,
} from "./page.ts";
import { bookmarksIn, type State } from "./state.ts";

/** Splits an overfull child in two. The parent gains a cell, and may be overfull in its turn. */
export function splitChild(state: State, parent: Page, slot: number): void {
  const { store } = state;
  const left = store.write(childAt(parent, slot));
  const right = store.allocate(left.isLeaf);
  insertCells(right, 0, removeCells(left, evenCut(left), Infinity));
  const separator = left.isLeaf ? separateLeaves(state, left, right) : takeFirstKey(right);
  insertCells(store.write(parent.id), slot + 1, [{ key: separator, child: right.id }]);
}

/**
 * The cut that leaves the halves nearest in bytes. They then differ by at most one cell, and an inner page loses at
 * most one key to its parent. No cell takes over a quarter of the room, so each half keeps at least a quarter.
 */
function evenCut({ cells, isLeaf }: Page): number {
  const total = bytesOf(cells);
  let best = { cut: 0, difference: Infinity };
  let leftBytes = 0;
  for (const [cut, cell] of cells.entries()) {
    const rightBytes = total - leftBytes - (isLeaf ? 0 : cell.key.length);
    const difference = Math.abs(leftBytes - rightBytes);
    if (difference < best.difference) best = { cut, difference };
    leftBytes += cellBytes(cell);
  }
  return best.cut;
}

function separateLeaves(state: State, left: Page, right: Page): Uint8Array {
  right.prev = left.id;
  right.next = left.next;
  if (left.next !== null) state.store.write(left.next).prev = right.id;
  left.next = right.id;

  const separator = separatorBetween(cellAt(left, left.cells.length - 1).key, cellAt(right, 0).key);
  for (const bookmark of bookmarksIn(state, left.id)) {
    if (compareBytes(bookmark.key, separator) < 0) continue;
    bookmark.leaf = right.id;
    bookmark.index -= left.cells.length;
  }
  return separator;
}

function takeFirstKey(inner: Page): Uint8Array {
  const { key, child } = cellAt(inner, 0);
  replaceCell(inner, 0, { key: NO_KEY, child });
  return key;
}
