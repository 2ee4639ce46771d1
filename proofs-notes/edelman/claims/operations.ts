// Sections 2 to 4.

import { claimsOf } from "../../ledger/claim.ts";
import { measured, wrong } from "../../ledger/evidence.ts";
import { resultIs } from "../../ledger/figures.ts";
import { proved, provedInLean } from "../../ledger/proved.ts";
import { holdsInEveryCase, smallestWitness } from "../../ledger/searches.ts";
import { refutedByTrace } from "../../ledger/verifier.ts";
import { insertDownward, insertUpward, movesEachKeyOnce } from "../moves.ts";
import { ascendingLimit, isNear, occupancyAt } from "../occupancy.ts";
import { everyGap, figure1, type Insertion, ignoresMinimum, loads, observe } from "../trees.ts";
import { arguedUnder, explored, inEveryGap, verified } from "./evidence.ts";

const fullTreeOfFigure3 = () => everyGap({ order: 3, size: 26 });

const comparesLikeSearches = (searches: number) => (insertion: Insertion) => {
  const { adding, searching } = observe(insertion).comparisons;
  return adding === searches * searching;
};

const reservesHeightPlus = (extraNodes: number) => (insertion: Insertion) => {
  const { newNodes, holeHeight, treeHeight } = observe(insertion);
  return newNodes === (holeHeight >= 0 ? holeHeight : treeHeight + extraNodes);
};

function risesWithFourNodes(insertion: Insertion): boolean {
  const { newNodes, rootsAdded } = observe(insertion);
  return newNodes === 4 && rootsAdded === 1;
}

