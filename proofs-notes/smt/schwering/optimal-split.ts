import type { Proof } from "../proof.ts";
import { capacity, requirements, smallerHalf } from "./definitions.ts";

const cuts = {
  total: "the bytes of all entries",
  here: "the bytes left of position n",
  next: "the bytes left of position n + 1",
};

export const optimalSplit: Proof = {
  id: "schwering/optimal-split",
  statement:
    "Procedure 6, started at n = 1 on two entries or more, stops at a cut whose smaller half is the largest " +
    "possible. That cut is valid whenever any cut is.",
  outsideSolver: "Induction over the iterations, whose step is the first lemma. Entries have positive sizes.",
  definitions: [...requirements, smallerHalf],
  lemmas: [
    {
      name: "while it goes on, no earlier cut is better",
      integers: { ...cuts, other: "the bytes left of any cut up to n + 1" },
      premises: {
        ascending: "0 <= here < next <= total",
        earlier: "0 <= other <= here || other == next",
        invariant: "implies(other <= here, smallerHalf(other, total) <= smallerHalf(here, total))",
        goesOn: "smallerHalf(here, total) <= smallerHalf(next, total)",
      },
      conclusions: ["smallerHalf(other, total) <= smallerHalf(next, total)"],
      weakened: { goesOn: "smallerHalf(here, total) <= smallerHalf(next, total) + 1" },
    },
    {
      name: "it stops at the last entry, if not before",
      integers: cuts,
      premises: { twoEntries: "0 < here < next", lastEntry: "next == total" },
      conclusions: ["smallerHalf(here, total) > smallerHalf(next, total)"],
      weakened: { twoEntries: "0 <= here < next" },
    },
    {
      name: "when it stops, every later cut is worse",
      integers: { ...cuts, other: "the bytes left of any cut after n" },
      premises: {
        ascending: "0 <= here < next <= other <= total",
        stops: "smallerHalf(here, total) > smallerHalf(next, total)",
      },
      conclusions: ["smallerHalf(other, total) < smallerHalf(here, total)"],
      weakened: { stops: "smallerHalf(here, total) >= smallerHalf(next, total)" },
    },
    {
      name: "the best cut is valid if any is",
      integers: {
        ...capacity,
        total: cuts.total,
        best: "the bytes left of the optimal cut",
        other: "the bytes left of a valid cut",
      },
      premises: {
        capacity: "B >= 4",
        valid: "minFill(B) <= other <= B && minFill(B) <= total - other <= B",
        optimal: "smallerHalf(best, total) >= smallerHalf(other, total)",
      },
      conclusions: ["minFill(B) <= best <= B", "minFill(B) <= total - best <= B"],
      weakened: { optimal: "smallerHalf(best, total) >= smallerHalf(other, total) - 1" },
    },
  ],
};
