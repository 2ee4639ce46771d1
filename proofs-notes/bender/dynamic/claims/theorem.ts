// Theorem 5.1. It says that a tree with these bounds exists, and our evidence is that our tree is one.

import { DynamicAtomicTree } from "../../../../impl/bender/dynamic/tree.ts";
import { claimsOf } from "../../../ledger/claim.ts";
import { measured, witnessed, wrong } from "../../../ledger/evidence.ts";
import { foundUnaided } from "../../../ledger/verifier.ts";
import { arguedUnder, flat, owesAConstantToEachLevel, verified } from "../evidence.ts";
import { growsAsPrinted, longDeletesStayFlat, recoversFromDeletes } from "../measurements.ts";
import { CountOnlyTree, EveryNodeTree } from "../printed.ts";
import { innerNodesPerLongInsert, longKeys, shortKeys } from "../update-cost.ts";

const LONG_KEYS_DELETED = "Of 4,800 keys, every 16th is 8B long and is deleted.";

const repaired = measured(
  "With the extra rule, eight workloads that delete long keys end under twice the search bound and under 2NK/B blocks, at B = 256.",
  {
    of: DynamicAtomicTree,
    rejects: wrong("the tree without that rule", CountOnlyTree),
    check: recoversFromDeletes,
  },
);