export const operationClaims = claimsOf("Edelman", [
  {
    id: "edelman/section-2.1",
    where: "Section 2.1",
    statement:
      "Bulk add puts each key in the lowest node of the right edge that has room, over empty nodes if need be. " +
      "Only that edge can fall below the minimum, and finalize restores it.",
    verdict: "holds",
    evidence: [
      provedInLean("Edelman.history_correct"),
      provedInLean("Edelman.fromSorted_correct"),
      proved("edelman/finalize"),
      verified("practical/finalizes", "practical/right-edge"),
    ],
  },
  {
    id: "edelman/figure-1",
    where: "Figure 1",
    statement:
      "At order 3, keys 1 and 2 fill the tree. Key 3 raises it and leaves a leaf below the minimum, which " +
      "either finalize or key 4 repairs.",
    verdict: "holds",
    evidence: [
      resultIs(
        "The four trees are as the caption describes them.",
        "[[1,2]] [[3],[1,2],[]] [[2],[1],[3]] [[3],[1,2],[4]]",
        {
          of: "bulkAdd" as "bulkAdd" | "add",
          rejects: wrong("the trees of ordinary insertion", "add" as const),
          measure: (method) =>
            [
              figure1(2, false, method),
              figure1(3, false, method),
              figure1(3, true, method),
              figure1(4, false, method),
            ].join(" "),
        },
      ),
    ],
  },
  {
    id: "edelman/bulk-misuse",
    where: "Section 2.1",
    statement: "The user must give the keys in order, and should finalize afterwards.",
    verdict: "left undefined",
    corrected:
      "As in the author's C tree, a key below the largest is an error and an equal one is present. By our own " +
      "choice, an insertion or a removal first finalizes a tree that needs it.",
    evidence: [provedInLean("Edelman.finalizes"), verified("practical/finalizes", "ordered-map/answer")],
  },
  {
    id: "edelman/finalize",
    where: "Section 2.1",
    statement: "Finalize balances the right side of the tree.",
    verdict: "left undefined",
    corrected:
      "As in the author's C tree: going down the right edge, a node below the minimum is evened out with its " +
      "left sibling, and gets floor(T / 2) of their T keys. So the minimum can shape a tree with no deletion.",
    evidence: [
      provedInLean("Edelman.step_correct"),
      proved("edelman/finalize"),
      smallestWitness("Equations 1 and 2 first finalize to different trees with 6 keys at order 5.", {
        cases: () => loads([3, 4, 5, 6, 7], 10),
        holds: (load) => ignoresMinimum(load, "bulk"),
        witness: { order: 5, size: 6 },
      }),
    ],
  },
  {
    id: "edelman/occupancy",
    where: "Section 2.1, last paragraph",
    statement:
      "Ordinary insertion of ascending keys tends to one-half occupancy. Bulk loading is more compact.",
    verdict: "holds after rounding",
    corrected:
      "The limit is floor(order / 2) / (order - 1): one half at odd orders, and near it at high ones, but " +
      "2/3 at order 4 with the split of edelman/split. Bulk loading tends to full nodes.",
    evidence: [
      measured("With 10,000 keys at orders 3, 4, 5 and 16, both are within 0.01 of these limits.", {
        of: ascendingLimit,
        rejects: wrong("a limit of one half at every order", () => 1 / 2),
        check(limitAt) {
          const results = [3, 4, 5, 16].map((order) => occupancyAt(order, 10_000));
          return {
            confirmed: results.every((r) => isNear(r.ascending, limitAt(r.order)) && isNear(r.bulk, 1)),
            detail: results
              .map((r) => `order ${r.order}: ${r.ascending.toFixed(3)}, in bulk ${r.bulk.toFixed(3)}`)
              .join("; "),
          };
        },
      }),
    ],
  },
  {
    id: "edelman/section-2.2",
    where: "Section 2.2",
    statement:
      "Insertion can split downward from the hole, so that no node is ever overfull or needs its parent.",
    verdict: "holds",
    evidence: [
      provedInLean("Edelman.split_is_textbook"),
      explored("practical/max-keys", "search-tree/inherited-bounds", "search-tree/contents"),
    ],
  },
  {
    id: "edelman/keys-move-once",
    where: "Section 2.2, second paragraph",
    statement: "An insertion that keeps track of the hole moves the intermediate keys only once.",
    inferred:
      'The paper does not define "intermediate". We take the widest reading: one insertion writes no key twice.',
    verdict: "holds",
    corrected:
      "Our own tree does not do so. It copies some keys to the new sibling, and then shifts them to open the hole.",
    evidence: [
      inEveryGap(
        "A downward insertion that counts its writes gives our tree's shape, and writes no key twice",
        (insertion) => movesEachKeyOnce(insertDownward, insertion),
        wrong("the textbook's upward insertion", (insertion) => movesEachKeyOnce(insertUpward, insertion)),
      ),
    ],
  },
  {
    id: "edelman/figure-2",
    where: "Figure 2",
    statement: "Adding a key takes constant space and at most two descents.",
    verdict: "holds",
    evidence: [
      arguedUnder("Why the operations keep them", "One descent finds the hole, and one splits."),
      inEveryGap(
        "An insertion makes as many comparisons as one search",
        comparesLikeSearches(1),
        wrong("the statement that it makes as many as two searches", comparesLikeSearches(2)),
      ),
    ],
  },
  {
    id: "edelman/split",
    where: "Section 2.2",
    statement: "A split promotes the median. At an even order there are two.",
    verdict: "left undefined",
    corrected:
      "As in the author's C tree: of the `order` keys, the new one counted, floor(order / 2) stay on the left " +
      "and the next goes up.",
    evidence: [provedInLean("Edelman.split_is_textbook"), proved("edelman/split")],
  },
  {
    id: "edelman/insert-path",
    where: "Section 2.2, the paragraph on the `insert` path",
    statement: "A leaf that is not empty takes the `insert` path, and the tree is descended once.",
    verdict: "misprint",
    corrected: "A leaf that is not full, as the paper's next paragraph makes clear.",
    evidence: [
      refutedByTrace("To the letter, the third key overfills a leaf of order 3.", {
        subject: "edelman-printed-insert",
        config: { order: 3 },
        ops: [
          ["set", 1, "a"],
          ["set", 2, "a"],
          ["set", 3, "a"],
        ],
        rule: "practical/max-keys",
        minimality: { shortest: { maxKeys: 3 } },
        repaired: "practical",
      }),
    ],
  },
  {
    id: "edelman/reserved-nodes",
    where: "Section 2.2",
    statement:
      "An insertion needs as many new nodes as the height of the hole, or the tree's height + 2 if there is no hole.",
    verdict: "holds",
    evidence: [
      inEveryGap(
        "The allocator is called exactly so often",
        reservesHeightPlus(2),
        wrong("the same with the height + 1", reservesHeightPlus(1)),
      ),
    ],
  },
  {
    id: "edelman/figure-3",
    where: "Figure 3",
    statement: "Any key added to the full tree of order 3 raises it, with four new nodes.",
    verdict: "holds",
    corrected:
      "We had the caption but not the drawing; four new nodes imply three levels, so 26 keys. The text counts " +
      "four `split` steps, and three old nodes split: the fourth new node is the root.",
    evidence: [
      holdsInEveryCase("So it is in each of the 27 gaps of the full tree of 26 keys.", {
        cases: fullTreeOfFigure3,
        holds: risesWithFourNodes,
        rejects: wrong("the same with one key fewer in the tree", (insertion: Insertion) =>
          risesWithFourNodes({ ...insertion, size: 25 }),
        ),
      }),
    ],
  },
  {
    id: "edelman/section-2.3",
    where: "Section 2.3",
    statement: "The section on removal breaks off in its first sentence.",
    verdict: "left undefined",
    corrected:
      "As in the author's C tree, a key in a branch gives way to its predecessor or its successor, whichever " +
      "leaf is fuller. On a tie, the side with the lower node above the minimum wins, and then the predecessor.",
    evidence: [
      provedInLean("Edelman.step_correct"),
      explored("search-tree/contents", "search-tree/inherited-bounds", "b-tree/equal-depth"),
      arguedUnder(
        "Our choices",
        "Where each choice comes from, and how our shapes are compared with the C tree's.",
      ),
    ],
  },
  {
    id: "edelman/figure-4",
    where: "Figure 4",
    statement: "Removal works up from the bottom until a node or a sibling has a key to spare.",
    verdict: "left undefined",
    corrected:
      "As in the author's C tree, a short node picks its larger sibling, the left on a tie. If that is above " +
      "the minimum they are evened out; otherwise they merge, and the parent is next.",
    evidence: [
      provedInLean("Edelman.step_correct"),
      proved("edelman/borrow"),
      proved("edelman/merge"),
      explored("practical/min-keys"),
    ],
  },
  {
    id: "edelman/section-3.1",
    where: "Section 3.1",
    statement:
      "A map keeps its values apart from its keys, and a lookup reads only the value that it returns.",
    verdict: "holds",
    evidence: [arguedUnder("Our choices", "A node's values follow all of its keys.")],
  },
  {
    id: "edelman/section-3.2",
    where: "Sections 3.2 and 4",
    statement: "Performance and Conclusion are headings with no text.",
    verdict: "left undefined",
    corrected: "There is no figure to reproduce. The speed of our tree says nothing about the author's.",
    evidence: [arguedUnder("What is not covered", "What we could not check.")],
  },
]);
