// Section 5, from the definition of a good representative to Lemma 5.8.

import { claimsOf } from "../../../ledger/claim.ts";
import { witnessed } from "../../../ledger/evidence.ts";
import { proved, provedInLean } from "../../../ledger/proved.ts";
import { foundUnaided } from "../../../ledger/verifier.ts";
import { arguedUnder, explored, verified } from "../evidence.ts";
import {
  goodKeyTurnsBad,
  goodKeyTurnsBadInATree,
  noFairChildren,
  noRoomOnBothSides,
  rootBytes,
} from "../witnesses.ts";

export const representativeClaims = claimsOf("Bender", [
  {
    id: "bender/good-representative",
    where: "Section 5, (β, γ)-goodness",
    statement:
      "A representative is (β, γ)-good if it is shorter than β times its group's mean, and has 1/2 - γ of the group on each side.",
    verdict: "holds after rounding",
    corrected:
      "A definition. In a group of m keys we ask for (1/2 - γ)m - 1 on each side. After updates, we draw the groups afresh over the present keys.",
    evidence: [noRoomOnBothSides, verified("good-when-chosen", "good-after-updates")],
  },
  {
    id: "bender/corollary-5.5",
    where: "Corollary 5.5",
    statement: "Each representative is (β, 1/(2β))-good when it is chosen.",
    verdict: "holds after rounding",
    corrected:
      "With one key less on each side, and a window that is rounded up. Its range of i is meant as 1 <= i " +
      "<= f - 1. As in the proof of Lemma 5.4, every key has a byte or more: our tree also takes the " +
      "empty key, which is not shorter than β times a mean of 0.",
    evidence: [
      provedInLean("Bender.goodWhenChosen"),
      proved("bender/corollary-5.5"),
      verified("good-when-chosen"),
    ],
  },
  {
    id: "bender/lemma-5.6",
    where: "Lemma 5.6",
    statement:
      "If the representatives are (β, 1/(2β))-good, each child set has from (1 - 1/β)N/f to (1 + 1/β)N/f keys.",
    verdict: "holds after rounding",
    corrected: "Allow one key more or less. We check it for representatives anywhere in their windows.",
    evidence: [noFairChildren, proved("bender/lemma-5.6"), verified("child-size")],
  },
  {
    id: "bender/lemma-5.7-1",
    where: "Lemma 5.7(1)",
    statement: "The root has size Θ(B + K).",
    inferred:
      "We take a node's size to be the bytes of its keys, as Lemmas 5.2 and 5.3 do. If it means the space " +
      "that is set aside for the node, nothing is wrong.",
    verdict: "misprint",
    corrected: "It is O(B + K), which is all that Lemmas 5.2 and 5.3 give and all that is used.",
    evidence: [
      witnessed("With B = 4, the lengths ℓ, 1, 1, ℓ give a root of 1 byte for ℓ = 8, 512 and 8,192.", () => {
        const bytes = [8, 512, 8192].map((long) => rootBytes([long, 1, 1, long], 4));
        return { confirmed: bytes.every((each) => each === 1), detail: `roots of ${bytes.join(", ")} bytes` };
      }),
      verified("root-size-short-keys", "root-size-long-keys", "root-size-after-updates"),
    ],
  },
  {
    id: "bender/lemma-5.7-2",
    where: "Lemma 5.7(2)",
    statement: "Each child set has Θ(N/f) keys.",
    verdict: "holds",
    corrected: "After updates, the rule allows (1 ± 5/(3β))N/f, give or take one.",
    evidence: [proved("bender/lemma-5.6"), verified("child-size", "child-size-after-updates")],
  },
  {
    id: "bender/dynamic-base-case",
    where: "Section 5, base case",
    statement: "A set of at most B bytes, or of one key, is a leaf.",
    verdict: "holds",
    corrected: "A definition. We rebuild a leaf that outgrows it as a subtree.",
    evidence: [verified("base-case"), explored("base-case")],
  },
  {
    id: "bender/lemma-5.8",
    where: "Lemma 5.8",
    statement:
      "For β > 5/3, if the representatives are (β, 1/(2β))-good when chosen, they are (1/2 + 3β/2, " +
      "5/(6β))-good after N/(3βf) inserts and deletes.",
    inferred: "We take them to be chosen as the paper's tree chooses them: see bender/lemma-5.8-premise.",
    verdict: "holds after rounding",
    corrected:
      "With one key less on each side, and for fewer than N/(3βf) updates: the update that reaches that " +
      "number rebuilds the node. We check whole β only.",
    evidence: [
      provedInLean("Bender.goodAfterUpdates"),
      proved("bender/lemma-5.8"),
      verified("good-after-updates"),
      arguedUnder("Why updates keep them", "Two thirds of the window remain, and hold the group's mean up."),
    ],
  },
  {
    id: "bender/lemma-5.8-premise",
    where: "Lemma 5.8, with the second paragraph of its proof",
    statement:
      "The lemma supposes that the representatives are (β, 1/(2β))-good when chosen. Its proof uses that none of the N/(βf) keys in a representative's window is shorter.",
    inferred:
      "We ask whether the premise is enough by itself, for a tree that chooses in another way. The paper does not say that it is.",
    verdict: "left undefined",
    corrected:
      "It is not, so add to the premise that each representative is a shortest key of its window. The paper's own tree chooses such a key, and is not affected.",
    evidence: [
      goodKeyTurnsBad,
      goodKeyTurnsBadInATree,
      foundUnaided(
        "With no hint, verify breaks the lemma's conclusion on a tree that takes the longest good key of each window.",
        "bender-printed-good-key",
        "atomic-dynamic/good-after-updates",
        1,
      ),
    ],
  },
]);
