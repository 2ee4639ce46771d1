import { at, plural, show } from "../../messages.ts";
import type { Rule } from "../../rule.ts";
import type { NodeView } from "../../tree-view.ts";
import { subtreeTotals } from "../search-cost.ts";
import { isWithinAllowance } from "./bounds.ts";
import { betaOf, type CountedNode, readsBeta, subtreesOf } from "./counted-subtrees.ts";

// Updated nodes are held to weaker bounds than fresh ones, so a tree is not taken at its word about which are which.

const isCount = (value: unknown): value is number => Number.isSafeInteger(value) && (value as number) >= 0;

export const rebuiltInTime: Rule = {
  id: "atomic-dynamic/rebuilt-in-time",
  statement:
    "A subtree that was built with N entries and f children has had fewer than N/(3βf) updates since.",
  source: "Bender et al., section 5, insertions and deletions",
  claim: "bender/dynamic-rebuild-rule",
  reads: readsBeta,
  *check({ tree, config }) {
    const beta = betaOf(config);
    for (const { view, count, fanout } of subtreesOf(tree)) {
      const { builtCount, updates } = view.node as CountedNode;
      if (!isCount(builtCount) || !isCount(updates)) {
        yield at(
          view,
          `needs whole numbers in \`builtCount\` and \`updates\`; it has ${show(builtCount)} and ${show(updates)}`,
        );
      } else if (Math.abs(count - builtCount) > updates) {
        yield at(view, `went from ${builtCount} entries to ${count} in ${plural(updates, "update")}`);
      } else if (!isWithinAllowance(updates, builtCount, fanout, beta)) {
        const due = `${builtCount}/(3 × ${beta} × ${fanout})`;
        yield at(view, `has had ${plural(updates, "update")}; it was due for a rebuild at ${due}`);
      }
    }
  },
};

const SINGLE_UPDATES = ["set", "insert", "delete"];

export const updatesCounted: Rule = {
  id: "atomic-dynamic/updates-counted",
  statement:
    "A node that a step does not build keeps its representatives, and counts the insert or delete if it is in its subtree.",
  source: "Bender et al., section 5, insertions and deletions",
  claim: "bender/dynamic-rebuild-rule",
  overStep: true,
  applies: ({ step }) => step !== undefined && SINGLE_UPDATES.includes(step.name),
  *check({ tree, step }) {
    if (!step) return;
    const totalsBefore = subtreeTotals(step.before);
    /** The node that stood in each inner node's place before the step. */
    const former = new Map<NodeView, NodeView | null | undefined>();
    for (const { view, count, fresh } of subtreesOf(tree)) {
      const old = view.parent ? former.get(view.parent)?.children?.[view.slot] : step.before.root;
      former.set(view, old);
      if (fresh) continue;
      const now = view.node as CountedNode;
      const then = old?.node as CountedNode | undefined;
      if (!old?.children || !haveSameKeys(old, view) || then?.builtCount !== now.builtCount) {
        yield at(view, `is new, yet claims ${show(now.updates)} earlier updates`);
        continue;
      }
      const wanted = (then?.updates ?? 0) + Math.abs(count - (totalsBefore[old.index]?.count ?? 0));
      if (now.updates !== wanted) yield at(view, `counts ${show(now.updates)} updates; it has had ${wanted}`);
    }
  },
};

function haveSameKeys(a: NodeView, b: NodeView): boolean {
  return a.keys.length === b.keys.length && a.keys.every((key, i) => key === b.keys[i]);
}
