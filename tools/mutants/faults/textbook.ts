import { type Mutant, patch } from "../mutant.ts";

/** In the two ordinary B-trees that the papers compare with. */
export const textbookFaults: readonly Mutant[] = [
  {
    name: "order-taken-for-keys",
    tree: "fixed-slot",
    fault: "A node of order m holds m keys.",
    breaks: ["b-tree/max-keys"],
    patches: [
      patch("drozdek/fixed-slot-b-tree", "(this.order - 1) * this.slotBytes", "this.order * this.slotBytes"),
    ],
  },
  {
    name: "median-rounded-up",
    tree: "fixed-slot",
    fault: "The middle of an odd number of keys is rounded up.",
    breaks: ["b-tree/min-keys"],
    patches: [
      patch("drozdek/promotion", "Math.floor(entryBytes.length / 2)", "Math.ceil(entryBytes.length / 2)"),
    ],
  },
  {
    name: "values-copied-not-moved",
    tree: "length-blind",
    fault: "A split leaves the right half's values in the left half too.",
    breaks: ["search-tree/well-formed"],
    patches: [patch("bender/length-blind", "left.values?.splice(cut)", "left.values?.slice(cut)")],
  },
  {
    name: "only-child-lifted",
    tree: "length-blind",
    fault: "Any inner node that is left with one child is replaced by it, not only the root.",
    breaks: ["b-tree/equal-depth"],
    patches: [
      patch(
        "bender/length-blind",
        "if (contents.length > 0)",
        `if (page.children?.length === 1) Object.assign(page, { children: undefined }, page.children[0]);
        if (contents.length > 0)`,
      ),
    ],
  },
];