export const theoremClaims = claimsOf("Bender", [
  {
    id: "bender/theorem-5.1-1",
    where: "Theorem 5.1(1)",
    statement:
      "There is a dynamic atomic-key B-tree in which, if all keys are equally likely, a search takes " +
      "O(⌈K/B⌉ log_{1+⌈B/K⌉} N) transfers on average.",
    verdict: "holds",
    corrected:
      "Our tree is one. It is the paper's tree with one more rebuild rule: see " +
      "bender/theorem-5.1-1-construction. All our evidence for the six parts of the theorem is from that " +
      "tree.",
    evidence: [
      repaired,
      verified("atomic-cost/tight", "atomic-cost/proven"),
      arguedUnder(
        "The extra rebuild rule",
        "Section 3's argument goes through if deleted bytes count as weight, and the rule keeps the weight under 2NK.",
      ),
    ],
  },
  {
    id: "bender/theorem-5.1-1-construction",
    where: "Section 5, the sentence after Lemma 5.7, with the rebuild rule of Insertions and Deletions",
    statement:
      "The tree of section 5 has the search cost of Theorem 5.1(1), by nearly the analysis of section 3. A subtree of N keys is rebuilt after N/(3βf) inserts and deletes.",
    inferred:
      "We take the bound to be meant after updates too, with K the mean size of the keys that the tree then holds.",
    verdict: "false",
    corrected:
      "A few deletes can lower K by a large factor and trigger no rebuild near the root. Also rebuild the root once more bytes have been deleted than remain. The theorem itself stands.",
    breaks:
      "After its long keys are deleted, the tree stays nearly binary until its root is next rebuilt: a search costs log_2 N transfers, and not log_B N.",
    headline:
      "The dynamic tree of Bender et al. counts updates and not bytes, so deleting a few long keys leaves it far deeper than its search bound allows. Their Theorem 5.1 stands: one more rebuild rule gives a tree that meets it.",
    evidence: [
      witnessed(
        `${LONG_KEYS_DELETED} The search cost over the bound then grows with B, from 64 to 4,096. With the extra rule it stays under 2.`,
        () => growsAsPrinted("search"),
      ),
      foundUnaided(
        "With no hint, verify breaks the tight cost rule on the tree as printed.",
        "bender-printed-rebuild-rule",
        "atomic-cost/tight",
        1,
      ),
    ],
  },
  {
    id: "bender/theorem-5.1-2",
    where: "Theorem 5.1(2)",
    statement:
      "In that tree, any L neighbouring keys of mean size K_L can be scanned in O(1 + L·K_L/B) transfers.",
    verdict: "holds",
    corrected: "As in Theorem 2.3, that is after the search for the first key.",
    evidence: [
      verified("scan"),

      arguedUnder("Why chunks keep scans cheap", "A scan takes at most 3 + 4·bytes/B transfers."),
    ],
  },
  {
    id: "bender/theorem-5.1-3",
    where: "Theorem 5.1(3)",
    statement: "That tree takes O(NK) space.",
    verdict: "holds",
    corrected: "Ours needs its extra rebuild rule for this too: see bender/dynamic-inner-nodes.",
    evidence: [repaired, verified("linear-space")],
  },
  {
    id: "bender/dynamic-inner-nodes",
    where: "Section 5, Leaf Structure and Construction, and Equation 35",
    statement:
      "Packing the leaves into chunks gives linear space. Up to a constant, a rebuild costs the one before it and one transfer for each key inserted since.",
    inferred:
      "Our witnesses give each inner node a block of its own, as our tree does. The paper allows a node's space to stay empty.",
    verdict: "left undefined",
    corrected:
      "The paper does not say how inner nodes are stored. If each takes a block, linear space needs the extra rebuild rule, and a very long key that is inserted adds up to log B nodes to a rebuild, and not O(1). Writing small inner nodes together should remove that factor. We have not built that.",
    evidence: [
      witnessed(
        `${LONG_KEYS_DELETED} Without the extra rule, the space over NK then grows with B. With it, it stays under 2.`,
        () => growsAsPrinted("space"),
      ),
      witnessed(
        "Among keys of 4 bytes, 16 inserts of 3f blocks each rebuild the root. That writes 8, 10, 12 and 14 inner nodes an insert, at B = 16, 64, 256 and 1,024.",
        () => {
          const nodes = [16, 64, 256, 1024]
            .map((size) => Math.round(innerNodesPerLongInsert(size)))
            .join(", ");
          return { confirmed: nodes === "8, 10, 12, 14", detail: `${nodes} inner nodes an insert` };
        },
      ),
    ],
  },
  {
    id: "bender/theorem-5.1-4",
    where: "Theorem 5.1(4)",
    statement:
      "That tree is built from sorted keys in O(1 + NK/B) transfers, and a subtree is rebuilt within the " +
      "same bound for its own keys.",
    verdict: "holds",
    corrected: "We measure the build. A rebuild runs the same code after a scan.",
    evidence: [flat("a build's cost over 1 + NK/B", "build", shortKeys, longKeys)],
  },
  {
    id: "bender/theorem-5.1-5",
    where: "Theorem 5.1(5)",
    statement:
      "In that tree, an insert or delete at a random rank, of a key κ that fits a constant fraction of " +
      "memory, takes O(⌈K/B⌉ log_{1+⌈B/K⌉} N + |κ|/B) transfers, amortized and on average. K is the mean " +
      "after the update.",
    verdict: "holds",
    corrected:
      "Its proof relies on Theorem 5.1(1). We measured only the tree with the extra rebuild rule, and " +
      "claim nothing for the tree as printed.",
    evidence: [
      flat("the cost of updates over the bound", "overExpectedSearch", shortKeys, longKeys),
      measured(
        "Deleting keys of 128 blocks costs a steady multiple of searching for them, at N = 512 and 51,200. That is the worst case that we know for the extra rule.",
        {
          of: DynamicAtomicTree,
          rejects: wrong("a tree with that rule at every node", EveryNodeTree),
          check: longDeletesStayFlat,
        },
      ),
    ],
  },
  {
    id: "bender/theorem-5.1-6",
    where: "Theorem 5.1(6)",
    statement:
      "In that tree, an insert or delete at any rank, of a key that fits a constant fraction of memory, " +
      "has asymptotically the amortized cost of a search.",
    verdict: "holds",
    corrected:
      "The cost of reading the key itself is added, as in Lemma 5.12. For very long keys, see " +
      "bender/dynamic-inner-nodes.",
    evidence: [...owesAConstantToEachLevel(shortKeys, longKeys)],
  },
]);
