// Section 7, up to Lemma 7.2.

import { benderSubjects } from "../../../impl/bender/subjects.ts";
import { claimsOf } from "../../ledger/claim.ts";
import { exhausted, wrong } from "../../ledger/evidence.ts";
import { holdsInEveryCase, smallestWitness } from "../../ledger/searches.ts";
import { foundUnaided, refutedByTrace } from "../../ledger/verifier.ts";
import { arguedUnder, rulesHold, smallestTree, swept, verified } from "../evidence.ts";

import { entriesOfLengths } from "../keys.ts";
import { keepsNineHalves, oneLongKey, possibleThirds, rootBounds, type Third } from "../middle-thirds.ts";
import { printedRange } from "../printed.ts";
import { oneLongKeySettings, smallSettings } from "../settings.ts";

const FIXED = "atomic-fixed-topology";

const rootUnderFourBlocks = exhausted(
  "With our thirds, the root holds less than 4B for every N up to 250, whatever B and the key lengths are.",
  {
    of: 4,
    rejects: wrong("the same argument for 3B", 3),
    check(blocks) {
      const most = Math.max(...rootBounds(250));
      return { confirmed: most < blocks, detail: `at most ${most.toFixed(3)}B` };
    },
  },
);

const roundedBoundsHold =
  (extraThirds: number) =>
  ({ count, depth, size }: Third) =>
    Math.floor(count / 3 ** (depth + 1)) <= size &&
    (3 * size - extraThirds) * 3 ** depth <= count * 2 ** depth;

