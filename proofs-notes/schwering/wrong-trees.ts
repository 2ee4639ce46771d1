// For each rule that the evidence applies, a tree that it must reject.

import { handleDecrease } from "../../impl/schwering/decrease.ts";
import { handleIncrease } from "../../impl/schwering/increase.ts";
import { entryAt, indexOfChild } from "../../impl/schwering/node.ts";
import { split } from "../../impl/schwering/split.ts";
import type { Procedures } from "../../impl/schwering/state.ts";
import { synchronize } from "../../impl/schwering/synchronize.ts";
import { type Wrong, wrong } from "../ledger/evidence.ts";
import type { SubjectOrName } from "../ledger/verifier-cases.ts";
import { withProcedures } from "./printed/subjects.ts";

const changed = (summary: string, procedures: Partial<Procedures>): Wrong<SubjectOrName> =>
  wrong(summary, withProcedures("wrong-bounded-entry", procedures));

const staleSeparators = changed("a tree that updates a separator only if its key has risen", {
  synchronize(tree, node) {
    const separator = node.parent && entryAt(node.parent, indexOfChild(node.parent, node));
    if (separator && separator.key < tree.limits.innerEntry(node).key) synchronize(tree, node);
  },
});

/** No run whose keys all have one length can tell this tree from the right one. */
export const separatorsKeepTheirSize = changed(
  "a tree that updates a separator only to a key of the same size",
  {
    synchronize(tree, node) {
      const separator = node.parent && entryAt(node.parent, indexOfChild(node.parent, node));
      if (separator?.sizeBytes === tree.limits.innerEntry(node).sizeBytes) synchronize(tree, node);
    },
  },
);

/** No run of two levels can tell this tree from the right one. */
export const countsStopAtNeighbours = wrong<SubjectOrName>(
  "a tree that does not recount the parents of two neighbours",
  "mutant/counts-stop-at-neighbours",
);

export const wrongTrees: Readonly<Record<string, Wrong<SubjectOrName>>> = {
  "bounded-entry/entry-size": wrong(
    "a tree whose separators have a byte too many",
    "mutant/separator-with-terminator",
  ),
  "bounded-entry/min-fill": wrong(
    "a tree whose minimum fill is one byte too low",
    "mutant/fill-one-byte-under",
  ),
  "bounded-entry/capacity": changed("a tree that never splits its root", {
    handleIncrease: (tree, node) => node.parent && handleIncrease(tree, node),
  }),
  "b-tree/root-degree": changed("a tree that keeps a root with one child", {
    handleDecrease: (tree, node) => node.parent && handleDecrease(tree, node),
  }),
  "search-tree/contents": changed("a tree whose splits store an entry twice", {
    split(tree, node) {
      const left = split(tree, node);
      if (node.isLeaf) node.entries.unshift(entryAt(left, left.entries.length - 1));
      return left;
    },
  }),
  "search-tree/subtree-counts": changed("a tree whose splits count one entry too many", {
    split(tree, node) {
      const left = split(tree, node);
      left.count++;
      return left;
    },
  }),
  "search-tree/separator-is-largest": staleSeparators,
  "search-tree/sibling-links": wrong("a merge that mends no link", "schwering-printed-merge-links"),
  "search-tree/parent-links": wrong(
    "a shift whose moved child keeps its old parent",
    "mutant/borrowed-child-not-adopted",
  ),
  "ordered-map/answer": wrong("a search that takes the last entry", "schwering-printed-arg-max"),
};
