// Section 2.

import { greedyPivots } from "../../../impl/bender/static-tree.ts";
import { benderSubjects } from "../../../impl/bender/subjects.ts";
import { costScenarios } from "../../../spec/bender/cost-scenarios.ts";
import { inTightRange } from "../../../spec/bender/expected-cost.ts";
import { claimsOf } from "../../ledger/claim.ts";
import { witnessed, wrong } from "../../ledger/evidence.ts";
import { figuresWithin, resultIs } from "../../ledger/figures.ts";
import { provedInLean } from "../../ledger/proved.ts";
import { foundUnaided } from "../../ledger/verifier.ts";
import { sum } from "../../numbers.ts";
import { costRatio, gapOf } from "../costs.ts";
import { arguedUnder, costRuleHolds, rulesHold, smallestTree, verified } from "../evidence.ts";
import { entriesOfLengths, workloads } from "../keys.ts";
import { buildRatio, totalsOfLengths, views } from "../measure.ts";
import { disjointGroups } from "../printed.ts";
import { obeys, type StaticSubject, stateOf } from "../settings.ts";
import { byScanning } from "../wrong-trees.ts";

/** The keys of the tight rule's own workloads and of ours, where the rule applies with B = 1,024. */
function tightRatios(build: typeof views.static): number[] {
  const scenarios = costScenarios(1024).map(({ keyBytes }) => keyBytes);
  return [...scenarios, ...Object.values(workloads).map((lengthsOf) => lengthsOf(10_000))]
    .filter((lengths) => inTightRange(totalsOfLengths(lengths), 1024))
    .map((lengths) => costRatio(build(entriesOfLengths(lengths), 1024), 1024));
}

