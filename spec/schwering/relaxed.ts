import { balancedTree } from "../b-tree.ts";
import { keyCountGauge } from "../gauge.ts";
import { at, plural } from "../messages.ts";
import type { Rule } from "../rule.ts";
import { capacity, entrySize } from "./bounded-entry.ts";

export const minDegree: Rule = {
  id: "bounded-entry-relaxed/min-degree",
  statement: "Every node but the root holds two entries or more.",
  source: "Schwering, section 4",
  claim: "schwering/section-4",
  gauge: (view) => keyCountGauge(view, { least: view.parent && 2 }),
  *check({ tree }) {
    for (const view of tree.nodes) {
      if (!view.parent || view.keys.length >= 2) continue;
      yield at(view, `holds ${plural(view.keys.length, "entry", "entries")}; it needs 2`);
    }
  },
};

/** The 3/8 fill gives way to a least degree. The entry bound and the capacity stay. */
export const boundedEntryRelaxed: readonly Rule[] = [...balancedTree, entrySize, capacity, minDegree];
