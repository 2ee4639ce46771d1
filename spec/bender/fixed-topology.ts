import { at, plural } from "../messages.ts";
import type { Rule } from "../rule.ts";
import { searchTree } from "../search-tree/profile.ts";
import { provenCostRule, tightCost } from "./expected-cost.ts";
import { notMinThirdPivots } from "./min-third-pivot.ts";
import { blockSizeOf, placement, readsBlockSize } from "./placement.ts";
import { LEMMA_2_2, longKeysRule, shortKeysRule } from "./root-size.ts";
import { scanRule, spaceRule } from "./scan-cost.ts";
import type { KeyTotals } from "./search-cost.ts";
import { baseCaseRule, describe, splitSubtrees } from "./subtrees.ts";

/** Claim 7.4. */
export const FIXED_TOPOLOGY_CONSTANT = (5 * Math.log(5)) / Math.log(3 / 2);

/** Equations 41 and 42: 2^j <= (B/K)^(log_3 2) says that 3^j <= B/K. So d counts ternary digits. */
export function depthTaken({ count, totalBytes }: KeyTotals, blockSize: number): number {
  return Math.floor((blockSize * count) / totalBytes).toString(3).length - 1;
}

const provenCost = provenCostRule(
  {
    id: "atomic-fixed-topology/proven",
    source: "Bender et al., Theorem 7.3 and Claim 7.4",
    claim: "bender/theorem-7.3",
  },
  FIXED_TOPOLOGY_CONSTANT,
);

const baseCase = baseCaseRule({
  id: "atomic-fixed-topology/base-case",
  source: "Bender et al., section 7, base case",
  claim: "bender/fixed-topology-base-case",
});

const rootSizeShortKeys = shortKeysRule(
  {
    id: "atomic-fixed-topology/root-size-short-keys",
    source: "Bender et al., Lemma 7.1",
    claim: "bender/lemma-7.1",
  },
  { printed: 5 },
);

const rootSizeLongKeys = longKeysRule(
  {
    id: "atomic-fixed-topology/root-size-long-keys",
    source: "Bender et al., Lemma 7.2",
    claim: "bender/lemma-7.2",
  },
  LEMMA_2_2,
);

const childSize: Rule = {
  id: "atomic-fixed-topology/child-size",
  statement: "Each child of a node over N keys has from ⌊N/3^(d+1)⌋ to N(2/3)^(d+1) of them.",
  source: "Bender et al., Equation 50",
  claim: "bender/equation-50",
  reads: readsBlockSize,
  *check(state) {
    for (const subtree of splitSubtrees(state)) {
      const d = depthTaken(subtree, blockSizeOf(state.config));
      const least = Math.floor(subtree.count / 3 ** (d + 1));
      const most = Math.floor((subtree.count * 2 ** (d + 1)) / 3 ** (d + 1));
      for (const [slot, size] of subtree.childCounts.entries()) {
        if (least <= size && size <= most) continue;
        const allowed = `N = ${subtree.count} and d = ${d} allow ${least} to ${most}`;
        yield at(subtree.view, `has ${plural(size, "key")} under child ${slot}; ${allowed}`);
      }
    }
  },
};

const topology: Rule = {
  id: "atomic-fixed-topology/pivots",
  statement:
    "An inner node holds the 2^(d+1) - 1 keys down to depth d of the min-third-pivot tree over its keys, where d is the largest j with 3^j <= B/K, or else 0.",
  source: "Bender et al., Equations 41 to 43",
  claim: "bender/equations-41-43",
  reads: readsBlockSize,
  *check(state) {
    for (const subtree of splitSubtrees(state)) {
      const d = depthTaken(subtree, blockSizeOf(state.config));
      const g = 2 ** (d + 1) - 1;
      const held = plural(subtree.pivots.length, "pivot");
      if (subtree.pivots.length === g) yield* notMinThirdPivots(subtree);
      else yield at(subtree.view, `holds ${held}; ${describe(subtree)} give d = ${d}, which needs ${g}`);
    }
  },
};

// Each key is stored once. The factor of 2 leaves room to align the inner nodes.
const twiceTheKeys = { factor: 2, spareBlocks: 2 };
const source = "Bender et al., Theorem 7.3";

const scan = scanRule(
  { id: "atomic-fixed-topology/scan", source, claim: "bender/theorem-7.3-scan" },
  twiceTheKeys,
);

const space = spaceRule(
  { id: "atomic-fixed-topology/linear-space", source, claim: "bender/theorem-7.3-space" },
  twiceTheKeys,
);

/** Section 7. Entries live in every node, and each node gives its `region` and `offset`. */
export const atomicFixedTopology: readonly Rule[] = [
  ...searchTree,
  placement,
  provenCost,
  tightCost,
  baseCase,
  rootSizeShortKeys,
  rootSizeLongKeys,
  childSize,
  topology,
  scan,
  space,
];
