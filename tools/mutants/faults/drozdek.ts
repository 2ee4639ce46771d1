import { type Mutant, patch } from "../mutant.ts";

export const drozdekFaults: readonly Mutant[] = [
  {
    name: "refill-without-room",
    tree: "atomic-bottom-up",
    fault: "Deleting an inner key pulls up its neighbour even if that is too long for the node.",
    breaks: ["atomic-split/capacity"],
    patches: [patch("drozdek/delete", "if (bytesOf(slots) > capacity)", "if (false)")],
  },
  {
    name: "empty-leaf-kept",
    tree: "atomic-bottom-up",
    fault: "A leaf that gives its last key to its parent stays, empty.",
    breaks: ["atomic-split/no-empty-node"],
    patches: [
      patch(
        "drozdek/delete",
        "leafOf(child.slots.toSpliced(taken, 1))",
        "{ slots: child.slots.toSpliced(taken, 1) }",
      ),
    ],
  },
  {
    name: "splits-when-exactly-full",
    tree: "atomic-bottom-up",
    fault: "A node that is exactly full is split.",
    breaks: ["atomic-split/only-when-full"],
    patches: [
      patch(
        "drozdek/insert-bottom-up",
        "bytesOf(node.slots) <= capacity",
        "bytesOf(node.slots) < capacity || (bytesOf(node.slots) === capacity && node.slots.length < 3)",
      ),
    ],
  },
  {
    name: "inner-split-stays-down",
    tree: "atomic-bottom-up",
    fault: "The key from an inner split becomes a node of its own, and never joins the parent.",
    breaks: ["atomic-bottom-up/equal-depth"],
    patches: [
      patch(
        "drozdek/insert-bottom-up",
        "askPolicy(policy, node), capacity));",
        "askPolicy(policy, node), capacity)); if (node.children) return { depth, subtree: nodeOver(rising) };",
      ),
    ],
  },
  {
    name: "margin-of-a-fifth",
    tree: "atomic-bottom-up",
    fault: "A split may leave a fifth of the keys on one side, not a fourth.",
    breaks: ["atomic-bottom-up/quarter", "atomic-bottom-up/promotion"],
    patches: [patch("drozdek/promotion", "margin = 1 / 4", "margin = 1 / 5")],
  },
  {
    name: "misfit-split-overshoots",
    tree: "atomic-bottom-up",
    fault:
      "A split whose right half would not fit moves as far right as it can, past a key that the paper permits.",
    breaks: ["atomic-bottom-up/promotion"],
    patches: [
      patch(
        "drozdek/insert-bottom-up",
        "while (bytesOf(slots.slice(0, index)) > capacity)",
        `if (bytesOf(slots.slice(index + 1)) > capacity) index = slots.length - 2;
        while (bytesOf(slots.slice(0, index)) > capacity)`,
      ),
    ],
  },
  {
    name: "margin-counts-promoted-key",
    tree: "atomic-combined",
    fault: "The promoted key is counted among those on its right.",
    breaks: ["atomic-combined/quarter", "atomic-combined/promotion"],
    patches: [patch("drozdek/promotion", "total - before - weight", "total - before")],
  },
  {
    name: "exact-fit-goes-down",
    tree: "atomic-hybrid",
    fault: "A promoted key that would fill the parent exactly stays below it.",
    breaks: ["atomic-hybrid/parent-first"],
    patches: [patch("drozdek/insert-hybrid", "slot.sizeBytes <= capacity", "slot.sizeBytes < capacity")],
  },
  {
    name: "last-key-never-shortest",
    tree: "atomic-hybrid",
    fault: "The search for the shortest key stops before the last one.",
    breaks: ["atomic-hybrid/promotion"],
    patches: [patch("drozdek/promotion", "[...entryBytes.keys()]", "[...entryBytes.keys()].slice(0, -1)")],
  },
  {
    name: "second-split-discarded",
    tree: "atomic-hybrid",
    fault: "A half that must split downward again is never replaced, so the insert loops.",
    breaks: ["ordered-map/returns"],
    patches: [
      patch(
        "drozdek/insert-hybrid",
        "parent = nodeOver(split); children[index] = parent;",
        "nodeOver(split);",
      ),
    ],
  },
  {
    name: "longest-whole-key-cut",
    tree: "atomic-combined",
    fault: "A key of exactly the largest size that a node holds whole is cut short.",
    breaks: ["atomic-split/overflow-keys"],
    patches: [patch("drozdek/overflow-store", "keyBytes <= inlineKeyBytes", "keyBytes < inlineKeyBytes")],
  },
  {
    name: "tails-compared-as-utf-16",
    tree: "atomic-combined",
    fault: "The tails of long keys are compared by UTF-16 units, not by bytes.",
    breaks: ["search-tree/key-order"],
    patches: [
      patch(
        "drozdek/overflow-store",
        "return compareKeys(key.slice(stored.text.length), this.tails.get(stored.tailAddress));",
        `const [ours, theirs] = [key.slice(stored.text.length), this.tails.get(stored.tailAddress)];
        return ours < theirs ? -1 : Number(ours > theirs);`,
      ),
    ],
  },
  {
    name: "clone-shares-tails",
    tree: "atomic-combined",
    fault: "A clone shares the store of long keys' tails with its original.",
    breaks: ["search-tree/contents"],
    patches: [patch("drozdek/overflow-store", "new Map(this.tails)", "this.tails")],
  },
];