export const staticClaims = claimsOf("Bender", [
  {
    id: "bender/equation-1",
    where: "Equation 1",
    statement:
      "A node over keys of mean size K cuts them into f = max(3, ⌊B/K⌋) groups, and holds f - 2 pivots.",
    verdict: "holds",
    corrected:
      "A definition. A node holds fewer pivots where one key is the shortest of both groups that it straddles.",
    evidence: [provedInLean("Bender.childSizes"), ...rulesHold("atomic-static", "fanout")],
  },
  {
    id: "bender/greedy-root",
    where: "Section 2, building the root",
    statement: "Each group has N/f keys. Each but the first and last gives a shortest key as a pivot.",
    verdict: "holds after rounding",
    corrected:
      "Group i is the ranks ⌊iN/f⌋ to ⌈(i+1)N/f⌉ - 1, so a key that a cut passes through is in both groups. With two keys, the first is the pivot.",
    evidence: [
      provedInLean("Bender.searchTree"),
      provedInLean("Bender.queries"),
      ...rulesHold("atomic-static", "greedy-pivots"),
    ],
  },
  {
    id: "bender/lemma-2.1",
    where: "Lemma 2.1",
    statement: "If K <= B/3, the root holds less than B bytes.",
    verdict: "holds after rounding",
    corrected:
      "True if a key that a cut passes through counts in both groups. If the groups are disjoint, the bound is 2B. Our copy of the paper lacks the lemma's statement, so it is taken from the proof.",
    evidence: [
      provedInLean("Bender.rootSizeShortKeys"),
      ...rulesHold("atomic-static", "root-size-short-keys"),
      arguedUnder("Rounding the groups", "The bound for disjoint groups."),
      smallestTree("With disjoint groups and B = 9, the lengths 1, 9, 1, 1 give a root of 9 bytes.", {
        subject: disjointGroups,
        holds: (state) => obeys(state, ["atomic-static/root-size-short-keys"]),
        // A subtree is a smaller tree, so the first witness fails at its root, where K <= B/3.
        only: ({ lengths, blockSize }) => 3 * sum(lengths) <= blockSize * lengths.length,
        witness: { lengths: [1, 9, 1, 1], blockSize: 9 },
      }),
    ],
  },
  {
    id: "bender/lemma-2.2",
    where: "Lemma 2.2",
    statement: "If K > B/3, the root holds one key, which is shorter than 3K.",
    verdict: "holds after rounding",
    corrected:
      "True if a key that a cut passes through counts in both groups. If the groups are disjoint, the bound is 5K, or 4K if every cut is rounded down or every cut up.",
    evidence: [
      provedInLean("Bender.rootSizeLongKeys"),
      ...rulesHold("atomic-static", "root-size-long-keys"),
      arguedUnder("Rounding the groups", "The bound for disjoint groups."),
      smallestTree("With disjoint groups and B = 1, the lengths 1, 9, 1, 1 give a pivot of exactly 3K.", {
        subject: disjointGroups,
        holds: (state) => obeys(state, ["atomic-static/root-size-long-keys"]),
        // Wherever the lemma applies, f = 3, so the root is the one that B = 1 gives.
        only: ({ blockSize }) => blockSize === 1,
        witness: { lengths: [1, 9, 1, 1], blockSize: 1 },
      }),
      foundUnaided(
        "With no hint, verify breaks the lemma on the tree with disjoint groups.",
        disjointGroups.name,
        "atomic-static/root-size-long-keys",
        200,
      ),
    ],
  },
  {
    id: "bender/static-base-case",
    where: "Section 2, base case",
    statement:
      "A set that fits in a block, or has one key, is a leaf. The leaves are stored end to end, in order.",
    verdict: "holds",
    evidence: [provedInLean("Bender.baseCase"), ...rulesHold("atomic-static", "base-case", "scan")],
  },
  {
    id: "bender/theorem-2.3",
    where: "Theorem 2.3, search",
    statement:
      "If all keys are equally likely, a search of the static tree takes O(⌈K/B⌉ log_{1+⌈B/K⌉} N) transfers on average.",
    verdict: "holds",
    corrected:
      "The rule uses the proof's own form and constant, with 1 + K/B added for the leaf. The paper's " +
      "proof treats N/f as whole. The proof in Lean is another one, for the rounded tree.",
    evidence: [
      provedInLean("Bender.expectedSearchCost"),
      costRuleHolds("atomic-static", "atomic-cost/proven"),
      verified("atomic-static", "atomic-cost/proven", "atomic-cost/tight", "ordered-map/answer"),
    ],
  },
  {
    id: "bender/tight-constant",
    where: "Theorem 2.3, with the constant of Claim 3.2",
    statement: "The constant of the proof, 13.26, bounds the expected search cost.",
    verdict: "holds",
    corrected:
      "It is too generous to tell good trees from bad. Our tight rule uses 3 where B/K >= 64 and the keys fill 64 blocks. That constant is measured, and is no claim of the paper.",
    evidence: [
      provedInLean("Bender.expectedSearchCost"),
      figuresWithin(
        "With B = 1,024, on the workloads in range, the three static layouts take at most 2 times log_{1+⌈B/K⌉} N.",
        [0, 2],
        {
          of: [views.static, views["fixed-topology"], views["cache-oblivious"]],
          rejects: wrong("a binary tree with a block for each key", [views.binary]),
          measure: (layouts) => layouts.flatMap(tightRatios),
        },
      ),
      resultIs(
        "On 10,000 keys of 8 bytes with B = 1,024, a binary tree with a block for each key passes the proven rule and fails the tight one.",
        "proven rule met: true; tight rule met: false",
        {
          of: benderSubjects["min-third-pivot"] as StaticSubject,
          rejects: wrong("the same of the static tree", benderSubjects["atomic-static"]),
          measure(subject) {
            const state = stateOf(subject, { lengths: workloads["all of 8 bytes"](10_000), blockSize: 1024 });
            return ["proven", "tight"]
              .map((name) => `${name} rule met: ${obeys(state, [`atomic-cost/${name}`])}`)
              .join("; ");
          },
        },
      ),
    ],
  },
  {
    id: "bender/theorem-2.3-scan",
    where: "Theorem 2.3, scans",
    statement: "After its first key, a scan of L keys of mean size K_L takes O(1 + L·K_L/B) transfers.",
    verdict: "holds",
    evidence: rulesHold("atomic-static", "scan"),
  },
  {
    id: "bender/theorem-2.3-space",
    where: "Theorem 2.3, space",
    statement: "The static tree takes O(NK) space.",
    verdict: "holds",
    evidence: [
      ...rulesHold("atomic-static", "linear-space"),
      arguedUnder(
        "Space and scans",
        "No key is a pivot twice, and aligning the inner nodes at most doubles them.",
      ),
    ],
  },
  {
    id: "bender/theorem-2.4",
    where: "Theorem 2.4",
    statement: "The static tree can be built from sorted keys in O(1 + NK/B) transfers.",
    verdict: "holds",
    evidence: [
      figuresWithin(
        "With B = 64, M = 64B and K = 8, a build takes 8 to 10.5 times 1 + NK/B at N = 1,000, 10,000 and 100,000.",
        [8, 10.5],
        {
          of: greedyPivots,
          rejects: byScanning(greedyPivots),
          measure: (rule) =>
            [1000, 10_000, 100_000].map((count) => buildRatio(rule, workloads["4 to 12 bytes"](count), 64)),
        },
      ),
    ],
  },
  {
    id: "bender/theorem-2.5",
    where: "Theorem 2.5",
    statement:
      "There is a set of N keys of mean length O(1) and greatest length ℓ, where B <= ℓ <= M, such that " +
      "in every layout whose expected search cost is asymptotically optimal, the worst search costs " +
      "Ω((ℓ/B) log(B+1)) times the expected one.",
    verdict: "holds",
    corrected: "The proof's keys have a mean length of about 1 + ℓ/√N, so the set is one with N = Ω(ℓ²).",
    evidence: [
      witnessed(
        "At N = 4,096, the mean length of the proof's keys grows with ℓ: it is over 64 at ℓ = 4,096.",
        () => {
          const { meanBytes } = gapOf(4096, 4096, 64);
          return { confirmed: meanBytes > 64, detail: `the mean length is ${meanBytes.toFixed(2)}` };
        },
      ),
      figuresWithin(
        "On the static tree, with N = 16,384, B = 16 and 64, and ℓ = B and 2B, the gap is 0.25 to 1 times (ℓ/B) log_2(B+1).",
        [0.25, 1],
        {
          of: Math.log2,
          rejects: wrong("a gap of (ℓ/B)(B+1)", (x: number) => x),
          measure: (log) =>
            [16, 64].flatMap((B) =>
              [1, 2].map((blocks) => gapOf(16_384, blocks * B, B).gap / (blocks * log(B + 1))),
            ),
        },
      ),
      arguedUnder(
        "The gap of Theorem 2.5",
        "In any tree, some search compares with half of log_2 N long keys.",
      ),
    ],
  },
]);
