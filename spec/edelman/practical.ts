import { balancedTree } from "../b-tree.ts";
import { keyCountGauge } from "../gauge.ts";
import { at, nameOf, plural } from "../messages.ts";
import { configNumber, type Rule } from "../rule.ts";
import type { NodeView, TreeView } from "../tree-view.ts";
import { maximumKeys, minimumKeys } from "./bounds.ts";

const reads = { order: { min: 3 } };

/** Between bulk add and finalize, a snapshot says so with `unfinalized: true` on its root. */
function isUnfinalized({ root }: TreeView): boolean {
  return root !== undefined && "unfinalized" in root.node && root.node.unfinalized === true;
}

/** The last node at each depth below the root, from the top down. */
function rightEdge({ root }: TreeView): NodeView[] {
  const edge: NodeView[] = [];
  for (let view = root?.children?.at(-1); view; view = view.children?.at(-1)) edge.push(view);
  return edge;
}

export const maxKeys: Rule = {
  id: "practical/max-keys",
  statement: "No node has more than order - 1 keys.",
  source: "Edelman, section 1.2",
  claim: "edelman/section-1.2",
  reads,
  gauge: (view, { config }) => keyCountGauge(view, { most: maximumKeys(configNumber(config, "order")) }),
  *check({ tree, config }) {
    const order = configNumber(config, "order");
    const most = maximumKeys(order);
    for (const view of tree.nodes) {
      if (view.keys.length <= most) continue;
      yield at(view, `has ${view.keys.length} keys; the maximum at order ${order} is ${most}`);
    }
  },
};

export const minKeys: Rule = {
  id: "practical/min-keys",
  statement:
    "Every node but the root has max(1, floor((order - 1) / 3)) keys or more, the right edge of an unfinalized tree excepted.",
  source: "Edelman, section 1.2, equation 2",
  claim: "edelman/equation-2",
  reads,
  gauge(view, { tree, config }) {
    const isExcepted = !view.parent || (isUnfinalized(tree) && rightEdge(tree).includes(view));
    return keyCountGauge(view, {
      least: isExcepted ? undefined : minimumKeys(configNumber(config, "order")),
    });
  },
  *check({ tree, config }) {
    const order = configNumber(config, "order");
    const least = minimumKeys(order);
    const excepted = new Set(isUnfinalized(tree) ? rightEdge(tree) : []);
    for (const view of tree.nodes) {
      if (!view.parent || view.keys.length >= least || excepted.has(view)) continue;
      yield at(view, `has ${plural(view.keys.length, "key")}; the minimum at order ${order} is ${least}`);
    }
  },
};

/** What bulk add keeps true, and what lets finalize succeed without a merge. */
export const unfinalizedEdge: Rule = {
  id: "practical/right-edge",
  statement:
    "In an unfinalized tree, a node on the right edge is below the minimum only if the node before it at its depth is full.",
  source: "Edelman, section 2.1",
  claim: "edelman/section-2.1",
  reads,
  applies: ({ tree }) => isUnfinalized(tree),
  *check({ tree, config }) {
    const order = configNumber(config, "order");
    const most = maximumKeys(order);
    let before: NodeView | null | undefined;
    for (const view of rightEdge(tree)) {
      // An only child follows the last child of the node that its parent follows.
      before = view.slot > 0 ? view.parent?.children?.[view.slot - 1] : before?.children?.at(-1);
      if (!before || view.keys.length >= minimumKeys(order) || before.keys.length >= most) continue;
      const neighbour = `${nameOf(before)} before it has ${before.keys.length} of ${most}`;
      yield at(view, `has ${plural(view.keys.length, "key")}, below the minimum, while ${neighbour}`);
    }
  },
};

/** Without this, a tree could escape the minimum on its right edge by always saying `unfinalized`. */
export const finalizes: Rule = {
  id: "practical/finalizes",
  statement:
    "Only `bulkAdd` makes a tree unfinalized; `finalize` ends that, as does any other step that adds or removes a key.",
  source: "Edelman, section 2.1",
  claim: "edelman/section-2.1",
  overStep: true,
  check({ tree, step }) {
    if (!step || !tree.root || !isUnfinalized(tree) || step.name === "bulkAdd") return [];
    const mayStay = isUnfinalized(step.before) && step.name !== "finalize" && step.entriesAdded === 0;
    return mayStay ? [] : [at(tree.root, `is marked unfinalized after ${step.name}`)];
  },
};

export const practical: readonly Rule[] = [...balancedTree, maxKeys, minKeys, unfinalizedEdge, finalizes];
