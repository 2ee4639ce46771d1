import { type Cell, childAt, insertCells, type Page, removeCells, replaceCell } from "./page.ts";
import { bookmarksIn, type State } from "./state.ts";

/** Moves the cells of child `slot + 1` into child `slot`, which may then be overfull. */
export function mergeChildren(state: State, parent: Page, slot: number): void {
  const { store } = state;
  const left = store.write(childAt(parent, slot));
  const right = store.write(childAt(parent, slot + 1));
  const [separator] = removeCells(store.write(parent.id), slot + 1, 1) as [Cell];
  if (left.isLeaf) joinLeaves(state, left, right);
  else replaceCell(right, 0, { key: separator.key, child: childAt(right, 0) });
  insertCells(left, left.cells.length, right.cells);
  store.free(right.id);
}

function joinLeaves(state: State, left: Page, right: Page): void {
  left.next = right.next;
  if (right.next !== null) state.store.write(right.next).prev = left.id;

  for (const bookmark of bookmarksIn(state, right.id)) {
    bookmark.leaf = left.id;
    bookmark.index += left.cells.length;
  }
}
