import { keyCountGauge } from "./gauge.ts";
import { at, nameOf, plural } from "./messages.ts";
import { configNumber, type Rule } from "./rule.ts";
import { searchTree } from "./search-tree/profile.ts";

const source = "Bayer and McCreight's definition of a B-tree";

export const equalDepth: Rule = {
  id: "b-tree/equal-depth",
  statement: "Every path from the root ends in a leaf, and all leaves are at one depth.",
  source,
  *check({ tree }) {
    const first = tree.leaves[0];
    for (const view of tree.nodes) {
      if (view.children?.length === 0 || view.children?.includes(null)) {
        yield at(view, "lacks a child, so a path ends above the leaves");
      } else if (first && !view.children && view.depth !== first.depth) {
        yield at(view, `is at depth ${view.depth}; ${nameOf(first)} is at depth ${first.depth}`);
      }
    }
  },
};

export const rootDegree: Rule = {
  id: "b-tree/root-degree",
  statement: "An inner root has two children or more.",
  source,
  check({ tree: { root } }) {
    if (!root?.children || root.children.length >= 2) return [];
    return [
      at(root, `is an inner node with ${plural(root.children.length, "child", "children")}; it needs 2`),
    ];
  },
};

export const maxKeys: Rule = {
  id: "b-tree/max-keys",
  statement: "No node has more than `maxKeys` keys.",
  source,
  reads: { maxKeys: { min: 1 } },
  gauge: (view, { config }) => keyCountGauge(view, { most: configNumber(config, "maxKeys") }),
  *check({ tree, config }) {
    const most = configNumber(config, "maxKeys");
    for (const view of tree.nodes) {
      if (view.keys.length > most) yield at(view, `has ${view.keys.length} keys; maxKeys is ${most}`);
    }
  },
};

export const minKeys: Rule = {
  id: "b-tree/min-keys",
  statement: "Every node but the root has `minKeys` keys or more.",
  source,
  reads: { minKeys: { min: 0 } },
  gauge: (view, { config }) => keyCountGauge(view, { least: view.parent && configNumber(config, "minKeys") }),
  *check({ tree, config }) {
    const least = configNumber(config, "minKeys");
    for (const view of tree.nodes) {
      if (!view.parent || view.keys.length >= least) continue;
      yield at(view, `has ${plural(view.keys.length, "key")}; minKeys is ${least}`);
    }
  },
};

export const balancedTree: readonly Rule[] = [...searchTree, equalDepth, rootDegree];

export const bTree: readonly Rule[] = [...balancedTree, maxKeys, minKeys];
