import { type Mutant, patch } from "../mutant.ts";

/** Faults in how the paged tree moves a cursor, and keeps its place across writes. */
export const cursorFaults: readonly Mutant[] = [
  {
    name: "cursor-on-freed-leaf",
    tree: "paged",
    fault: "A merge leaves the cursors of the right leaf on the page that it frees.",
    reportedIn: "LMDB ITS#8299 and ITS#8304",
    breaks: ["ordered-map/answer", "ordered-map/no-throw"],
    patches: [patch("paged/merge", "bookmarksIn(state, right.id)", "[]")],
  },
  {
    name: "second-cursor-not-moved",
    tree: "paged",
    fault: "A split adjusts only one of the cursors in the leaf.",
    breaks: ["ordered-map/answer"],
    patches: [patch("paged/split", "bookmarksIn(state, left.id)", "bookmarksIn(state, left.id).slice(0, 1)")],
  },
  {
    name: "cursor-shifted-by-own-key",
    tree: "paged",
    fault: "When a cursor's deleted key is added again, the cursor is pushed past it.",
    breaks: ["ordered-map/answer"],
    patches: [
      patch("paged/write", "compareBytes(key, bookmark.key) < 0", "compareBytes(key, bookmark.key) <= 0"),
    ],
  },
  {
    name: "cursor-inside-deleted-range",
    tree: "paged",
    fault: "A cursor inside a deleted range moves back by the whole length of the range.",
    breaks: ["ordered-map/answer"],
    patches: [
      patch("paged/write", "Math.max(index, bookmark.index - count)", "Math.max(0, bookmark.index - count)"),
    ],
  },
  {
    name: "next-skips-after-delete",
    tree: "paged",
    fault: "A cursor whose entry was deleted skips the one that took its place.",
    breaks: ["ordered-map/answer"],
    patches: [patch("paged/cursor", "isOnEntry ? index + 1 : index", "index + 1")],
  },
  {
    name: "prev-stops-at-empty-leaf",
    tree: "paged",
    fault: "A cursor that walks backwards stops at a leaf that the open transaction has emptied.",
    reportedIn: "bbolt 1.3.6",
    breaks: ["ordered-map/answer"],
    patches: [
      patch(
        "paged/cursor",
        "return this.moveTo(preceding(this.state.store, this.place()));",
        `const { store } = this.state;
        const { leaf, index } = this.place();
        const { prev } = store.read(leaf);
        const stops = index === 0 && prev !== null && store.read(prev).cells.length === 0;
        return this.moveTo(stops ? undefined : preceding(store, this.place()));`,
      ),
    ],
  },
  {
    name: "last-never-returns",
    tree: "paged",
    fault: "`last` never returns once the open transaction has emptied a tree of several leaves.",
    reportedIn: "bbolt 1.5.0",
    breaks: ["ordered-map/returns"],
    patches: [
      patch(
        "paged/cursor",
        "last() {",
        `last() {
        const { store } = this.state;
        while (!store.read(store.meta.root).isLeaf && !preceding(store, end(store)));`,
      ),
    ],
  },
  {
    name: "first-skips-one-empty-leaf",
    tree: "paged",
    fault: "`first` steps over one emptied leaf, but not over two.",
    breaks: ["ordered-map/answer"],
    patches: [
      patch(
        "paged/cursor",
        "first() {",
        `first() {
        const { store } = this.state;
        const { cells, next } = store.read(start(store).leaf);
        if (cells.length === 0 && next !== null && store.read(next).cells.length === 0) return this.moveTo(undefined);`,
      ),
    ],
  },
  {
    name: "seek-past-large-leaf",
    tree: "paged",
    fault: "A seek past the last key of a leaf with 32 keys or more finds nothing.",
    reportedIn: "tidwall/btree, issue 16",
    breaks: ["ordered-map/answer"],
    patches: [
      patch(
        "paged/cursor",
        "seek(key) {",
        `seek(key) {
        const { leaf, index } = before(this.state.store, key);
        if (index >= 32 && index === this.state.store.read(leaf).cells.length) return this.moveTo(undefined);`,
      ),
    ],
  },
  {
    name: "cursor-delete-not-dirty",
    tree: "paged",
    fault: "A cursor deletes from the page that it holds without marking it dirty.",
    breaks: ["ordered-map/answer"],
    patches: [
      patch(
        "paged/cursor",
        "removeRange(this.state, key, key);",
        `const { dirty } = this.state.store;
        const wasDirty = dirty.has(leaf);
        removeRange(this.state, key, key);
        if (!wasDirty) dirty.delete(leaf);`,
      ),
    ],
  },
  {
    name: "close-untracks-others",
    tree: "paged",
    fault: "Closing a cursor stops writes from adjusting the other cursors in its leaf.",
    breaks: ["ordered-map/answer"],
    patches: [
      patch("paged/state", "bookmark.leaf === leaf", "bookmark.leaf === leaf && !bookmark.isUntracked"),
      patch("paged/cursor", "this.close();", "this.forget();"),
      patch(
        "paged/cursor",
        "close() {",
        `close() {
          for (const other of this.state.bookmarks) other.isUntracked ||= other.leaf === this.bookmark?.leaf;
          this.forget();
        }
        forget() {`,
      ),
    ],
  },
];
