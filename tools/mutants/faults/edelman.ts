import { type Mutant, patch } from "../mutant.ts";

export const edelmanFaults: readonly Mutant[] = [
  {
    name: "root-raised-before-reserving",
    tree: "practical",
    fault: "The root is raised before the other nodes are allocated, which may fail.",
    breaks: ["ordered-map/fail-fast"],
    patches: [
      patch("edelman/add", "let sibling = reserveChain(tree, level);", ""),
      patch("edelman/add", "// Nothing from here on can fail.", "let sibling = reserveChain(tree, level);"),
    ],
  },
  {
    name: "turns-in-signed-bytes",
    tree: "practical",
    fault: "The path is kept in signed bytes, which overflow past slot 127.",
    breaks: ["search-tree/contents"],
    patches: [patch("edelman/state", "new Uint8Array(MAX_LEVELS)", "new Int8Array(MAX_LEVELS)")],
  },
  {
    name: "last-stride-skipped",
    tree: "practical",
    fault: "The search by strides of 8 misses the last one when it ends with the node.",
    breaks: ["search-tree/key-order"],
    patches: [patch("edelman/search", "i < count; i += STRIDE", "i < count - 1; i += STRIDE")],
  },
  {
    name: "separator-borrowed-first",
    tree: "practical",
    fault: "A borrowed separator goes before the other borrowed keys, which shows only when several move.",
    breaks: ["search-tree/key-order"],
    patches: [
      patch(
        "edelman/rebalance",
        "copyEntries(left, kept + 1, right, 0, count - 1); copyEntry(parent, separator, right, count - 1);",
        "copyEntries(left, kept + 1, right, 1, count - 1); copyEntry(parent, separator, right, 0);",
      ),
    ],
  },
  {
    name: "borrowed-child-kept",
    tree: "practical",
    fault: "A branch that lends a child to its left neighbour also keeps it.",
    breaks: ["search-tree/arity"],
    patches: [
      patch("edelman/rebalance", "right.children.splice(0, count)", "right.children.slice(0, count)"),
    ],
  },
  {
    name: "merge-with-spare-key",
    tree: "practical",
    fault: "A short node merges with a sibling that could have lent it a key.",
    breaks: ["practical/max-keys"],
    patches: [patch("edelman/remove", "sibling.count <= minKeys", "sibling.count <= minKeys + 1")],
  },
  {
    name: "deep-successor-unrepaired",
    tree: "practical",
    fault: "When a key is pulled up from three levels down, the branches on the way are not repaired.",
    breaks: ["practical/min-keys"],
    patches: [
      patch(
        "edelman/remove",
        "repair(node, slot, minKeys);",
        "if (!childAt(node, slot).children) repair(node, slot, minKeys);",
      ),
    ],
  },
  {
    name: "bulk-leaves-gap",
    tree: "practical",
    fault: "Bulk loading takes a branch for full one key early.",
    breaks: ["practical/right-edge"],
    patches: [
      patch("edelman/bulk", "node.count < tree.maxKeys", "node.count < tree.maxKeys - Math.sign(level)"),
    ],
  },
  {
    name: "finalize-keeps-flag",
    tree: "practical",
    fault: "`finalize` repairs the right edge but leaves the tree marked as unfinalized.",
    breaks: ["practical/finalizes"],
    patches: [patch("edelman/bulk", "tree.unfinalized = false;", "")],
  },
  {
    name: "cursor-at-separator",
    tree: "practical",
    fault: "A cursor that starts at a key in a branch always takes the child on its left.",
    breaks: ["ordered-map/answer"],
    patches: [patch("edelman/cursor", "(keyOnLeft ? 1 : 0)", "(keyOnLeft && !node.children ? 1 : 0)")],
  },
];
