import { at, plural } from "../messages.ts";
import type { Rule } from "../rule.ts";
import { atomicCost } from "./expected-cost.ts";
import { firstGroupNotServed, needsDisjointGroups, overlappingGroup } from "./groups.ts";
import { blockSizeOf, readsBlockSize } from "./placement.ts";
import { groupCount, LEMMA_2_1, LEMMA_2_2, longKeysRule, shortKeysRule } from "./root-size.ts";
import { scanRule, spaceRule } from "./scan-cost.ts";
import { baseCaseRule, describe, splitSubtrees } from "./subtrees.ts";

const baseCase = baseCaseRule({
  id: "atomic-static/base-case",
  source: "Bender et al., section 2, base case",
  claim: "bender/static-base-case",
});

const lemma21 = {
  id: "atomic-static/root-size-short-keys",
  source: "Bender et al., Lemma 2.1",
  claim: "bender/lemma-2.1",
};
const lemma22 = {
  id: "atomic-static/root-size-long-keys",
  source: "Bender et al., Lemma 2.2",
  claim: "bender/lemma-2.2",
};

/** The two lemmas with the paper's constants at every node. Disjoint groups break both. */
export const rootSizeAsPrinted: readonly Rule[] = [
  shortKeysRule(lemma21, { printed: LEMMA_2_1.printed }),
  longKeysRule(lemma22, { printed: LEMMA_2_2.printed }),
];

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
  statement:
    "Each child of a node over N keys has from 1 to ⌈2N/f⌉ of them, or to 2⌈N/f⌉ if its groups are disjoint.",
  source: "Bender et al., Equation 11",
  claim: "bender/equation-11",
  reads: readsBlockSize,
  *check(state) {
    for (const subtree of splitSubtrees(state)) {
      const f = groupCount(subtree, blockSizeOf(state.config));
      const most = needsDisjointGroups(subtree, f)
        ? 2 * Math.ceil(subtree.count / f)
        : Math.ceil((2 * subtree.count) / f);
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
  statement:
    "A node's pivots are a shortest key of each of f equal groups, but for the first and last. The groups are disjoint, with ⌊N/f⌋ or ⌈N/f⌉ keys each, or else share each key that a cut passes through.",
  source: "Bender et al., section 2, building the root node",
  claim: "bender/greedy-root",
  reads: readsBlockSize,
  *check(state) {
    for (const subtree of splitSubtrees(state)) {
      const f = groupCount(subtree, blockSizeOf(state.config));
      const i = firstGroupNotServed(subtree, f);
      if (i === undefined) continue;
      const [start, end] = overlappingGroup(subtree.count, f, i);
      const group = `group ${i} of ${f}, at about ranks ${start} to ${end - 1}`;
      yield at(
        subtree.view,
        i === f - 1
          ? `has a pivot that is chosen from none of its ${f} groups`
          : `has no pivot that is a shortest key of ${group}, however the groups are rounded`,
      );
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
  { mayAlignInnerNodes: true },
);

/** Section 2. The entries live in the leaves, which give their `region` and `offset`. */
export const atomicStatic: readonly Rule[] = [
  ...atomicCost,
  baseCase,
  shortKeysRule(lemma21, LEMMA_2_1),
  longKeysRule(lemma22, LEMMA_2_2),
  fanout,
  childSize,
  greedyPivots,
  scan,
  space,
];
