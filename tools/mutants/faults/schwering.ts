import { type Mutant, patch } from "../mutant.ts";

export const schweringFaults: readonly Mutant[] = [
  {
    name: "merge-one-byte-over",
    tree: "bounded-entry",
    fault: "A merge may overfill a node by one byte.",
    breaks: ["bounded-entry/capacity"],
    patches: [
      patch(
        "schwering/merge",
        "!tree.limits.allows(left.entries.concat(right.entries))",
        "left.entries.concat(right.entries).reduce((sum, entry) => sum + entry.sizeBytes, 0) > tree.limits.capacity + 1",
      ),
    ],
  },
  {
    name: "fill-one-byte-under",
    tree: "bounded-entry",
    fault: "The minimum fill is one byte too low.",
    breaks: ["bounded-entry/min-fill"],
    patches: [patch("schwering/size-limits", "bytes >= this.minNodeBytes", "bytes >= this.minNodeBytes - 1")],
  },
  {
    name: "shrunk-value-ignored",
    tree: "bounded-entry",
    fault: "A leaf is not repaired when a shorter value replaces a longer one.",
    breaks: ["bounded-entry/min-fill"],
    patches: [patch("schwering/insert", "else if (grownBytes < 0)", "else if (false)")],
  },
  {
    name: "merge-across-parents-stale",
    tree: "bounded-entry",
    fault: "A merge updates the surviving node's separator only if both nodes have one parent.",
    breaks: ["search-tree/separator-is-largest"],
    patches: [
      patch(
        "schwering/merge",
        "tree.procedures.synchronize(tree, right);",
        "if (left.parent === right.parent) tree.procedures.synchronize(tree, right);",
      ),
    ],
  },
  {
    name: "counts-stop-at-neighbours",
    tree: "bounded-entry",
    fault: "Entries that move between neighbours are not counted anew in their parents, which may differ.",
    breaks: ["search-tree/subtree-counts"],
    patches: [
      patch(
        "schwering/node",
        "addToCounts(left, movedLeft); addToCounts(right, -movedLeft);",
        "left.count += movedLeft; right.count -= movedLeft;",
      ),
    ],
  },
  {
    name: "borrowed-child-not-adopted",
    tree: "bounded-entry",
    fault: "A child that passes to the inner node on its right keeps its old parent link.",
    breaks: ["search-tree/parent-links"],
    patches: [patch("schwering/redistribute", "adoptChildren(right);", "")],
  },
  {
    name: "merge-keeps-back-link",
    tree: "bounded-entry",
    fault: "After a merge, the link to the left still names the node that is gone.",
    breaks: ["search-tree/sibling-links"],
    patches: [
      patch(
        "schwering/merge",
        "linkNeighbours(left.left, right);",
        "if (left.left) left.left.right = right; else right.left = undefined;",
      ),
    ],
  },
  {
    name: "tall-root-kept",
    tree: "bounded-entry",
    fault: "A root with one child is dropped only if that child is a leaf.",
    breaks: ["b-tree/root-degree"],
    patches: [
      patch("schwering/decrease", "if (!node.isLeaf)", "if (!node.isLeaf && childAt(node, 0).isLeaf)"),
    ],
  },
  {
    name: "separator-with-terminator",
    tree: "bounded-entry",
    fault: "A separator is stored with a zero byte at its end.",
    breaks: ["search-tree/separator-is-largest", "bounded-entry/entry-size"],
    patches: [
      patch(
        "schwering/size-limits",
        "const key = largestKey(child);",
        'const key = largestKey(child) + (child.isLeaf ? "\\0" : "");',
      ),
    ],
  },
  {
    name: "clone-reuses-ids",
    tree: "bounded-entry",
    fault: "A clone numbers its new nodes from the start again.",
    breaks: ["search-tree/reached-once"],
    patches: [patch("schwering/tree", "twin.state.nextId = this.state.nextId;", "")],
  },
  {
    name: "same-parent-asserted",
    tree: "bounded-entry",
    fault: "An assertion that merging nodes have one parent ends the process.",
    breaks: ["ordered-map/no-exit"],
    patches: [
      patch(
        "schwering/merge",
        "moveBoundary(left, right, 0);",
        "if (left.parent !== right.parent) process.exit(134); moveBoundary(left, right, 0);",
      ),
    ],
  },
  {
    name: "inner-node-of-one",
    tree: "bounded-entry-relaxed",
    fault: "The minimum of two entries is applied to leaves only.",
    breaks: ["bounded-entry-relaxed/min-degree"],
    patches: [
      patch("schwering/size-limits", "entries.length >= 2", "entries.length >= (entries[0]?.child ? 1 : 2)"),
    ],
  },
];
