import { type Mutant, patch } from "../mutant.ts";

/** Faults in what the paged tree keeps at a commit, an abort, a reopening or a clone. */
export const transactionFaults: readonly Mutant[] = [
  {
    name: "overwrite-not-dirty",
    tree: "paged",
    fault: "A value is replaced by one of the same size without marking its page dirty.",
    breaks: ["ordered-map/answer"],
    patches: [
      patch(
        "paged/write",
        "const leaf = store.write(leafFor(store, key).id);",
        `const leaf = leafFor(store, key);
        const at = countBelow(leaf, key);
        if (!hasKeyAt(leaf, at, key) || leaf.cells[at].value.length !== cell.value.length) store.write(leaf.id);`,
      ),
    ],
  },
  {
    name: "neighbour-not-dirty",
    tree: "paged",
    fault: "A split changes the next leaf's link back without marking that page dirty.",
    breaks: ["ordered-map/answer", "search-tree/sibling-links"],
    patches: [patch("paged/split", "store.write(left.next)", "store.read(left.next)")],
  },
  {
    name: "parent-not-dirty",
    tree: "paged",
    fault: "A merge takes a cell from the parent without marking that page dirty.",
    breaks: ["search-tree/contents"],
    patches: [patch("paged/merge", "store.write(parent.id)", "parent")],
  },
  {
    name: "abort-keeps-new-root",
    tree: "paged",
    fault: "An abort restores all but the number of the root page.",
    breaks: ["ordered-map/no-throw"],
    patches: [
      patch("paged/store", "{ ...this.committedMeta }", "{ ...this.committedMeta, root: this.meta.root }"),
    ],
  },
  {
    name: "abort-keeps-freed-pages",
    tree: "paged",
    fault: "Pages that an aborted transaction freed stay on the free list, and are later used twice.",
    breaks: ["ordered-map/answer"],
    patches: [
      patch(
        "paged/store",
        "{ ...this.committedMeta }",
        "{ ...this.committedMeta, freePages: this.meta.freePages.filter((id) => id < this.committedMeta.pageCount) }",
      ),
    ],
  },
  {
    name: "commit-skips-unchanged-count",
    tree: "paged",
    fault: "A commit saves the root and the free list only if the number of entries has changed.",
    breaks: ["search-tree/contents"],
    patches: [
      patch(
        "paged/store",
        "this.committedMeta = { ...this.meta };",
        `if (this.meta === this.committedMeta || this.meta.entryCount !== this.committedMeta.entryCount)
          this.committedMeta = { ...this.meta };`,
      ),
    ],
  },
  {
    name: "reopen-skips-rebalance",
    tree: "paged",
    fault: "Reopening writes the pages out without rebalancing them first.",
    breaks: ["paged/min-fill"],
    patches: [patch("paged/tree", "this.commit();", "this.state.bookmarks.clear(); this.store.commit();")],
  },
  {
    name: "build-not-committed",
    tree: "paged",
    fault: "A tree that was just built is empty after an abort.",
    breaks: ["ordered-map/answer"],
    patches: [patch("paged/subject", "tree.commit();", "")],
  },
  {
    name: "clone-shares-clean-pages",
    tree: "paged",
    fault: "A clone copies the dirty pages of the cache, and shares the clean ones.",
    breaks: ["ordered-map/answer"],
    patches: [patch("paged/store", "[id, copyOf(page)]", "[id, this.dirty.has(id) ? copyOf(page) : page]")],
  },
  {
    name: "clone-forgets-dirty-marks",
    tree: "paged",
    fault: "A clone has the uncommitted pages, but its commit does not write them.",
    breaks: ["ordered-map/answer"],
    patches: [patch("paged/store", "twin.dirty = new Set(this.dirty);", "")],
  },
];
