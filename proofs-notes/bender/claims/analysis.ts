// Section 3.

import { benderSubjects } from "../../../impl/bender/subjects.ts";
import { PROVEN_CONSTANT } from "../../../spec/bender/expected-cost.ts";
import { blockSizeOf } from "../../../spec/bender/placement.ts";
import { groupCount } from "../../../spec/bender/root-size.ts";
import { meanSearchCost, totalsOf } from "../../../spec/bender/search-cost.ts";
import { splitSubtrees } from "../../../spec/bender/subtrees.ts";
import { claimsOf } from "../../ledger/claim.ts";
import { tested, witnessed, wrong } from "../../ledger/evidence.ts";
import { provedInLean } from "../../ledger/proved.ts";
import { holdsInEveryCase, smallestWitness } from "../../ledger/searches.ts";
import { sum } from "../../numbers.ts";
import { arguedUnder, costRuleHolds, rulesHold, smallestTree } from "../evidence.ts";
import { drawer } from "../keys.ts";
import { type Setting, type StaticSubject, smallSettings, stateOf, wholePairs } from "../settings.ts";

const atomicStatic = benderSubjects["atomic-static"];

/** Claim 3.1's h. */
const h = (x: number): number => (1 + x) / Math.log(2 + 1 / x);

function weightedMeansObeyClaim(curve: typeof h) {
  const draw = drawer(1);
  const excesses = Array.from({ length: 2000 }, () => {
    const terms = Array.from({ length: draw(2, 8) }, () => ({
      t: draw(1, 100),
      x: 2 ** (draw(-1000, 1000) / 100),
    }));
    const mean = (of: (x: number) => number): number =>
      sum(terms.map(({ t, x }) => t * of(x))) / sum(terms.map(({ t }) => t));
    return mean(curve) / curve(mean((x) => x));
  });
  const most = Math.max(...excesses);
  return { confirmed: most <= 1 + 1e-12, detail: `the left side is at most ${most.toFixed(6)} of the right` };
}

/** With disjoint groups and the pivot's entry on its right, whether the right child is smaller than its parent. */
function shrinksRightward({ lengths, blockSize }: Setting): boolean {
  const totals = { count: lengths.length, totalBytes: sum(lengths) };
  if (totals.count === 1 || totals.totalBytes <= blockSize) return true;
  const f = groupCount(totals, blockSize);
  const from = Math.floor(((f - 2) * totals.count) / f);
  const lastGroup = lengths.slice(from, Math.floor(((f - 1) * totals.count) / f));
  return from + lastGroup.indexOf(Math.min(...lastGroup)) > 0;
}

const withinFactor =
  (factor: number) =>
  ([K, B]: [number, number]) => {
    const [blocks, base] = [Math.ceil(K / B), 1 + Math.ceil(B / K)];
    return (
      blocks * B <= B + K &&
      B + K <= factor * blocks * B &&
      base * K <= 2 * K + B &&
      2 * K + B <= factor * base * K
    );
  };

const childrenHoldAll = (subject: StaticSubject) => (setting: Setting) =>
  splitSubtrees(stateOf(subject, setting)).every(
    ({ view, childCounts }) => view.parent || sum(childCounts) === setting.lengths.length,
  );

const meetsEquation22 =
  (c: number) =>
  ([K, B]: [number, number]) =>
    3 * Math.log(2 + B / K) <= c * Math.log(groupCount({ count: 1, totalBytes: K }, B) / 2);

