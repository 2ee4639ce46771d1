import type { Lemma, Proof } from "../proof.ts";
import { capacity, requirements } from "./definitions.ts";

const integers = {
  ...capacity,
  L: "size(L), before the deletion",
  e: "size(e), the deleted entry",
  R: "size(R), the neighbour",
};

const where = { rest: "L - e", delta: "minFill(B) - rest" };

const underflow = {
  wasValid: "L >= minFill(B)",
  underflows: "0 <= rest < minFill(B)",
  deletedEntry: "e <= maxEntry(B)",
  neighbour: "minFill(B) <= R <= B",
};

const tooLargeToMerge = "R > ceil(5 * B / 8) + delta";

/** Case 2: S is the shortest run of the neighbour's entries that brings L to the minimum fill. */
const move = {
  integers: { ...integers, S: "size(S), the entries that move", last: "size(max S)" },
  where: { ...where, newL: "rest + S", newR: "R - S" },
  premises: {
    ...underflow,
    tooLargeToMerge,
    reachesMinimum: "newL >= minFill(B)",
    shortest: "newL - last < minFill(B)",
    lastEntry: "last <= maxEntry(B)",
  },
} satisfies Partial<Lemma>;

export const theorem2: Proof = {
  id: "schwering/theorem-2",
  statement:
    "At every capacity, a node that underflows by one entry and has a valid neighbour can merge with it or " +
    "take entries from it, and the results are valid. Every inequality of the printed proof holds.",
  outsideSolver:
    "The node has a neighbour, as it does when an inner root has two children or more. Among the runs of the " +
    "neighbour's entries there is a shortest that is long enough.",
  definitions: requirements,
  lemmas: [
    {
      name: "case 1, merge",
      integers,
      where,
      premises: { ...underflow, smallEnough: "R <= ceil(5 * B / 8) + delta" },
      conclusions: ["rest >= minFill(B) - maxEntry(B)", "rest + R >= minFill(B)", "rest + R <= B"],
      weakened: { smallEnough: "R <= ceil(5 * B / 8) + delta + 1" },
    },
    {
      name: "case 2, the set S exists",
      integers,
      where,
      premises: { ...underflow, tooLargeToMerge },
      conclusions: ["0 < delta < R", "rest + R > B"],
      weakened: { tooLargeToMerge: "R >= ceil(5 * B / 8) + delta" },
    },
    {
      name: "case 2, the printed inequalities",
      ...move,
      conclusions: [
        "delta <= S < delta + maxEntry(B)",
        "newL < floor(5 * B / 8)",
        "newR > minFill(B)",
        "newR < R <= B",
      ],
      weakened: { lastEntry: "last <= maxEntry(B) + 1" },
    },
    {
      name: "case 2, both nodes are valid",
      ...move,
      conclusions: ["minFill(B) <= newL <= B", "minFill(B) <= newR <= B"],
      weakened: { lastEntry: "last <= floor(B / 3)", tooLargeToMerge: "true" },
    },
  ],
};
