// The abstract and section 1.

import { claimsOf } from "../../ledger/claim.ts";
import { wrong } from "../../ledger/evidence.ts";
import { proved, provedInLean } from "../../ledger/proved.ts";
import { holdsInEveryCase } from "../../ledger/searches.ts";
import { matchesRedBlack, ONE_OR_TWO_RED, ONE_RED } from "../red-black.ts";
import { ignoresMinimum, type Load, loads, survivesEveryFailure, upTo } from "../trees.ts";
import { arguedUnder, explored, inEveryGap, verified } from "./evidence.ts";

export const designClaims = claimsOf("Edelman", [
  {
    id: "edelman/fail-fast",
    where: "Abstract and Section 2.2",
    statement: "Every allocation comes before any change, so one that fails leaves the tree as it was.",
    verdict: "holds",
    evidence: [
      inEveryGap(
        "Each allocation of an insertion fails in turn, and nothing changes",
        (insertion) => survivesEveryFailure(insertion, (set, key) => set.insert(key)),
        wrong("an insertion that removes a key before it allocates", (insertion) =>
          survivesEveryFailure(insertion, (set, key) => set.delete(1) && set.insert(key)),
        ),
      ),
      verified("ordered-map/fail-fast"),
    ],
  },
  {
    id: "edelman/section-1",
    where: "Section 1",
    statement: "A B-tree with entries in every node and links only downward serves as an ordered set or map.",
    verdict: "holds",
    evidence: [
      provedInLean("Edelman.history_correct"),
      verified("ordered-map/answer", "search-tree/inherited-bounds", "b-tree/equal-depth"),
    ],
  },
  {
    id: "edelman/section-1.1",
    where: "Section 1.1",
    statement: "The order can be any fixed number from 3 to 256.",
    verdict: "holds",
    evidence: [
      provedInLean("Edelman.history_correct"),
      proved("edelman/split"),
      proved("edelman/borrow"),
      proved("edelman/merge"),
    ],
  },
  {
    id: "edelman/red-black",
    where: "Section 1.1",
    statement: "Trees of order 4 are isomorphic to left-leaning red-black trees.",
    verdict: "holds",
    corrected:
      "True of the shapes, in the variant that allows two red children. We do not claim that the same " +
      "operations lead to corresponding trees.",
    evidence: [
      holdsInEveryCase("The two families match one for one at every size from 1 to 14 keys.", {
        cases: () => upTo(14),
        holds: (keys) => matchesRedBlack(keys, ONE_OR_TWO_RED),
        rejects: wrong("the variant that forbids two red children", (keys: number) =>
          matchesRedBlack(keys, ONE_RED),
        ),
      }),
    ],
  },
  {
    id: "edelman/section-1.2",
    where: "Section 1.2",
    statement:
      "A node holds at most maximum = order - 1 keys, and the tree is a (minimum + 1, maximum + 1)-tree.",
    verdict: "holds",
    evidence: [
      provedInLean("Edelman.history_correct"),
      proved("edelman/split"),
      explored("practical/max-keys", "practical/min-keys"),
    ],
  },
  {
    id: "edelman/height",
    where: "Sections 1.2 and 2.2",
    statement: "An operation visits O(log size) nodes, the base of the logarithm being minimum + 1.",
    verdict: "holds",
    evidence: [
      provedInLean("Edelman.height_bound"),
      arguedUnder(
        "Why the operations keep them",
        "An operation visits a constant number of nodes on each level.",
      ),
      verified("practical/min-keys", "b-tree/equal-depth", "b-tree/root-degree"),
    ],
  },
  {
    id: "edelman/equation-1",
    where: "Equation 1",
    statement: "floor(maximum / 2) is the largest minimum that can be kept without borrowing from siblings.",
    verdict: "holds",
    evidence: [proved("edelman/minimum")],
  },
  {
    id: "edelman/equation-2",
    where: "Equation 2",
    statement: "Every node but the root keeps max(1, floor(maximum / 3)) keys or more.",
    verdict: "holds",
    evidence: [
      provedInLean("Edelman.history_correct"),
      proved("edelman/minimum"),
      explored("practical/min-keys"),
      verified("practical/min-keys"),
    ],
  },
  {
    id: "edelman/lazy-minimum",
    where: "Section 1.2",
    statement: "The lower minimum of Equation 2 changes the shape of a tree only once keys are deleted.",
    verdict: "holds",
    corrected: "True of ordinary insertion. For bulk loading it depends on finalize: see edelman/finalize.",
    evidence: [
      holdsInEveryCase(
        "Both minima give one tree after each of 100 scattered insertions, at orders 5, 7 and 10.",
        {
          cases: () => loads([5, 7, 10], 100),
          holds: (load) => ignoresMinimum(load, "insertion"),
          rejects: wrong("the same for bulk loading", (load: Load) => ignoresMinimum(load, "bulk")),
        },
      ),
      arguedUnder("Why the operations keep them", "Insertion never reads the minimum."),
    ],
  },
]);
