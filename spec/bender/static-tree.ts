import { at, plural } from "../messages.ts";
import type { Rule } from "../rule.ts";
import { atomicCost } from "./expected-cost.ts";
import { blockSizeOf, readsBlockSize } from "./placement.ts";
import { scanRule, spaceRule } from "./scan-cost.ts";
import type { KeyTotals } from "./search-cost.ts";
import {
  baseCaseRule,
  describe,
  type Group,
  isShortestOf,
  longKeysRule,
  ranksOf,
  shortKeysRule,
  splitSubtrees,
} from "./subtrees.ts";

/** Equation 1: f = max(3, ⌊B/K⌋). */
export function groupCount({ count, totalBytes }: KeyTotals, blockSize: number): number {
  return Math.max(3, Math.floor((blockSize * count) / totalBytes));
}

const baseCase = baseCaseRule({
  id: "atomic-static/base-case",
  source: "Bender et al., section 2, base case",
  claim: "bender/static-base-case",
});

const rootSizeShortKeys = shortKeysRule(
  { id: "atomic-static/root-size-short-keys", source: "Bender et al., Lemma 2.1", claim: "bender/lemma-2.1" },
  1,
);

const rootSizeLongKeys = longKeysRule({
  id: "atomic-static/root-size-long-keys",
  source: "Bender et al., Lemma 2.2",
  claim: "bender/lemma-2.2",
});

const fanout: Rule = {
  id: "atomic-static/fanout",
  statement: "An inner node holds at most f - 2 pivots, where f = max(3, ⌊B/K⌋).",
  source: "Bender et al., Equation 1",
  claim: "bender/equation-1",
  reads: readsBlockSize,
  *check(state) {
    for (const subtree of splitSubtrees(state)) {
      const f = groupCount(subtree, blockSizeOf(state.config));
      const held = subtree.view.keys.length;
      if (held <= f - 2) continue;
      yield at(
        subtree.view,
        `holds ${held} pivots; ${describe(subtree)} give f = ${f}, which allows ${f - 2}`,
      );
    }
  },
};

const childSize: Rule = {
  id: "atomic-static/child-size",
  statement: "Each child of a node over N keys has from 1 to ⌈2N/f⌉ of them.",
  source: "Bender et al., Equation 11",
  claim: "bender/equation-11",
  reads: readsBlockSize,
  *check(state) {
    for (const subtree of splitSubtrees(state)) {
      const f = groupCount(subtree, blockSizeOf(state.config));
      const most = Math.ceil((2 * subtree.count) / f);
      for (const [slot, size] of subtree.childCounts.entries()) {
        if (size >= 1 && size <= most) continue;
        const allowed = `N = ${subtree.count} and f = ${f} allow 1 to ${most}`;
        yield at(subtree.view, `has ${plural(size, "key")} under child ${slot}; ${allowed}`);
      }
    }
  },
};

const greedyPivots: Rule = {
  id: "atomic-static/greedy-pivots",
  statement: "Of f equal groups of a node's keys, each but the first and last has a shortest key as a pivot.",
  source: "Bender et al., section 2, building the root node",
  claim: "bender/greedy-root",
  reads: readsBlockSize,
  *check(state) {
    for (const subtree of splitSubtrees(state)) {
      const { view, count, pivots, lengths } = subtree;
      const f = groupCount(subtree, blockSizeOf(state.config));
      // Groups and pivots both ascend. One pivot may serve the two groups that it straddles.
      let next = 0;
      for (let i = 1; i <= f - 2; i++) {
        const group: Group = [(i * count) / f, ((i + 1) * count) / f];
        let pivot = pivots[next];
        while (pivot && !isShortestOf(group, pivot, lengths)) pivot = pivots[++next];
        if (pivot) continue;
        yield at(view, `has no pivot that is a shortest key of group ${i} of ${f}, its ${ranksOf(group)}`);
        break;
      }
    }
  },
};

/** The leaves lie end to end, and a run may start and end in the middle of a block. */
const scan = scanRule(
  { id: "atomic-static/scan", source: "Bender et al., Theorem 2.3", claim: "bender/theorem-2.3-scan" },
  { factor: 1, spareBlocks: 2 },
);

/** Each key once in a leaf, at most once more as a pivot, and as much again to align the inner nodes. */
const space = spaceRule(
  {
    id: "atomic-static/linear-space",
    source: "Bender et al., Theorem 2.3",
    claim: "bender/theorem-2.3-space",
  },
  { factor: 3, spareBlocks: 2 },
);

/** Section 2. The entries live in the leaves, which give their `region` and `offset`. */
export const atomicStatic: readonly Rule[] = [
  ...atomicCost,
  baseCase,
  rootSizeShortKeys,
  rootSizeLongKeys,
  fanout,
  childSize,
  greedyPivots,
  scan,
  space,
];
