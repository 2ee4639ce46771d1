import { type Mutant, patch } from "../mutant.ts";

/** Faults in the paged tree's scans, floor and ceiling, pops and range delete. */
export const scanFaults: readonly Mutant[] = [
  {
    name: "reverse-scan-stops-at-empty-leaf",
    tree: "paged",
    fault: "A reverse scan stops at a leaf that the open transaction has emptied.",
    reportedIn: "bbolt 1.3.6",
    breaks: ["ordered-map/answer"],
    patches: [
      patch(
        "paged/walk",
        "found = preceding(store, found);",
        `const { prev } = store.read(found.leaf);
        if (found.index === 0 && prev !== null && store.read(prev).cells.length === 0) return;
        found = preceding(store, found);`,
      ),
    ],
  },
  {
    name: "reverse-scan-swaps-open-ends",
    tree: "paged",
    fault: "A reverse scan with two bounds takes `highOpen` for whether the low one is open.",
    breaks: ["ordered-map/answer"],
    patches: [patch("paged/walk", "found.cell.key, lowOpen)", "found.cell.key, high ? highOpen : lowOpen)")],
  },
  {
    name: "open-bound-skips-a-key",
    tree: "paged",
    fault: "A scan from an open bound skips one entry, even if the bound is not in the tree.",
    breaks: ["ordered-map/answer"],
    patches: [
      patch(
        "paged/walk",
        "(lowOpen ? after : before)(store, low)",
        "{ ...before(store, low), index: before(store, low).index + (lowOpen ? 1 : 0) }",
      ),
    ],
  },
  {
    name: "missing-bound-is-0xff",
    tree: "paged",
    fault: "A reverse scan with no high bound starts from the key 0xff, and misses the keys that extend it.",
    breaks: ["ordered-map/answer"],
    patches: [patch("paged/walk", ": end(store));", ": after(store, Uint8Array.of(0xff)));")],
  },
  {
    name: "crossed-bounds-swapped",
    tree: "paged",
    fault: "A scan whose bounds cross swaps them.",
    breaks: ["ordered-map/answer"],
    patches: [
      patch(
        "paged/walk",
        "let found = following(",
        "if (low && high && compareBytes(low, high) > 0) [low, high] = [high, low]; let found = following(",
      ),
    ],
  },
  {
    name: "floor-stays-in-leaf",
    tree: "paged",
    fault: "`floor` finds nothing for a key between a separator and the first key of its leaf.",
    breaks: ["ordered-map/answer"],
    patches: [
      patch(
        "paged/tree",
        "floor(key) {",
        "floor(key) { if (after(this.store, key).index === 0) return undefined;",
      ),
    ],
  },
  {
    name: "ceiling-stays-under-parent",
    tree: "paged",
    fault: "`ceiling` looks in the next leaf only if both are under the same child of the root.",
    breaks: ["ordered-map/answer"],
    patches: [
      patch(
        "paged/tree",
        "ceiling(key) {",
        `ceiling(key) {
        const root = this.store.read(this.store.meta.root);
        const found = following(this.store, before(this.store, key));
        const slotOf = (sought) => countBelow(root, Uint8Array.of(...sought, 0));
        const isTall = !root.isLeaf && !this.store.read(root.cells[0].child).isLeaf;
        if (found && isTall && slotOf(key) !== slotOf(found.cell.key)) return undefined;`,
      ),
    ],
  },
  {
    name: "pop-first-stops-at-empty-leaf",
    tree: "paged",
    fault: "`popFirst` takes an emptied first leaf for an empty tree.",
    breaks: ["ordered-map/answer"],
    patches: [
      patch(
        "paged/tree",
        "popFirst() {",
        "popFirst() { if (this.store.read(start(this.store).leaf).cells.length === 0) return undefined;",
      ),
    ],
  },
  {
    name: "pop-last-ignores-cursors",
    tree: "paged",
    fault: "`popLast` hides the cursors from the delete, so a merge that it causes does not move them.",
    breaks: ["ordered-map/answer"],
    patches: [
      patch(
        "paged/tree",
        "return this.pop(preceding(this.store, end(this.store)));",
        `const { bookmarks } = this.state;
        this.state.bookmarks = new Set();
        const entry = this.pop(preceding(this.store, end(this.store)));
        this.state.bookmarks = bookmarks;
        return entry;`,
      ),
    ],
  },
  {
    name: "range-delete-spares-high",
    tree: "paged",
    fault: "A range delete spares its high key if that is the first of a later leaf.",
    breaks: ["ordered-map/answer"],
    patches: [
      patch(
        "paged/write",
        "compareBytes(found.cell.key, high) <= 0",
        "compareBytes(found.cell.key, high) < (removed > 0 ? 0 : 1)",
      ),
    ],
  },
  {
    name: "range-delete-forgets-inner-leaves",
    tree: "paged",
    fault:
      "A range delete rebalances the leaves at its two ends, and not those that it emptied between them.",
    breaks: ["paged/min-fill"],
    patches: [
      patch(
        "paged/write",
        "noteIfUnderfull(state, leaf, cell.key);",
        `const next = following(store, found);
        if (removed === 0 || !next || compareBytes(next.cell.key, high) > 0) noteIfUnderfull(state, leaf, cell.key);`,
      ),
    ],
  },
];
