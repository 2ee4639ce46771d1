import { type Mutant, patch } from "../mutant.ts";

/** Kinds of fault that variable-size keys have caused in real engines, carried over to our trees. */
export const engineFaults: readonly Mutant[] = [
  {
    name: "split-by-count",
    tree: "bounded-entry",
    fault: "A split halves the entries by count, not by bytes.",
    reportedIn: "PostgreSQL",
    breaks: ["bounded-entry/min-fill", "bounded-entry/capacity"],
    patches: [patch("schwering/split", "optimalLeftDegree(node.entries)", "node.entries.length >> 1")],
  },
  {
    name: "wrong-separator-charged",
    tree: "atomic-combined",
    fault: "When the new key lands on the split point, the parent is charged for the key that was there.",
    reportedIn: "PostgreSQL",
    breaks: ["atomic-split/capacity"],
    patches: [
      patch(
        "drozdek/insert-hybrid",
        "hasRoom(parent.node, split, capacity)",
        "hasRoom(parent.node, { slot: (split.slot === slot && path[depth].node.slots[path[depth].index]) || split.slot }, capacity)",
      ),
    ],
  },
  {
    name: "two-halves-assumed",
    tree: "length-blind",
    fault: "The left half of a split is taken to fit, where large keys need three nodes.",
    reportedIn: "Turso, pull 951",
    breaks: ["length-blind/fits-block"],
    patches: [patch("bender/length-blind", "this.#splitToFit(parent, slot, false);", "")],
  },
  {
    name: "rebalance-overflows-parent",
    tree: "bounded-entry",
    fault: "Rebalancing two siblings installs a longer separator with no look at the parent's room.",
    reportedIn: "LMDB 0b8ac92b",
    breaks: ["bounded-entry/capacity"],
    patches: [
      patch(
        "schwering/redistribute",
        "tree.procedures.synchronize(tree, left);",
        `const { entries } = left.parent;
        const index = entries.findIndex((entry) => entry.child === left);
        const separator = tree.limits.innerEntry(left);
        if (left.parent === right.parent && separator.sizeBytes > entries[index].sizeBytes) entries[index] = separator;
        else tree.procedures.synchronize(tree, left);`,
      ),
    ],
  },
  {
    name: "delete-never-grows",
    tree: "bounded-entry",
    fault: "A delete keeps the old root unless the tree got shorter, though it can get taller.",
    reportedIn: "LMDB 8b46dcc2",
    breaks: ["search-tree/contents"],
    patches: [
      patch(
        "schwering/delete",
        "tree.procedures.handleDecrease(tree, leaf);",
        `const { root } = tree;
        tree.procedures.handleDecrease(tree, leaf);
        if (root.entries.length > 1) tree.root = root;`,
      ),
    ],
  },
  {
    name: "underflow-with-overflow",
    tree: "bounded-entry",
    fault:
      "A merge takes the freed entry to pay for a longer separator, so a leaf underflows and its parent overflows at once.",
    reportedIn: "Turso, pull 2243",
    breaks: ["ordered-map/no-throw"],
    patches: [
      patch(
        "schwering/merge",
        "tree.procedures.synchronize(tree, right);",
        `const { entries } = right.parent;
        const index = indexOfChild(right.parent, right);
        const separator = tree.limits.innerEntry(right);
        const isInside = left.parent === right.parent && index < entries.length - 1;
        if (isInside && separator.sizeBytes > entries[index].sizeBytes) entries[index] = separator;
        else tree.procedures.synchronize(tree, right);`,
      ),
    ],
  },
  {
    name: "replaced-key-keeps-size",
    tree: "bounded-entry",
    fault: "A separator that is replaced keeps the old one's size in the accounts.",
    reportedIn: "LMDB b77689f9",
    breaks: ["bounded-entry/capacity"],
    patches: [
      patch(
        "schwering/synchronize",
        "tree.limits.innerEntry(node);",
        "{ ...tree.limits.innerEntry(node), sizeBytes: before.sizeBytes };",
      ),
    ],
  },
  {
    name: "limit-ignores-key",
    tree: "bounded-entry",
    fault: "The limit on an entry counts its value and not its key.",
    reportedIn: "LMDB a17f8e73",
    breaks: ["ordered-map/refuses-oversize"],
    patches: [
      patch(
        "schwering/size-limits",
        "this.requireRoom(keyBytes, valueBytes,",
        "this.requireRoom(0, valueBytes,",
      ),
    ],
  },
  {
    name: "inner-separator-shortened",
    tree: "length-blind",
    fault: "An inner split shortens its separator as only a leaf split may, and a range of keys is lost.",
    reportedIn: "sled, `tree_bug_36`",
    breaks: ["search-tree/found-from-root"],
    patches: [
      patch(
        "bender/length-blind",
        "this.#addKey(parent, slot, separator);",
        `let length = 1;
        while (compareKeys(separator.slice(0, length), left.keys.at(-1)) <= 0 && length < separator.length) length++;
        this.#addKey(parent, slot, separator.slice(0, length));`,
      ),
    ],
  },
  {
    name: "stale-separator-after-borrow",
    tree: "bounded-entry",
    fault: "The separator between two neighbours stays as it was when entries pass between them.",
    reportedIn: "minisql, pull 99",
    breaks: ["search-tree/separator-is-largest", "search-tree/inherited-bounds"],
    patches: [patch("schwering/redistribute", "tree.procedures.synchronize(tree, left);", "")],
  },
];
