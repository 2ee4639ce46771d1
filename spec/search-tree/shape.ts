import { at, nameOf, pathOf, plural } from "../messages.ts";
import type { Rule, Violation } from "../rule.ts";
import type { Defect, TreeView } from "../tree-view.ts";

export const wellFormed: Rule = {
  id: "search-tree/well-formed",
  statement:
    "A snapshot is null or a node: an array of keys of one type, with as many values if it gives any.",
  source: "the subject contract",
  check: ({ tree }) => defectsOf(tree, "malformed"),
};

export const reachedOnce: Rule = {
  id: "search-tree/reached-once",
  statement: "No node is reached twice from the root, whether as the same object or by the same id.",
  source: "the definition of a tree",
  *check({ tree }) {
    yield* defectsOf(tree, "reached-twice");
    const ids = new Set<unknown>();
    for (const view of tree.nodes) {
      const { id } = view.node;
      if (id == null) continue;
      if (ids.has(id)) yield at(view, "has the id of a node that was reached before");
      ids.add(id);
    }
  },
};

export const arity: Rule = {
  id: "search-tree/arity",
  statement: "An inner node has one child more than it has keys; under max-key routing, as many.",
  source: "the subject contract; Schwering, Definition 1",
  claim: "schwering/definition-1",
  *check({ tree }) {
    for (const view of tree.nodes) {
      const wanted = view.keys.length + (tree.routing === "max-key" ? 0 : 1);
      if (!view.children || view.children.length === wanted) continue;
      const has = `${plural(view.keys.length, "key")} and ${plural(view.children.length, "child", "children")}`;
      const hint = view.children.length === 0 ? " (a leaf leaves `children` out)" : "";
      yield at(view, `has ${has}; ${tree.routing} routing needs ${wanted}${hint}`);
    }
  },
};

function* defectsOf(tree: TreeView, kind: Defect["kind"]): Iterable<Violation> {
  for (const { parent, slot, reason, kind: found } of tree.defects) {
    if (found !== kind) continue;
    if (parent) yield { message: `child ${slot} of ${nameOf(parent)} ${reason}`, path: pathOf(parent) };
    else yield { message: `the root ${reason}`, path: [] };
  }
}
