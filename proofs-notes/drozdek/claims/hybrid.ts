import { claimsOf } from "../../ledger/claim.ts";
import { wrong } from "../../ledger/evidence.ts";
import { holdsInEveryCase } from "../../ledger/searches.ts";
import { sum } from "../../numbers.ts";
import { halvesAt, halvesFit, type Overfull, overfullNodes } from "../overfull-nodes.ts";
import { arguedUnder, explored, failsAsPrinted, verified } from "./evidence.ts";

const subject = "atomic-hybrid";
const hybridRules = ["atomic-hybrid/parent-first", "atomic-hybrid/promotion", "atomic-split/capacity"];

export const hybridClaims = claimsOf("Drozdek", [
  {
    id: "drozdek/insert-hybrid",
    where: "Section 5, listing insertHybrid, second branch",
    statement:
      "If the parent has room for an overfull node's shortest key, that key moves up and the node is " +
      "split. No return ends this branch of the loop.",
    inferred:
      'By the indentation of our copy, the last line\'s "else return" belongs to the third branch alone.',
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
    where: "Section 5, first paragraph and listing insertHybrid",
    statement:
      "After a split downward, a half that is overfull is split again. After a move to the parent, the " +
      'keys are "properly redistributed" between the node and its new sibling.',
    inferred:
      "The listing tests for an overfull half only after a split downward, so our witness does the same.",
    verdict: "left undefined",
    corrected:
      "A half can be overfull after the move to the parent too, and the paper does not say what then. We " +
      "keep splitting whichever half is.",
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
          rejects: wrong("the statement that neither half is ever overfull", (node: Overfull) =>
            node.keyBytes.every((_, index) => halvesFit(node, index)),
          ),
        },
      ),
      arguedUnder("Hybrid insertion", "A half without the new key is part of a node that fitted."),
    ],
  },
]);
