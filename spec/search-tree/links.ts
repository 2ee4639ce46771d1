import type { Node } from "../contract.ts";
import { at, nameOf, plural, show } from "../messages.ts";
import type { Rule, Violation } from "../rule.ts";
import { holdsEntries, type NodeView, type TreeView } from "../tree-view.ts";

type LinkField = "parent" | "prev" | "next";

export const parentLinks: Rule = {
  id: "search-tree/parent-links",
  statement: "Where a node gives `parent`, it names the node above; the root's is null.",
  source: "Schwering, Definition 1",
  claim: "schwering/definition-1",
  applies: ({ tree }) => tree.nodes.some(({ node }) => node.parent !== undefined),
  *check({ tree }) {
    for (const view of tree.nodes) {
      if (!leadsTo(view.node.parent, view.parent)) yield wrongLink(tree, view, "parent", view.parent);
    }
  },
};

export const siblingLinks: Rule = {
  id: "search-tree/sibling-links",
  statement: "Where a node gives `prev` or `next`, it names the neighbour on its level, across parents too.",
  source: "Schwering, Definition 1",
  claim: "schwering/definition-1",
  applies: ({ tree }) => tree.nodes.some(({ node }) => node.prev !== undefined || node.next !== undefined),
  *check({ tree }) {
    // The leaves form one level, whatever their depths.
    const levels: NodeView[][] = [];
    for (const view of tree.nodes) {
      if (!view.children) continue;
      const level = levels[view.depth] ?? [];
      level.push(view);
      levels[view.depth] = level;
    }
    for (const level of [...levels, tree.leaves]) {
      for (let i = 0; i < level.length; i++) {
        const view = level[i] as NodeView;
        const before = i > 0 ? level[i - 1] : undefined;
        if (!leadsTo(view.node.prev, before)) yield wrongLink(tree, view, "prev", before);
        if (!leadsTo(view.node.next, level[i + 1])) yield wrongLink(tree, view, "next", level[i + 1]);
      }
    }
  },
};

function leadsTo(link: Node[LinkField], target: NodeView | undefined): boolean {
  if (link === undefined) return true;
  if (link === null || !target) return link === null && !target;
  return link === target.node.id || link === target.node;
}

function wrongLink(
  tree: TreeView,
  view: NodeView,
  field: LinkField,
  wanted: NodeView | undefined,
): Violation {
  const link = view.node[field];
  const target = tree.nodes.find((other) => leadsTo(link, other));
  const stray = typeof link === "object" ? "a node outside the tree" : `${show(link)}, no node of the tree`;
  const found = link === null ? "null" : target ? nameOf(target) : stray;
  return at(view, `has \`${field}\` = ${found}; it should be ${wanted ? nameOf(wanted) : "null"}`);
}

export const subtreeCounts: Rule = {
  id: "search-tree/subtree-counts",
  statement: "Where a node gives `count`, it is the number of entries in its subtree.",
  source: "Schwering, abstract (access by index)",
  claim: "schwering/access-by-index",
  applies: ({ tree }) => tree.nodes.some(({ node }) => node.count !== undefined),
  *check({ tree }) {
    const below = tree.nodes.map(() => 0);
    for (const view of tree.nodes.toReversed()) {
      const own = holdsEntries(tree, view)
        ? view.keys.length - (view.deleted?.filter(Boolean).length ?? 0)
        : 0;
      const total = own + (below[view.index] as number);
      if (view.parent) below[view.parent.index] = (below[view.parent.index] as number) + total;
      const { count } = view.node;
      if (count !== undefined && count !== total) {
        yield at(
          view,
          `has \`count\` = ${show(count)}; its subtree holds ${plural(total, "entry", "entries")}`,
        );
      }
    }
  },
};
