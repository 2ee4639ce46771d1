// Section 7, Theorems 7.3 to 7.6.

import { topOfBinaryTree } from "../../../impl/bender/fixed-topology.ts";
import { benderSubjects } from "../../../impl/bender/subjects.ts";
import { depthTaken, FIXED_TOPOLOGY_CONSTANT } from "../../../spec/bender/fixed-topology.ts";
import { blockSizeOf } from "../../../spec/bender/placement.ts";
import { splitSubtrees } from "../../../spec/bender/subtrees.ts";
import { claimsOf } from "../../ledger/claim.ts";
import { wrong } from "../../ledger/evidence.ts";
import { figuresWithin } from "../../ledger/figures.ts";
import { holdsInEveryCase, smallestWitness } from "../../ledger/searches.ts";
import { transfersPerPivot } from "../costs.ts";
import { arguedUnder, costRuleHolds, rulesHold, smallestTree, verified } from "../evidence.ts";
import { workloads } from "../keys.ts";
import { buildRatio } from "../measure.ts";
import { wholePairs } from "../settings.ts";
import { byScanning } from "../wrong-trees.ts";

const FIXED = "atomic-fixed-topology";
const COUNTS = [1000, 10_000, 100_000];

const meetsEquation54 =
  (c: number) =>
  ([K, B]: [number, number]) => {
    const [x, d] = [K / B, depthTaken({ count: 1, totalBytes: K }, B)];
    return (5 + 3 * x) * Math.log(2 + 1 / x) <= c * (1 + x) * (d + 1) * Math.log(3 / 2);
  };

export const fixedTopologyCostClaims = claimsOf("Bender", [
  {
    id: "bender/theorem-7.3",
    where: "Theorem 7.3, search",
    statement:
      "If all keys are equally likely, a search of the fixed-topology tree takes O(⌈K/B⌉ log_{1+⌈B/K⌉} N) " +
      "transfers on average.",
    verdict: "holds",
    corrected: "The rule uses the constant of Claim 7.4, with 1 + K/B added for the leaf as in Equation 8.",
    evidence: [costRuleHolds(FIXED, "proven"), verified(FIXED, "proven", "atomic-cost/tight")],
  },
  {
    id: "bender/theorem-7.3-scan",
    where: "Theorem 7.3, scans",
    statement: "After its first key, a scan of L keys of mean size K_L takes O(1 + L·K_L/B) transfers.",
    verdict: "left undefined",
    corrected:
      "The paper does not say where the inner nodes lie, and a scan must read them. In preorder the bound holds, beyond the cost of the searches for both ends of the range.",
    evidence: [
      ...rulesHold(FIXED, "scan"),
      arguedUnder(
        "Space and scans",
        "The inner nodes of a range are one search path and one run in preorder.",
      ),
    ],
  },
  {
    id: "bender/theorem-7.3-space",
    where: "Theorem 7.3, space",
    statement: "The fixed-topology tree takes O(NK) space.",
    verdict: "holds",
    evidence: rulesHold(FIXED, "linear-space"),
  },
  {
    id: "bender/equation-50",
    where: "Equation 50",
    statement: "Each child set has from N/3^(d+1) to N(2/3)^(d+1) keys.",
    verdict: "holds after rounding",
    corrected:
      "Round the lower bound down. The upper bound, which is the one that the proof uses, holds as printed.",
    evidence: [
      ...rulesHold(FIXED, "child-size"),
      smallestTree("Of two keys, one is the pivot, and one child set is empty.", {
        subject: benderSubjects[FIXED],
        holds: (state) =>
          splitSubtrees(state).every(
            (node) =>
              Math.min(...node.childCounts) * 3 ** (depthTaken(node, blockSizeOf(state.config)) + 1) >=
              node.count,
          ),
        witness: { lengths: [1, 1], blockSize: 1 },
      }),
    ],
  },
  {
    id: "bender/claim-7.4",
    where: "Claim 7.4",
    statement:
      "With x = K/B, c = 5 ln 5 / ln(3/2) is at least (5 + 3x) ln(2 + 1/x) / ((1 + x)(d + 1) ln(3/2)).",
    verdict: "holds",
    evidence: [
      holdsInEveryCase("Holds in floating point for all whole K and B up to 250.", {
        cases: () => wholePairs(250),
        holds: meetsEquation54(FIXED_TOPOLOGY_CONSTANT),
        rejects: wrong("four fifths of that constant", meetsEquation54(0.8 * FIXED_TOPOLOGY_CONSTANT)),
      }),
      arguedUnder("The constant of Claim 7.4", "It follows from B/K < 3^(d+1)."),
    ],
  },
  {
    id: "bender/claim-7.4-proof",
    where: "Claim 7.4, proof, end of the second case",
    statement:
      "For x = K/B <= 1/3, ln(2 + 1/x)/(d + 1) is at most 2 ln(2 + 1/x)/(log_3(1/x) + 1). Since ln(2 + " +
      "1/x)/ln(1/x) increases with x, ln(2 + 1/x)/(d + 1) is at most ln 5.",
    inferred:
      "The step seems to take the middle quotient to be largest at x = 1/3. The paper does not print " +
      "that.",
    verdict: "left undefined",
    corrected:
      "Both printed inequalities are true, but we could not get the second from the first: the middle " +
      "quotient tends to 2 ln 3, which is above ln 5. The second follows directly from B/K < 3^(d+1).",
    evidence: [
      smallestWitness("Among whole B/K above 3, the middle quotient first exceeds ln 5 at 11.", {
        cases: () => Array.from({ length: 100 }, (_, i) => i + 4),
        holds: (ratio) => (2 * Math.log(2 + ratio)) / (Math.log(ratio) / Math.log(3) + 1) <= Math.log(5),
        witness: 11,
      }),
      arguedUnder("The constant of Claim 7.4", "The second inequality holds."),
    ],
  },
  {
    id: "bender/lemma-7.5",
    where: "Lemma 7.5",
    statement: "A root of g pivots can be built in O(g + K/B) transfers.",
    verdict: "holds",
    evidence: [
      figuresWithin(
        "With B = 256 and K = 8, choosing the root takes at most 12 transfers a pivot at N = 1,000, 10,000 and 100,000.",
        [0, 12],
        {
          of: topOfBinaryTree,
          rejects: byScanning(topOfBinaryTree),
          measure: (rule) => COUNTS.map((count) => transfersPerPivot(rule, count, 256)),
        },
      ),
    ],
  },
  {
    id: "bender/theorem-7.6",
    where: "Theorem 7.6",
    statement:
      "The fixed-topology tree can be built from sorted keys in O(1 + NK/B) transfers and O(N) operations.",
    verdict: "holds",
    evidence: [
      figuresWithin(
        "With B = 64, M = 64B and K = 8, a build takes 8 to 11 times 1 + NK/B at N = 1,000, 10,000 and 100,000.",
        [8, 11],
        {
          of: topOfBinaryTree,
          rejects: byScanning(topOfBinaryTree),
          measure: (rule) => COUNTS.map((count) => buildRatio(rule, workloads["4 to 12 bytes"](count), 64)),
        },
      ),
      arguedUnder("Building", "Each pivot takes a constant number of queries, and no key is a pivot twice."),
    ],
  },
]);