export const fixedTopologyClaims = claimsOf("Bender", [
  {
    id: "bender/no-better-topology",
    where: "Section 7, overview",
    statement: "No other tree gives asymptotically better bounds than the fixed topology with its packing.",
    verdict: "holds",
    corrected:
      "As bounds in N, K and B. The paper gives no proof, and on a particular set of keys another tree may do better.",
    evidence: [arguedUnder("No better bound", "Keys of one size already need that many transfers.")],
  },
  {
    id: "bender/min-third-pivot",
    where: "Section 7, the min-third-pivot tree",
    statement:
      "The root of T_mtp is a shortest key among the middle N/3, and its two sides are built in the same way.",
    verdict: "holds after rounding",
    corrected: "The middle is what remains when ⌊N/3⌋ keys are taken from each end.",
    evidence: rulesHold("min-third-pivot", "pivot", "binary"),
  },
  {
    id: "bender/min-third-pivot-height",
    where: "Section 7, the height of T_mtp",
    statement: "The height is at most log_{3/2} N, and the shortest branch is at least log_3 N.",
    verdict: "holds after rounding",
    corrected: "The upper bound counts edges, and the lower bound counts nodes.",
    evidence: [
      ...rulesHold("min-third-pivot", "height"),
      smallestTree("In nodes, the upper bound fails on one key.", {
        subject: benderSubjects["min-third-pivot"],
        holds: ({ tree }) => 1.5 ** tree.height <= tree.nodes.length,
        witness: { lengths: [1], blockSize: 1 },
      }),
      smallestTree("In edges, the lower bound fails on four keys, with a leaf one edge down.", {
        subject: benderSubjects["min-third-pivot"],
        holds: ({ tree }) => tree.leaves.every(({ depth }) => 3 ** depth >= tree.nodes.length),
        witness: { lengths: [1, 1, 1, 1], blockSize: 1 },
      }),
    ],
  },
  {
    id: "bender/equations-41-43",
    where: "Equations 41 to 43",
    statement:
      "A node holds the 2^(d+1) - 1 keys of T_mtp down to depth d, the largest j with 2^j <= max(1, (B/K)^(log_3 2)).",
    verdict: "holds",
    corrected: "A definition. In whole numbers, d is the largest j with 3^j·NK <= BN, or else 0.",
    evidence: rulesHold(FIXED, "pivots"),
  },
  {
    id: "bender/fixed-topology-base-case",
    where: "Section 7, base case",
    statement: "A set of less than B bytes, or of one key, is a leaf.",
    inferred: 'We take "less than" for a slip because of two other places, which the correction names.',
    verdict: "misprint",
    corrected:
      "At most B bytes, as in section 2. The cache-oblivious layout relies on it: with B_0 >= NK, the tree is to be one node.",
    evidence: rulesHold(FIXED, "base-case"),
  },
  {
    id: "bender/fixed-topology-range",
    where: "Section 7, Coalescing the leaf nodes",
    statement:
      "Not all keys of a range are in leaves, but the two searches for its ends contain all of its " +
      "elements, so fetching them costs nothing more.",
    inferred:
      'We read "all of its elements" as those that are not in leaves. The paper gives no procedure, so ' +
      "our witness reads the leaves and those two paths.",
    verdict: "false",
    corrected:
      "The inner nodes between the two paths hold keys of the range too, and must be visited. Stored in preorder they are adjacent, so the scan bound survives.",
    breaks: "A range query silently omits keys.",
    headline:
      "In their fixed-topology tree, a range query that reads only the leaves and the two boundary paths " +
      "omits keys. The bound on its cost survives.",
    evidence: [
      {
        ...smallestWitness(
          "With B = 1, a range over all of the lengths 1, 1, 1, 2, 2, 1, 1 omits a key. No list of keys with fewer bytes shows it.",
          {
            cases: () => smallSettings(12),
            holds: (setting) =>
              [...printedRange.build(setting, entriesOfLengths(setting.lengths)).range("", "~")].length ===
              setting.lengths.length,
            witness: { lengths: [1, 1, 1, 2, 2, 1, 1], blockSize: 1 },
          },
        ),
        subject: printedRange.name,
      },
      refutedByTrace("The verifier replays that build and that query. Our tree passes them.", {
        subject: printedRange.name,
        config: { blockSize: 1 },
        ops: [
          ["build", entriesOfLengths([1, 1, 1, 2, 2, 1, 1])],
          ["range", " ", "~"],
        ],
        rule: "ordered-map/answer",
        minimality: {
          shortest: {
            maxKeys: 7,
            entrySizes: [
              [1, 0],
              [2, 0],
            ],
          },
        },
        repaired: FIXED,
      }),
      foundUnaided(
        "With no hint, verify finds a wrong answer from the printed query.",
        printedRange.name,
        "ordered-map/answer",
        100,
      ),
      verified(FIXED, "ordered-map/answer"),
    ],
  },
  {
    id: "bender/lemma-7.1",
    where: "Lemma 7.1",
    statement: "If K <= B/3, the root of the fixed-topology tree holds less than 5B bytes.",
    verdict: "holds",
    evidence: [
      swept(
        exhausted,
        "Holds on atomic-fixed-topology for 4 to 60 keys of 1 byte, but for one of 1,000 bytes at any rank, with the least B for which K <= B/3.",
        { name: FIXED, ruleNames: ["root-size-short-keys"], settings: () => oneLongKeySettings(60) },
      ),
      rootUnderFourBlocks,
    ],
  },
  {
    id: "bender/lemma-7.1-proof",
    where: "Lemma 7.1, proof, the last sum",
    statement: "The root holds at most 9B/2 bytes.",
    verdict: "holds after rounding",
    corrected:
      "It depends on how the thirds are rounded, which the paper leaves open. It holds with ours as far " +
      "as we checked, and fails if the middle is the ranks ⌊N/3⌋ to ⌊2N/3⌋ - 1.",
    evidence: [
      smallestWitness(
        "With those floors and B = 69, 14 keys of 1 byte but for a second of 309 give a root of 311. Among keys of 1 byte with one of up to 400, at the least B that gives d = 1, none with fewer keys shows it.",
        {
          cases: () => oneLongKey(14, 400),
          holds: keepsNineHalves,
          witness: { count: 14, longBytes: 309, longRank: 1 },
        },
      ),
      rootUnderFourBlocks,
    ],
  },
  {
    id: "bender/equation-44",
    where: "Equation 44",
    statement: "A middle third at depth j has from N/3^(j+1) to (N/3)(2/3)^j keys.",
    verdict: "holds after rounding",
    corrected: "Round the lower bound down, and add 4/3 to the upper.",
    evidence: [
      smallestWitness("At depth 0 both bounds are N/3, which is not whole for one key.", {
        cases: () => possibleThirds(300),
        holds: ({ count, depth, size }) =>
          count <= size * 3 ** (depth + 1) && size * 3 ** (depth + 1) <= count * 2 ** depth,
        witness: { count: 1, depth: 0, size: 1 },
      }),
      holdsInEveryCase("The rounded form holds for every N up to 300, under every choice of pivots.", {
        cases: () => possibleThirds(300),
        holds: roundedBoundsHold(4),
        rejects: wrong("an upper bound that adds only 1", roundedBoundsHold(3)),
      }),
    ],
  },
  {
    id: "bender/lemma-7.2",
    where: "Lemma 7.2",
    statement: "If K > B/3, the root of the fixed-topology tree holds one key, which is shorter than 3K.",
    verdict: "holds after rounding",
    corrected:
      "True if the middle third is rounded outwards. Its root is that of Lemma 2.2, and has the same witness if it is not.",
    evidence: rulesHold(FIXED, "root-size-long-keys"),
  },
]);
