import { balancedTree } from "../b-tree.ts";
import type { Config, Key } from "../contract.ts";
import { sizeBytes } from "../keys.ts";
import { at, plural, show } from "../messages.ts";
import { configNumber, type Gauge, type Rule } from "../rule.ts";
import type { NodeView } from "../tree-view.ts";

// `capacity` is the paper's B_eff: the block less the node's meta data.

const reads = { capacity: { min: 1 }, addressSize: { min: 0 }, entryOverhead: { min: 0, optional: true } };

/** Requirement 1. */
export const maxEntryBytes = (capacity: number): number => Math.floor(capacity / 4);

/** Requirement 2. */
export const minFillBytes = (capacity: number): number => Math.floor((3 * capacity) / 8);

interface Sizes {
  readonly capacity: number;
  readonly addressSize: number;
  readonly entryOverhead: number;
}

function sizesOf(config: Config): Sizes {
  return {
    capacity: configNumber(config, "capacity"),
    addressSize: configNumber(config, "addressSize"),
    entryOverhead: configNumber(config, "entryOverhead", 0),
  };
}

/** The paper's size(e): key and address in an inner node, key and value in a leaf. */
function entryBytes(view: NodeView, index: number, sizes: Sizes): number {
  const payload = view.children ? sizes.addressSize : sizeBytes(view.values?.[index] ?? "");
  return sizeBytes(view.keys[index] as Key) + payload + sizes.entryOverhead;
}

/** The paper's size(N). */
function nodeBytes(view: NodeView, sizes: Sizes): number {
  let total = 0;
  for (let i = 0; i < view.keys.length; i++) total += entryBytes(view, i, sizes);
  return total;
}

function gaugeOf(view: NodeView, sizes: Sizes): Gauge {
  return { unit: "bytes", parts: view.keys.map((_, i) => entryBytes(view, i, sizes)), most: sizes.capacity };
}

export const entrySize: Rule = {
  id: "bounded-entry/entry-size",
  statement: "No entry is larger than a quarter of the capacity, rounded down.",
  source: "Schwering, section 1, requirement 1",
  claim: "schwering/requirement-1",
  reads,
  limits: entryLimits,
  *check({ tree, config }) {
    const sizes = sizesOf(config);
    const most = maxEntryBytes(sizes.capacity);
    for (const view of tree.nodes) {
      if (!view.children && !view.values && view.keys.length > 0) {
        yield at(view, "gives no `values`, so its entries cannot be sized");
      }
      for (let i = 0; i < view.keys.length; i++) {
        const bytes = entryBytes(view, i, sizes);
        if (bytes <= most) continue;
        yield at(view, `holds ${show(view.keys[i])} in ${bytes} bytes; 1/4 of ${sizes.capacity} is ${most}`);
      }
    }
  },
};

/** Remark 1: a key must fit beside its value, and beside an address once it is a separator. */
function entryLimits(config: Config): { maxKeyBytes: number; maxEntryBytes: number } {
  const { capacity, addressSize, entryOverhead } = sizesOf(config);
  const room = maxEntryBytes(capacity) - entryOverhead;
  return { maxKeyBytes: room - addressSize, maxEntryBytes: room };
}

export const capacity: Rule = {
  id: "bounded-entry/capacity",
  statement: "No node holds more bytes than the capacity.",
  source: "Schwering, section 1, requirements 2 and 3",
  claim: "schwering/requirement-2",
  reads,
  limits: entryLimits,
  gauge: (view, { config }) => gaugeOf(view, sizesOf(config)),
  *check({ tree, config }) {
    const sizes = sizesOf(config);
    for (const view of tree.nodes) {
      const bytes = nodeBytes(view, sizes);
      if (bytes > sizes.capacity) yield at(view, `holds ${bytes} bytes; the capacity is ${sizes.capacity}`);
    }
  },
};

export const minFill: Rule = {
  id: "bounded-entry/min-fill",
  statement: "Every node but the root holds at least 3/8 of the capacity, rounded down.",
  source: "Schwering, section 1, requirement 2",
  claim: "schwering/requirement-2",
  reads,
  limits: entryLimits,
  gauge(view, { config }) {
    const sizes = sizesOf(config);
    return { ...gaugeOf(view, sizes), least: view.parent && minFillBytes(sizes.capacity) };
  },
  *check({ tree, config }) {
    const sizes = sizesOf(config);
    const least = minFillBytes(sizes.capacity);
    for (const view of tree.nodes) {
      const bytes = nodeBytes(view, sizes);
      if (!view.parent || bytes >= least) continue;
      yield at(view, `holds ${plural(bytes, "byte")}; 3/8 of ${sizes.capacity} is ${least}`);
    }
  },
};

export const boundedEntry: readonly Rule[] = [...balancedTree, entrySize, capacity, minFill];
