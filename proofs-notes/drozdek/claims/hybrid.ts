import { claimsOf } from "../../ledger/claim.ts";
import { holdsInEveryCase } from "../../ledger/searches.ts";
import { sum } from "../../numbers.ts";
import { halvesAt, overfullNodes } from "../overfull-nodes.ts";
import { arguedUnder, explored, failsAsPrinted, verified } from "./evidence.ts";

const subject = "atomic-hybrid";
const hybridRules = ["atomic-hybrid/parent-first", "atomic-hybrid/promotion", "atomic-split/capacity"];

export const hybridClaims = claimsOf("Drozdek", [
  {
    id: "drozdek/insert-hybrid",
    where: "Section 5, listing insertHybrid",
    statement:
      "An overfull leaf sends its shortest key to the parent if there is room, and otherwise keeps that key " +
      "and sends the rest down. After the move to the parent, the listing's loop goes on.",
    verdict: "misprint",
    corrected: "Return after the move.",
    breaks: "The new key is inserted twice, the second time in a leaf where it may not belong.",
    evidence: [
      failsAsPrinted("e is in two leaves", {
        printed: "hybrid",
        repaired: subject,
        blockSize: 2,
        steps: "+a +b +c +d +e",
        rule: "search-tree/inherited-bounds",
      }),
      verified(subject, hybridRules),
      explored(subject, hybridRules),
    ],
  },
  {
    id: "drozdek/hybrid-overfull-half",
    where: "Section 5, listing insertHybrid",
    statement: "Only after a split downward can a half be overfull and need another split.",
    verdict: "false",
    corrected: "A half can be overfull after the move to the parent too. Keep splitting whichever half is.",
    breaks:
      "With the missing return added, the hybrid insertion can still leave a leaf larger than its block.",
    evidence: [
      failsAsPrinted("a leaf holds 5 bytes", {
        printed: "hybrid-with-return",
        repaired: subject,
        blockSize: 4,
        steps: "+a +e +f +bb +d +cc",
        rule: "atomic-split/capacity",
      }),
    ],
  },
  {
    id: "drozdek/hybrid-one-half",
    where: "Section 5",
    statement: "Of the two halves of a split, one may be overfull; the listing goes on with that one alone.",
    verdict: "holds",
    evidence: [
      holdsInEveryCase(
        "No split of a node of up to 7 bytes, with keys as long as the node, leaves both halves overfull.",
        {
          cases: () => overfullNodes(7, (capacity) => capacity),
          holds: ({ capacity, keyBytes }) =>
            keyBytes.every((_, index) => halvesAt(keyBytes, index).some((half) => sum(half) <= capacity)),
        },
      ),
      arguedUnder("Hybrid insertion", "A half without the new key is part of a node that fitted."),
    ],
  },
]);
