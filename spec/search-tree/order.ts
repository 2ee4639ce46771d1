import type { Key } from "../contract.ts";
import { compareKeys } from "../keys.ts";
import { at, show } from "../messages.ts";
import type { Rule } from "../rule.ts";
import type { NodeView } from "../tree-view.ts";

export const keyOrder: Rule = {
  id: "search-tree/key-order",
  statement: "The keys of a node strictly ascend.",
  source: "Schwering, Definition 2",
  claim: "schwering/definition-2",
  *check({ tree }) {
    for (const view of tree.nodes) {
      const i = firstOutOfOrder(view.keys);
      if (i > 0) yield at(view, `has ${show(view.keys[i - 1])} before ${show(view.keys[i])}`);
    }
  },
};

function firstOutOfOrder(keys: readonly Key[]): number {
  for (let i = 1; i < keys.length; i++) if (compareKeys(keys[i - 1] as Key, keys[i] as Key) >= 0) return i;
  return -1;
}

export const inheritedBounds: Rule = {
  id: "search-tree/inherited-bounds",
  statement: "Every key lies between the separators that lead to its node, from every ancestor.",
  source: "Schwering, Definition 2 (the key condition, with the lower bound added)",
  claim: "schwering/key-condition",
  *check({ tree }) {
    const lowMayEqual = tree.routing === "equal-right";
    const highMayEqual = tree.routing === "equal-left" || tree.routing === "max-key";
    const lows: (Key | undefined)[] = [];
    const highs: (Key | undefined)[] = [];
    for (const view of tree.nodes) {
      const { parent, slot, keys } = view;
      // The nearest separator is the tightest, since the parent is held to this rule too.
      const low = parent && (parent.keys[slot - 1] ?? lows[parent.index]);
      const high = parent && (parent.keys[slot] ?? highs[parent.index]);
      lows.push(low);
      highs.push(high);
      // Under key-order, the first and last keys stand for them all.
      const first = keys[0];
      const last = keys[keys.length - 1];
      if (first !== undefined && low !== undefined && !precedes(low, first, lowMayEqual)) {
        yield at(view, `holds ${show(first)}; its keys must be ${lowMayEqual ? ">=" : ">"} ${show(low)}`);
      }
      if (last !== undefined && high !== undefined && !precedes(last, high, highMayEqual)) {
        yield at(view, `holds ${show(last)}; its keys must be ${highMayEqual ? "<=" : "<"} ${show(high)}`);
      }
    }
  },
};

function precedes(a: Key, b: Key, mayEqual: boolean): boolean {
  return a === b ? mayEqual : compareKeys(a, b) < 0;
}

export const separatorIsLargest: Rule = {
  id: "search-tree/separator-is-largest",
  statement: "Under max-key routing, a separator equals the largest key of its child, unless that is empty.",
  source: "Schwering, Procedure 8",
  claim: "schwering/procedure-8",
  applies: ({ tree }) => tree.routing === "max-key",
  *check({ tree }) {
    for (const view of tree.nodes) {
      const separator = view.parent?.keys[view.slot];
      const largest = view.keys[view.keys.length - 1];
      if (separator === undefined || largest === undefined || separator === largest) continue;
      const complaint = `has separator ${show(separator)} for child ${view.slot}, whose largest key is ${show(largest)}`;
      yield at(view.parent as NodeView, complaint);
    }
  },
};
