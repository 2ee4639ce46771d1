// Section 5, from the leaf structure to Lemma 5.12.

import { DynamicAtomicTree } from "../../../../impl/bender/dynamic/tree.ts";
import { claimsOf } from "../../../ledger/claim.ts";
import { measured } from "../../../ledger/evidence.ts";
import {
  arguedUnder,
  explored,
  flat,
  owesAConstantToEachLevel,
  scanningTree,
  verified,
} from "../evidence.ts";
import { longKeys, rebuildTransfers, shortKeys } from "../update-cost.ts";
import { rebuiltWithNoInsert } from "../witnesses.ts";

const amortized = arguedUnder(
  "The amortized cost",
  "A rebuild takes O(N/f) transfers, and comes after N/(3βf) updates.",
);
const ROOT_REBUILDS = "the cost of the root's rebuilds for each update";

export const updateClaims = claimsOf("Bender", [
  {
    id: "bender/chunk-invariant",
    where: "Section 5, leaf structure",
    statement:
      "A leaf of over B/2 is a large chunk. The others share small chunks, which split at 3B/2 and merge when too empty, unless their neighbours are large.",
    verdict: "left undefined",
    corrected:
      "The paper does not say what is too empty, or what happens when a leaf crosses B/2. We merge under B/2, and pack that leaf's chunk again.",
    evidence: [verified("chunks"), explored("chunks")],
  },
  {
    id: "bender/dynamic-rebuild-rule",
    where: "Section 5, insertions",
    statement: "A subtree of N keys is rebuilt once it has had N/(3βf) inserts and deletes.",
    verdict: "holds after rounding",
    corrected:
      "N and f are those of its last build, and the update that reaches N/(3βf) rebuilds it. The search " +
      "bound needs one rule more: see bender/theorem-5.1-1-construction.",
    evidence: [verified("rebuilt-in-time", "updates-counted", "ordered-map/answer")],
  },
  {
    id: "bender/dynamic-delete",
    where: "Section 5, deletions",
    statement: "A deleted key that is a representative is marked, and stays in its node to guide searches.",
    verdict: "holds",
    corrected: "The paper does not say what happens if the key returns. We clear the mark.",
    evidence: [verified("deleted-marks", "search-tree/contents")],
  },
  {
    id: "bender/lemma-5.9",
    where: "Lemma 5.9",
    statement:
      "If every key has size O(B), rebuilding the root costs O(1) transfers for each update, amortized.",
    verdict: "holds",
    evidence: [flat(ROOT_REBUILDS, "rootRebuilds", shortKeys), amortized],
  },
  {
    id: "bender/equation-31",
    where: "Equations 31 and 36",
    statement:
      "As there are N/(3βf) inserts or deletes between two rebuilds, the lengths of the keys inserted sum " +
      "to between N/(3βf) and NB/(3βf). The paper calls these bounds loose. Equation 36 has them for " +
      "lengths cut off at B.",
    verdict: "false",
    corrected:
      "The lower bound is 0, since every update may be a delete. The lemmas are unharmed: their proofs use only the upper bound.",
    evidence: [rebuiltWithNoInsert],
  },
  {
    id: "bender/lemma-5.10",
    where: "Lemma 5.10",
    statement: "If every key has size O(B), an update costs at most a search for its key, amortized.",
    verdict: "holds",
    corrected: "Up to a constant factor. Ours is about 20 to 30 at the sizes that we measured.",
    evidence: [...owesAConstantToEachLevel(shortKeys)],
  },
  {
    id: "bender/indirection",
    where: "Section 5, Storing Large Elements Using Indirection",
    statement:
      "Large keys are stored apart: a representative of, say, 4B bytes or more is kept as a pointer and a " +
      "size. A rebuild then takes O(1 + N·min(K, B)/B) transfers.",
    verdict: "left undefined",
    corrected:
      "The paper describes this only for representatives. For the bound, a long key in a leaf must be " +
      "stored apart too, as ours is.",
    evidence: [
      verified("indirection"),
      explored("indirection"),
      measured("Rebuilding 12 keys takes as many transfers when each has 400 blocks as when each has 16.", {
        of: DynamicAtomicTree,
        rejects: scanningTree,
        check(Kind) {
          const [short, long] = [rebuildTransfers(Kind, 16), rebuildTransfers(Kind, 400)];
          return { confirmed: 0 < long && long === short, detail: `${short} and ${long} transfers` };
        },
      }),
    ],
  },
  {
    id: "bender/lemma-5.11",
    where: "Lemma 5.11",
    statement:
      "With indirection, rebuilding the root costs O(1) transfers for each update, amortized, whatever the keys' sizes.",
    verdict: "holds",
    corrected:
      "Our extra rebuild rule adds O(|κ|/B) for a deleted key κ. For very long inserted keys it depends " +
      "on how inner nodes are stored: see bender/dynamic-inner-nodes.",
    evidence: [flat(ROOT_REBUILDS, "rootRebuilds", longKeys), amortized],
  },
  {
    id: "bender/lemma-5.12",
    where: "Lemma 5.12",
    statement: "An update of a key κ costs O(1 + |κ|/B) transfers and a search for κ, amortized.",
    verdict: "holds",
    corrected:
      "Up to a constant factor on the search, and with the note on Lemma 5.11. Where its proof cites " +
      "Lemma 5.12, it means Lemma 5.11.",
    evidence: [...owesAConstantToEachLevel(longKeys)],
  },
]);