export const analysisClaims = claimsOf("Bender", [
  {
    id: "bender/equations-5-7",
    where: "Equations 5 to 7",
    statement: "1 + K/B is within a factor of 2 of ⌈K/B⌉, and 2 + B/K is within a factor of 2 of 1 + ⌈B/K⌉.",
    verdict: "holds",
    evidence: [
      holdsInEveryCase("Holds for all whole K and B up to 200.", {
        cases: () => wholePairs(200),
        holds: withinFactor(2),
        rejects: wrong("a factor of 1.9", withinFactor(1.9)),
      }),
    ],
  },
  {
    id: "bender/equation-8",
    where: "Section 3, the induction before Equation 8",
    statement: "By induction on N, the expected search takes at most c(1 + K/B) log_{2+B/K} N transfers.",
    verdict: "left undefined",
    corrected:
      "The induction states no base case, and its bound is 0 for one key. Add 1 + K/B. The asymptotic " +
      "result is unchanged.",
    evidence: [
      provedInLean("Bender.expectedSearchCost"),
      smallestTree("One key takes one transfer, and the bound is 0.", {
        subject: atomicStatic,
        holds({ tree, config }) {
          const { count, totalBytes } = totalsOf(tree);
          const x = totalBytes / count / blockSizeOf(config);
          return meanSearchCost(tree, blockSizeOf(config)) <= PROVEN_CONSTANT * h(x) * Math.log(count);
        },
        witness: { lengths: [1], blockSize: 1 },
      }),
      costRuleHolds("atomic-static", "atomic-cost/proven"),
    ],
  },
  {
    id: "bender/equations-9-10",
    where: "Equations 9 and 10",
    statement: "The child sets together hold all N keys and all NK bytes.",
    inferred:
      "So each pivot's own entry lies in one of them. Section 7 confirms that this tree repeats its " +
      "pivots.",
    verdict: "left undefined",
    corrected:
      "The paper does not say in which. Ours goes left. If it goes right, a set of two keys can be its own right child for ever.",
    evidence: [
      provedInLean("Bender.searchTree"),
      smallestWitness(
        "With two keys of 1 byte and B = 1, the middle group is the first key, and both keys go right.",
        {
          cases: () => smallSettings(4),
          holds: shrinksRightward,
          witness: { lengths: [1, 1], blockSize: 1 },
        },
      ),
      holdsInEveryCase(
        "In our tree the child sets sum to N, on all key lengths that total at most 8 bytes, with every B.",
        {
          cases: () => smallSettings(8),
          holds: childrenHoldAll(atomicStatic),
          rejects: wrong(
            "section 7's tree, which does not repeat its pivots",
            childrenHoldAll(benderSubjects["atomic-fixed-topology"]),
          ),
        },
      ),
    ],
  },
  {
    id: "bender/equation-11",
    where: "Equation 11",
    statement: "Each child set has more than 0 and fewer than 2N/f keys. Equation 15 repeats it.",
    verdict: "holds after rounding",
    corrected: "Each has from 1 to ⌈2N/f⌉ keys.",
    evidence: [
      provedInLean("Bender.childSizes"),
      ...rulesHold("atomic-static", "child-size"),
      arguedUnder("Rounding the groups", "A child set lies within two neighbouring groups."),
      smallestTree("Three keys with f = 3 make two child sets, and one of them has 2N/f = 2 keys.", {
        subject: atomicStatic,
        holds: (state) =>
          splitSubtrees(state).every(
            (node) =>
              Math.max(...node.childCounts) * groupCount(node, blockSizeOf(state.config)) < 2 * node.count,
          ),
        witness: { lengths: [1, 1, 1], blockSize: 1 },
      }),
    ],
  },
  {
    id: "bender/claim-3.1",
    where: "Claim 3.1",
    statement:
      "For h(x) = (1 + x)/ln(2 + 1/x), positive x and x_i, and weights t_i that sum to 1, Σ t_i·h(x_i) <= " +
      "h(x) whenever Σ t_i·x_i <= x.",
    verdict: "holds",
    corrected: "The weights are positive, by Equation 15 just before it. The claim needs that.",
    evidence: [
      tested("Holds in floating point on 2,000 random lists of 2 to 8 terms, with x_i from 2^-10 to 2^10.", {
        of: h,
        rejects: wrong("the same for the square of h", (x: number) => h(x) ** 2),
        check: weightedMeansObeyClaim,
      }),
      witnessed("With the weights 2 and -1 on 1 and 1.9, the mean is 0.1 and the inequality fails.", () => {
        const [left, right] = [2 * h(1) - h(1.9), h(0.1)];
        return { confirmed: left > right, detail: `${left.toFixed(3)} against ${right.toFixed(3)}` };
      }),
    ],
  },
  {
    id: "bender/claim-3.2",
    where: "Claim 3.2",
    statement: "c = 3 ln 6 / ln(3/2) is at least 3 ln(2 + B/K) / ln(f/2), for every B/K.",
    verdict: "holds",
    evidence: [
      holdsInEveryCase("Holds in floating point for all whole K and B up to 200.", {
        cases: () => wholePairs(200),
        holds: meetsEquation22(PROVEN_CONSTANT),
        rejects: wrong(
          "the constant of its first case alone, 3 ln 5 / ln(3/2)",
          meetsEquation22((3 * Math.log(5)) / Math.log(3 / 2)),
        ),
      }),
    ],
  },
]);
