import { rootDegree } from "../../../spec/b-tree.ts";
import { minFillBytes } from "../../../spec/schwering/bounded-entry.ts";
import { claimsOf } from "../../ledger/claim.ts";
import { witnessed, wrong } from "../../ledger/evidence.ts";
import { resultIs } from "../../ledger/figures.ts";
import { proved, provedInLean } from "../../ledger/proved.ts";
import { holdsInEveryCase, smallestWitness } from "../../ledger/searches.ts";
import {
  bytesRightOfProofsCut,
  halvesByCount,
  meets,
  optimalHalves,
  overfullNodes,
  rootOver,
  type SizedNode,
  validity,
} from "../witnesses.ts";
import { arguedUnder } from "./evidence.ts";

const withinSevenEighths = (node: SizedNode): boolean =>
  bytesRightOfProofsCut(node) <= Math.floor((7 * node.capacity) / 8);

const cutsValidly =
  (halvesOf: typeof optimalHalves) =>
  ({ capacity, sizes }: SizedNode): boolean =>
    halvesOf(sizes).every((bytes) => minFillBytes(capacity) <= bytes && bytes <= capacity);

/** Section 2. */
export const theoremClaims = claimsOf("Schwering", [
  {
    id: "schwering/section-2",
    where: "Section 2, second sentence",
    statement:
      "The theorems repair a node that an insertion or a deletion has left in breach of requirement 1.",
    verdict: "misprint",
    corrected: "Requirement 2, which bounds a node's size. Requirement 1 bounds an entry's.",
    evidence: [
      arguedUnder("Why the operations keep them", "Both theorems start from a node of the wrong size."),
    ],
  },
  {
    id: "schwering/theorem-1",
    where: "Theorem 1",
    statement: "A node that one more entry has made too large can be split into two valid nodes.",
    verdict: "holds",
    evidence: [
      provedInLean("Schwering.split_valid"),
      proved("schwering/theorem-1"),
      holdsInEveryCase("Our split gives two valid halves of every such node, at capacities 4 to 13.", {
        cases: () => overfullNodes(4, 13),
        holds: cutsValidly(optimalHalves),
        rejects: wrong("a split into halves of equal count", cutsValidly(halvesByCount)),
      }),
    ],
  },
  {
    id: "schwering/theorem-1-proof",
    where: "Theorem 1, proof, the last bound",
    statement: "The right half has at most ⌊7B/8⌋ bytes.",
    verdict: "holds after rounding",
    corrected:
      "At most ⌈7B/8⌉, which is all that the theorem needs. The floor is one too small when B mod 8 is 1, 2, " +
      "4 or 5. We read a text converted from PDF, so the slip may be the conversion's.",
    evidence: [
      proved("schwering/theorem-1-seven-eighths"),
      smallestWitness("The smallest: B = 4 and five one-byte entries leave 4 bytes on the right, not 3.", {
        cases: () => overfullNodes(1, 12),
        holds: withinSevenEighths,
        witness: { capacity: 4, sizes: [1, 1, 1, 1, 1] },
      }),
      smallestWitness("From B = 8 on: B = 9, nine one-byte entries and one of two bytes leave 8, not 7.", {
        cases: () => overfullNodes(8, 12),
        holds: withinSevenEighths,
        witness: { capacity: 9, sizes: [1, 1, 1, 1, 1, 1, 1, 1, 1, 2] },
      }),
    ],
  },
  {
    id: "schwering/theorem-2",
    where: "Theorem 2",
    statement:
      "A node that a deletion has made too small can merge with a neighbour or take entries from it.",
    verdict: "holds",
    evidence: [provedInLean("Schwering.update_correct"), proved("schwering/theorem-2")],
  },
  {
    id: "schwering/theorem-2-neighbour",
    where: "Theorem 2, proof",
    statement: "A node other than the root has a neighbour on one side or the other.",
    verdict: "left undefined",
    corrected:
      "This needs an inner root to have two children or more. Procedure 5 keeps that true, but Definition 3 " +
      "does not ask for it.",
    evidence: [
      provedInLean("Schwering.update_correct"),
      witnessed(
        "At B = 8, a root over one leaf of two entries is valid, and the leaf has no neighbour.",
        () => {
          const root = rootOver([[1, 2]]);
          const [valid, branches] = [meets(validity, root), meets([rootDegree], root)];
          return {
            confirmed: valid && !branches,
            detail: `valid: ${valid}; meets ${rootDegree.id}: ${branches}`,
          };
        },
      ),
    ],
  },
  {
    id: "schwering/best-minimum-fill",
    where: "Theorems 1 and 2",
    statement: "With entries of up to 1/4 of a node, a fill of 3/8 can be kept.",
    verdict: "holds",
    corrected: "The best that can be kept is ⌊(B − ⌊B/4⌋)/2⌋ + 1 bytes, so 3/8 is tight only in the limit.",
    evidence: [
      proved("schwering/best-minimum-fill"),
      resultIs("At B = 60, the best cut of [15, 8, 15, 8, 15] leaves 23 bytes, short of 2/5.", "23 bytes", {
        of: [15, 8, 15, 8, 15],
        rejects: wrong("the same for these entries in ascending order", [8, 8, 15, 15, 15]),
        measure: (sizes) => `${Math.min(...optimalHalves(sizes))} bytes`,
      }),
    ],
  },
]);
