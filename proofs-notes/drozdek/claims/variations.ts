import { promotionPolicies } from "../../../impl/drozdek/promotion.ts";
import { claimsOf } from "../../ledger/claim.ts";
import { type Evidence, witnessed, wrong } from "../../ledger/evidence.ts";
import { resultIs } from "../../ledger/figures.ts";
import { holdsInEveryCase } from "../../ledger/searches.ts";
import { holdsUnderVerify } from "../../ledger/verifier.ts";
import { halvesFit, type Overfull, overfullNodes } from "../overfull-nodes.ts";
import { followsItsVariation, type Variation, variationSubject } from "../variations.ts";

const RUNS = 20;

const UNVARIED = "section 4's own policy in its place";

function policyEvidence(name: Variation): Evidence[] {
  const { [name]: policy, quarters } = promotionPolicies;
  const sharedRules = ["atomic-split/capacity", "atomic-bottom-up/equal-depth"];
  const runs = holdsUnderVerify(
    `The repaired bottom-up tree with that policy passes ${RUNS} random runs, held to that variation's own rule.`,
    {
      subject: variationSubject(name, policy),
      rejects: wrong(
        "a policy that always promotes the second key",
        variationSubject(name, () => 1),
      ),
      rules: [`${name}/promotion`, ...sharedRules],
      situations: ["three-levels"],
      runs: RUNS,
    },
  );
  return [
    holdsInEveryCase(
      `\`promotionPolicies.${name}\` picks a key that the variation names, in every overfull node of up to 8 bytes.`,
      {
        cases: () => overfullNodes(8),
        holds: ({ keyBytes }) => followsItsVariation(name, policy, keyBytes),
        rejects: wrong(UNVARIED, ({ keyBytes }: Overfull) => followsItsVariation(name, quarters, keyBytes)),
      },
    ),
    // The variation's own rule is in no profile, so the ledger cannot point to it.
    { ...runs, rules: sharedRules },
  ];
}

export const variationClaims = claimsOf("Drozdek", [
  {
    id: "drozdek/variation-1",
    where: "Section 4, variation 1",
    statement: "In place of the middle key, promote the shortest key of the second and third fourths.",
    verdict: "holds",
    corrected: "Like every variation, it needs the repair of drozdek/insert-bottom-up.",
    evidence: [
      ...policyEvidence("shortestInMiddleHalf"),
      witnessed(
        "Unrepaired, each variation's policy leaves an overfull half in some node of up to 8 bytes.",
        () => {
          const nodes = [...overfullNodes(8)];
          const safe = Object.entries(promotionPolicies)
            .filter(([, policy]) => nodes.every((node) => halvesFit(node, policy(node.keyBytes))))
            .map(([name]) => name);
          return {
            confirmed: safe.length === 0,
            detail: `policies that never do: ${safe.join(", ") || "none"}`,
          };
        },
      ),
    ],
  },
  {
    id: "drozdek/variation-2",
    where: "Section 4, variation 2",
    statement:
      "In place of the middle key, promote the key at the middle of the node's bytes. A long last key can " +
      "then be the one chosen.",
    verdict: "holds",
    corrected: "That choice would leave an empty half, so our bottom-up tree promotes the key before it.",
    evidence: [
      ...policyEvidence("middleByte"),
      resultIs("Of keys of 2, 2, 2 and 9 bytes, the policy picks the last.", "it picks index 3", {
        of: promotionPolicies.middleByte,
        rejects: wrong(UNVARIED, promotionPolicies.quarters),
        measure: (policy) => `it picks index ${policy([2, 2, 2, 9])}`,
      }),
    ],
  },
  {
    id: "drozdek/variation-3",
    where: "Section 4, variation 3",
    statement: "Of several shortest keys, try the one nearest the middle key, or nearest the middle byte.",
    verdict: "holds",
    corrected: "We measure nearness in keys, to the middle key or to the key that covers the middle byte.",
    evidence: [...policyEvidence("centralTie"), ...policyEvidence("centralTieByBytes")],
  },
  {
    id: "drozdek/variation-4",
    where: "Section 4, variation 4",
    statement: "Let the shortest key go up only from the middle third, or from the middle three fifths.",
    verdict: "holds",
    evidence: [...policyEvidence("thirds"), ...policyEvidence("fifths")],
  },
  {
    id: "drozdek/variation-5",
    where: "Section 4, variation 5",
    statement: 'Measure the fourths in bytes, and not by the "number of nodes".',
    verdict: "misprint",
    corrected:
      "The number of keys is meant. We take fourths of the overfull node's bytes, the new key included.",
    evidence: policyEvidence("quartersOfBytes"),
  },
]);
