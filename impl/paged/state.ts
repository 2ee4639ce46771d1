import type { PageId } from "./page.ts";
import type { Store } from "./store.ts";

/** The place before cell `index` of a leaf, or after its last cell. */
export interface Position {
  leaf: PageId;
  index: number;
}

/** Where a cursor stands. `leaf` covers `key`, and has `index` keys below it. The key may have been deleted. */
export interface Bookmark extends Position {
  readonly key: Uint8Array;
}

/** What the procedures of one tree share. */
export interface State {
  readonly store: Store;
  /** Those of the cursors that stand somewhere. Whatever moves a cell must adjust them. */
  readonly bookmarks: Set<Bookmark>;
  /** The leaves that await rebalancing, each with a key that leads to it, since it may hold none. */
  readonly underfull: Map<PageId, Uint8Array>;
  /** Whether to rebalance after each write, as LMDB does, or only at a commit, as bbolt does. */
  readonly mergesAtOnce: boolean;
}

export function bookmarksIn({ bookmarks }: State, leaf: PageId): Bookmark[] {
  return [...bookmarks].filter((bookmark) => bookmark.leaf === leaf);
}
