// Section 5, from the leaf structure to Lemma 5.12.

import { claimsOf } from "../../../ledger/claim.ts";
import { measured } from "../../../ledger/evidence.ts";
import { arguedUnder, explored, verified } from "../evidence.ts";
import { FLAT, staysFlat, staysUnderTheRoots } from "../measurements.ts";
import { longKeys, rebuildTransfers, shortKeys } from "../update-cost.ts";
import { rebuiltWithNoInsert } from "../witnesses.ts";

const amortized = arguedUnder(
  "The amortized cost",
  "A rebuild takes O(N/f) transfers, and comes after N/(3βf) updates.",
);
const FLAT_ROOT = `the root's rebuilds for each update grow by less than ${FLAT} times`;
const UNDER_THE_ROOTS =
  "updates over their own searches stay under the amortized cost of the root's rebuilds";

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
      "N and f are those of its last build, and the update that reaches N/(3βf) rebuilds it. Theorem 5.1(1) needs one rule more.",
    evidence: [
      verified("rebuilt-in-time", "updates-counted", "ordered-map/answer"),
      explored("rebuilt-in-time", "ordered-map/answer"),
    ],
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
    evidence: [
      measured(`From N = 500 to 50,000, with keys of up to B = 64 bytes, ${FLAT_ROOT}.`, () =>
        staysFlat("rootRebuilds", shortKeys),
      ),
      amortized,
    ],
  },
  {
    id: "bender/equation-31",
    where: "Equations 31 and 36",
    statement: "The keys inserted between two rebuilds take from N/(3βf) to NB/(3βf) bytes.",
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
    corrected: "Up to a constant factor, which is about 20 to 30 in our measurements.",
    evidence: [
      measured(`At N = 500 and 50,000, with keys of up to B = 64 bytes, ${UNDER_THE_ROOTS}.`, () =>
        staysUnderTheRoots(shortKeys),
      ),
      amortized,
    ],
  },
  {
    id: "bender/indirection",
    where: "Section 5, indirection",
    statement:
      "A representative of 4B bytes or more is stored apart. A rebuild then takes O(1 + N·min(K, B)/B) transfers.",
    verdict: "left undefined",
    corrected:
      "The paper speaks only of representatives. For the bound, a long key in a leaf must be stored apart too, as ours is.",
    evidence: [
      verified("indirection"),
      explored("indirection"),
      measured(
        "Rebuilding 12 keys takes as many transfers when each has 400 blocks as when each has 16.",
        () => {
          const [short, long] = [rebuildTransfers(16), rebuildTransfers(400)];
          return { confirmed: 0 < long && long === short, detail: `${short} and ${long} transfers` };
        },
      ),
    ],
  },
  {
    id: "bender/lemma-5.11",
    where: "Lemma 5.11",
    statement:
      "With indirection, rebuilding the root costs O(1) transfers for each update, amortized, whatever the keys' sizes.",
    verdict: "holds",
    corrected: "Our extra rebuild rule adds O(|κ|/B) for a deleted key κ.",
    evidence: [
      measured(`From N = 100 to 10,000, with every other key 12 blocks long, ${FLAT_ROOT}.`, () =>
        staysFlat("rootRebuilds", longKeys),
      ),
      amortized,
    ],
  },
  {
    id: "bender/lemma-5.12",
    where: "Lemma 5.12",
    statement: "An update of a key κ costs O(1 + |κ|/B) transfers and a search for κ, amortized.",
    verdict: "holds",
    corrected:
      "Up to a constant factor on the search. Where its proof cites Lemma 5.12, it means Lemma 5.11.",
    evidence: [
      measured(`At N = 100 and 10,000, with every other key 12 blocks long, ${UNDER_THE_ROOTS}.`, () =>
        staysUnderTheRoots(longKeys),
      ),
      amortized,
    ],
  },
]);
