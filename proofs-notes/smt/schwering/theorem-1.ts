import type { Lemma, Proof } from "../proof.ts";
import { capacity, requirements } from "./definitions.ts";

/** The paper's cut: L is the shortest prefix that reaches the minimum fill. */
const cut = {
  integers: {
    ...capacity,
    N: "size(N), before the insertion",
    e: "size(e), the new entry",
    L: "size(L)",
    last: "size(e_i), the last entry of L",
  },
  where: { R: "N + e - L" },
  premises: {
    fitted: "0 <= N <= B",
    overflows: "N + e > B",
    newEntry: "e <= maxEntry(B)",
    lastEntry: "last <= maxEntry(B)",
    reachesMinimum: "L >= minFill(B)",
    shortest: "L - last < minFill(B)",
  },
} satisfies Partial<Lemma>;

export const theorem1: Proof = {
  id: "schwering/theorem-1",
  statement:
    "At every capacity, a node that overflows by one entry splits into two valid nodes. Every inequality of " +
    "the printed proof holds, but that its last bound, 7/8 of the capacity, must be rounded up.",
  outsideSolver:
    "A sequence of prefixes that starts below the minimum fill and ends above it has a first to reach it.",
  definitions: requirements,
  lemmas: [
    {
      name: "the cut exists",
      integers: { ...capacity, N: cut.integers.N, e: cut.integers.e },
      premises: { fitted: "0 <= N <= B", overflows: "N + e > B", newEntry: "1 <= e <= maxEntry(B)" },
      conclusions: ["0 < minFill(B) < N + e"],
      weakened: { overflows: "true" },
    },
    {
      name: "the printed inequalities",
      ...cut,
      conclusions: [
        "L < minFill(B) + last <= minFill(B) + maxEntry(B) <= floor(5 * B / 8)",
        "R > B - floor(5 * B / 8) >= minFill(B)",
        "N + e <= B + maxEntry(B)",
        "R <= B + maxEntry(B) - minFill(B) <= ceil(7 * B / 8)",
      ],
      weakened: { newEntry: "e <= maxEntry(B) + 1", lastEntry: "last <= maxEntry(B) + 1" },
    },
    {
      name: "both halves are valid",
      ...cut,
      conclusions: ["minFill(B) <= L <= B", "minFill(B) <= R <= B"],
      weakened: { lastEntry: "last <= floor(B / 3)" },
    },
  ],
};

export const sevenEighths: Proof = {
  id: "schwering/theorem-1-seven-eighths",
  statement:
    "The last step of Theorem 1's proof, B + ⌊B/4⌋ − ⌊3B/8⌋ ≤ ⌊7B/8⌋, fails exactly when B mod 8 is 1, 2, 4 " +
    "or 5. With ⌈7B/8⌉ it always holds.",
  definitions: requirements,
  lemmas: [
    {
      name: "where the floor is right",
      integers: capacity,
      premises: { capacity: "B >= 1", residue: "B % 8 == 0 || B % 8 == 3 || B % 8 >= 6" },
      conclusions: ["B + maxEntry(B) - minFill(B) <= floor(7 * B / 8)"],
      weakened: { residue: "B >= 8 || B % 8 == 0 || B % 8 == 3 || B % 8 >= 6" },
    },
    {
      name: "where it is one too small",
      integers: capacity,
      premises: { capacity: "B >= 1", residue: "1 <= B % 8 <= 5 && B % 8 != 3" },
      conclusions: [
        "B + maxEntry(B) - minFill(B) == floor(7 * B / 8) + 1",
        "B + maxEntry(B) - minFill(B) == ceil(7 * B / 8)",
      ],
      weakened: { residue: "1 <= B % 8 <= 5" },
    },
  ],
};
