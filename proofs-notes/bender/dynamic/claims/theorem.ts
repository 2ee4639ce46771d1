// Theorem 5.1.

import { claimsOf } from "../../../ledger/claim.ts";
import { measured, refuted } from "../../../ledger/evidence.ts";
import { foundUnaided } from "../../found.ts";
import { arguedUnder, explored, verified } from "../evidence.ts";
import {
  FLAT,
  growsAsPrinted,
  longDeletesStayFlat,
  repairHolds,
  staysFlat,
  staysUnderTheRoots,
} from "../measurements.ts";
import { longKeys, shortKeys } from "../update-cost.ts";

const LONG_KEYS_DELETED = "Of 4,800 keys, every 16th is 8B long and is deleted.";
const HUNDREDFOLD = `grows by less than ${FLAT} times as N grows a hundredfold, with B = 64 and M = 8B, on short keys and on keys of 12B.`;

const repaired = measured(
  "With the extra rule, eight workloads that delete long keys end under twice the search bound and under 2NK/B blocks, at B = 256.",
  repairHolds,
);

export const theoremClaims = claimsOf("Bender", [
  {
    id: "bender/theorem-5.1-1",
    where: "Theorem 5.1(1)",
    statement:
      "If all keys are equally likely, a search of the dynamic tree takes O(⌈K/B⌉ log_{1+⌈B/K⌉} N) transfers on average.",
    verdict: "false",
    corrected:
      "A few deletes can lower K by a large factor and trigger no rebuild near the root. It is true if the root is also rebuilt once more bytes have been deleted than remain.",
    breaks:
      "After its long keys are deleted, the tree stays nearly binary: a search costs log_2 N transfers, and not log_B N.",
    evidence: [
      refuted(
        `${LONG_KEYS_DELETED} The search cost over the bound then grows with B, from 64 to 4,096. With the extra rule it stays under 2.`,
        () => growsAsPrinted("search"),
      ),
      foundUnaided(
        "With no hint, verify breaks the tight cost rule on the tree as printed.",
        "bender-printed-rebuild-rule",
        "atomic-cost/tight",
        1,
      ),
      repaired,
      verified("atomic-cost/proven", "atomic-cost/tight"),
      arguedUnder(
        "The extra rebuild rule",
        "Section 3's argument goes through if deleted bytes count as weight, and the rule keeps the weight under 2NK.",
      ),
    ],
  },
  {
    id: "bender/theorem-5.1-2",
    where: "Theorem 5.1(2)",
    statement: "Any L neighbouring keys of mean size K_L can be scanned in O(1 + L·K_L/B) transfers.",
    verdict: "holds",
    corrected: "As in Theorem 2.3, that is after the search for the first key.",
    evidence: [
      verified("scan"),
      explored("scan"),
      arguedUnder("Why chunks keep scans cheap", "A scan takes at most 3 + 4·bytes/B transfers."),
    ],
  },
  {
    id: "bender/theorem-5.1-3",
    where: "Theorem 5.1(3)",
    statement: "The dynamic tree takes O(NK) space.",
    verdict: "left undefined",
    corrected:
      "The paper packs the leaves, and does not say how inner nodes are stored. If each takes a block, as here, the bound needs the extra rebuild rule of Theorem 5.1(1).",
    evidence: [
      refuted(
        `${LONG_KEYS_DELETED} With a block for each inner node, the space over NK then grows with B. With the extra rule it stays under 2.`,
        () => growsAsPrinted("space"),
      ),
      repaired,
      verified("linear-space"),
    ],
  },
  {
    id: "bender/theorem-5.1-4",
    where: "Theorem 5.1(4)",
    statement:
      "The tree is built from sorted keys in O(1 + NK/B) transfers, and a subtree is rebuilt within the same bound for its own keys.",
    verdict: "holds",
    evidence: [
      measured(`A build's cost over 1 + NK/B ${HUNDREDFOLD} A rebuild runs the same code after a scan.`, () =>
        staysFlat("build", shortKeys, longKeys),
      ),
    ],
  },
  {
    id: "bender/theorem-5.1-5",
    where: "Theorem 5.1(5)",
    statement:
      "An insert or delete of a key κ at a random rank takes O(⌈K/B⌉ log_{1+⌈B/K⌉} N + |κ|/B) transfers, amortized and on average.",
    verdict: "holds",
    corrected:
      "Its proof relies on Theorem 5.1(1), so our evidence is for the tree with the extra rebuild rule.",
    evidence: [
      measured(`The cost of updates over the bound ${HUNDREDFOLD}`, () =>
        staysFlat("overExpectedSearch", shortKeys, longKeys),
      ),
      measured(
        "Deleting keys of 128 blocks costs a steady multiple of searching for them, at N = 512 and 51,200. That is the worst case that we know for the extra rule.",
        longDeletesStayFlat,
      ),
    ],
  },
  {
    id: "bender/theorem-5.1-6",
    where: "Theorem 5.1(6)",
    statement: "An insert or delete at any rank costs, amortized, a constant times the search for its key.",
    verdict: "holds",
    corrected: "The cost of reading the key itself is added, as in Lemma 5.12.",
    evidence: [
      measured(
        "At two values of N a hundredfold apart, updates over their own searches stay under the amortized cost of the root's rebuilds, which is flat. The ratio itself still climbs at these sizes.",
        () => staysUnderTheRoots(shortKeys, longKeys),
      ),
      arguedUnder("The amortized cost", "An update owes O(1) to each node that its search reads."),
    ],
  },
]);
