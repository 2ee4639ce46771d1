// Section 7, Theorems 7.3 to 7.6.

import { topOfBinaryTree } from "../../../impl/bender/fixed-topology.ts";
import { benderSubjects } from "../../../impl/bender/subjects.ts";
import { depthTaken, FIXED_TOPOLOGY_CONSTANT } from "../../../spec/bender/fixed-topology.ts";
import { blockSizeOf } from "../../../spec/bender/placement.ts";
import { splitSubtrees } from "../../../spec/bender/subtrees.ts";
import { claimsOf } from "../../ledger/claim.ts";
import { holdsInEveryCase, smallestWitness } from "../../ledger/searches.ts";
import { transfersPerPivot } from "../costs.ts";
import { arguedUnder, figuresWithin, rulesHold, smallestTree, verified } from "../evidence.ts";
import { workloads } from "../keys.ts";
import { buildRatio } from "../measure.ts";
import { wholePairs } from "../settings.ts";

const FIXED = "atomic-fixed-topology";
const COUNTS = [1000, 10_000, 100_000];

export const fixedTopologyCostClaims = claimsOf("Bender", [
  {
    id: "bender/theorem-7.3",
    where: "Theorem 7.3, search",
    statement: "A search of the fixed-topology tree takes O(⌈K/B⌉ log_{1+⌈B/K⌉} N) transfers on average.",
    verdict: "holds",
    corrected: "The rule uses the constant of Claim 7.4, with 1 + K/B added for the leaf as in Equation 8.",
    evidence: [...rulesHold(FIXED, "proven"), verified(FIXED, "proven", "atomic-cost/tight")],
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
        holds([K, B]) {
          const [x, d] = [K / B, depthTaken({ count: 1, totalBytes: K }, B)];
          return (
            (5 + 3 * x) * Math.log(2 + 1 / x) <= FIXED_TOPOLOGY_CONSTANT * (1 + x) * (d + 1) * Math.log(3 / 2)
          );
        },
      }),
      arguedUnder("The constant of Claim 7.4", "It follows from B/K < 3^(d+1)."),
    ],
  },
  {
    id: "bender/claim-7.4-proof",
    where: "Claim 7.4, proof",
    statement:
      "For B/K >= 3, 2 ln(2 + B/K) / (log_3(B/K) + 1) is at most its value at B/K = 3, which is ln 5.",
    verdict: "false",
    corrected:
      "That quotient tends to 2 ln 3, which is above ln 5. The claim itself is unharmed: B/K < 3^(d+1) gives it directly.",
    evidence: [
      smallestWitness("Among whole B/K above 3, it first fails at 11.", {
        cases: () => Array.from({ length: 100 }, (_, i) => i + 4),
        holds: (ratio) => (2 * Math.log(2 + ratio)) / (Math.log(ratio) / Math.log(3) + 1) <= Math.log(5),
        witness: 11,
      }),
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
        () => COUNTS.map((count) => transfersPerPivot(topOfBinaryTree, count, 256)),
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
        () => COUNTS.map((count) => buildRatio("fixed-topology", workloads["4 to 12 bytes"](count), 64)),
      ),
      arguedUnder("Building", "Each pivot takes a constant number of queries, and no key is a pivot twice."),
    ],
  },
]);
