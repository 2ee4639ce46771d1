// Section 6.

import { OptimalProgram } from "../../../impl/bender/optimal-program.ts";
import { benderSubjects } from "../../../impl/bender/subjects.ts";
import { leastCost, type WeightedKeys } from "../../../spec/bender/least-cost.ts";
import { searchCosts } from "../../../spec/bender/search-cost.ts";
import { claimsOf } from "../../ledger/claim.ts";
import { exhausted, witnessed, wrong } from "../../ledger/evidence.ts";
import { holdsInEveryCase, smallestWitness } from "../../ledger/searches.ts";
import { foundUnaided } from "../../ledger/verifier.ts";
import { leastCostOfEveryTree } from "../every-tree.ts";
import { arguedUnder, swept, verified } from "../evidence.ts";

import { printedOptimal } from "../printed.ts";
import { obeys, optimalSettings, type Setting, stateOf } from "../settings.ts";

const FITS = "atomic-optimal/fits-block";
const LEAST = "atomic-optimal/least-cost";
const PATTERNS = [[1], [5, 0, 2]];

/** Whole weights, so that the three results can be compared exactly. */
function allThreeAgree(setting: Setting, programsPointerSize = setting.pointerSize as number): boolean {
  const pattern = setting.probabilities as number[];
  const weights = setting.lengths.map((_, rank) => pattern[rank % pattern.length] as number);
  const keys = { ...setting, pointerSize: setting.pointerSize as number, weights } satisfies WeightedKeys;
  const program = new OptimalProgram({
    ...keys,
    pointerSize: programsPointerSize,
    lengths: Uint32Array.from(keys.lengths),
    probabilities: weights,
  });
  const least = leastCostOfEveryTree(keys);
  return program.cost(0, weights.length) === least && leastCost(keys) === least;
}

const builtTreesObey = (rule: string) =>
  swept(
    exhausted,
    "Holds on atomic-optimal for all key lengths that total at most 7 bytes, every B that fits them, pointers of 0 to 2 bytes, and two lists of probabilities.",
    { name: "atomic-optimal", ruleNames: [rule], settings: () => optimalSettings(7, PATTERNS) },
  );

export const optimalClaims = claimsOf("Bender", [
  {
    id: "bender/optimal-model",
    where: "Section 6, the trees considered",
    statement:
      "Every node is one block, which holds its keys and pointers of p bytes. Each key leaves room for the pointers that it needs.",
    verdict: "left undefined",
    corrected:
      "A node pays for a pointer to each child that is not empty, and may fill its block exactly: the text says less than k, and the recurrence at most k. A tree exists if no key is longer than B - p.",
    evidence: [builtTreesObey(FITS)],
  },
  {
    id: "bender/optimal-recurrence",
    where: "Section 6, the recurrence",
    statement:
      "Among search trees whose nodes are each one block, the recurrence c(i, j, k) gives the one of " +
      "least expected cost.",
    inferred:
      "We count among those a tree whose node has a child after its last key, as B-trees do. Our copy has " +
      "the caption of Figure 2, which agrees with the recurrence, but not its drawing.",
    verdict: "false",
    corrected:
      "It has no case for a rightmost child, so the last key of every subtree is in its root. It also charges a pointer for an empty left child. Let the rest of a node be either more keys or one child, and charge only for children that exist.",
    breaks:
      "The tree is not optimal, even on two keys: the largest key takes room in the root however seldom it is sought.",
    headline:
      "Their dynamic program has no case for a node's rightmost child, so the tree that it gives is not " +
      "always optimal. One more case repairs it.",
    evidence: [
      {
        ...smallestWitness(
          "With equal probabilities, three keys of 1 byte, B = 1 and free pointers, it builds a chain where a root with two children is better. No list of keys with fewer bytes shows it.",
          {
            cases: () => optimalSettings(7, [[1]]),
            holds: (setting) => obeys(stateOf(printedOptimal, setting), [LEAST]),
            witness: { lengths: [1, 1, 1], blockSize: 1, pointerSize: 0, probabilities: [1] },
          },
        ),
        subject: printedOptimal.name,
        rules: [LEAST],
      },
      witnessed(
        "Two keys of 3 bytes with probabilities 2/3 and 1/3, B = 5 and p = 1 cost 5/3, against 4/3.",
        () => {
          const setting = { lengths: [3, 3], probabilities: [2, 1], blockSize: 5, pointerSize: 1 };
          const [printed, best] = [printedOptimal, benderSubjects["atomic-optimal"]].map((subject) => {
            const [first = 0, second = 0] = searchCosts(stateOf(subject, setting).tree, setting.blockSize);
            return 2 * first + second;
          });
          return { confirmed: printed === 5 && best === 4, detail: `${printed}/3 against ${best}/3` };
        },
      ),
      foundUnaided(
        "With no hint, verify finds a tree of the printed recurrence that is not the best.",
        printedOptimal.name,
        LEAST,
        100,
      ),
      holdsInEveryCase(
        "The repaired recurrence and the spec's own both equal the best of all trees, for all key lengths that total at most 7 bytes, every B that fits them, pointers of 0 to 2 bytes, and two lists of probabilities.",
        {
          cases: () => optimalSettings(7, PATTERNS),
          holds: (setting) => allThreeAgree(setting),
          rejects: wrong("a recurrence that charges nothing for pointers", (setting: Setting) =>
            allThreeAgree(setting, 0),
          ),
        },
      ),
      builtTreesObey(LEAST),
      verified("atomic-optimal", LEAST, FITS, "ordered-map/answer"),
    ],
  },
  {
    id: "bender/optimal-time",
    where: "Section 6, running time",
    statement: "The dynamic program takes O(B·N³) operations.",
    verdict: "holds",
    evidence: [
      arguedUnder(
        "The optimal tree",
        "There are O(B·N²) states with at most N choices each, and the repair adds one choice.",
      ),
    ],
  },
]);
