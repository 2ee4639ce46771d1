import { type Mutant, patch } from "../mutant.ts";

/** Faults in the bytes of the paged tree: those of its pages, and those of its keys. */
export const pageFaults: readonly Mutant[] = [
  {
    name: "page-leaks-two-bytes",
    tree: "paged",
    fault: "A value that is replaced by a shorter one gives back two bytes too few.",
    reportedIn: "LMDB b77689f9",
    breaks: ["paged/accounted"],
    patches: [
      patch(
        "paged/page",
        "page.cells[index] = cell;",
        `if (page.isLeaf && cellBytes(cell) + 2 <= cellBytes(page.cells[index])) page.freeBytes -= 2;
        page.cells[index] = cell;`,
      ),
    ],
  },
  {
    name: "slot-not-charged",
    tree: "paged",
    fault: "A cell is taken to fit if there is room for all of it but its slot.",
    breaks: ["paged/fits"],
    patches: [patch("paged/repair", "page.freeBytes < 0", "page.freeBytes < -2")],
  },
  {
    name: "lopsided-page",
    tree: "paged",
    fault: "A leaf splits by count, so large cells beside many tiny ones all land in one half.",
    reportedIn: "LMDB 0.9.24",
    breaks: ["paged/fits", "paged/min-fill"],
    patches: [patch("paged/split", "return best.cut;", "return isLeaf ? cells.length >> 1 : best.cut;")],
  },
  {
    name: "cell-not-reported",
    tree: "paged",
    fault: "A page's report leaves out the cell of an entry whose value is empty.",
    breaks: ["paged/reported"],
    patches: [
      patch(
        "paged/snapshot",
        "cells.map(cellBytes)",
        'cells.filter(({ value }) => value !== "").map(cellBytes)',
      ),
    ],
  },
  {
    name: "shrunk-leaf-not-noted",
    tree: "paged",
    fault: "A leaf that a shorter value leaves underfull is not rebalanced at the commit.",
    breaks: ["paged/min-fill"],
    patches: [patch("paged/write", "noteIfUnderfull(state, leaf, key);", "")],
  },
  {
    name: "separator-cut-too-short",
    tree: "paged",
    fault: "Where one key is a prefix of the next, that prefix becomes the separator between them.",
    breaks: ["search-tree/inherited-bounds"],
    patches: [
      patch(
        "paged/keys",
        "sharedPrefixBytes(below, above) + 1",
        "Math.min(below.length, sharedPrefixBytes(below, above) + 1)",
      ),
    ],
  },
  {
    name: "signed-bytes",
    tree: "paged",
    fault: "Bytes are compared as signed, so 0x80 comes before 0x7f.",
    breaks: ["ordered-map/answer", "search-tree/key-order"],
    patches: [patch("paged/keys", "return a[i] - b[i];", "return (a[i] << 24 >> 24) - (b[i] << 24 >> 24);")],
  },
  {
    name: "key-ends-at-zero",
    tree: "paged",
    fault: "A comparison ends at a zero byte, as `strcmp` does.",
    breaks: ["ordered-map/answer"],
    patches: [
      patch(
        "paged/keys",
        "const i = sharedPrefixBytes(a, b);",
        "const i = sharedPrefixBytes(a, b); if (a.subarray(0, i).includes(0)) return 0;",
      ),
    ],
  },
  {
    name: "zero-padded-keys",
    tree: "paged",
    fault: "The shorter of two keys is padded with zeros, so a key equals itself with 0x00 added.",
    breaks: ["ordered-map/answer"],
    patches: [
      patch(
        "paged/keys",
        "return a.length - b.length;",
        "return i > 0 && ![...a.subarray(i), ...b.subarray(i)].some(Boolean) ? 0 : a.length - b.length;",
      ),
    ],
  },
];
