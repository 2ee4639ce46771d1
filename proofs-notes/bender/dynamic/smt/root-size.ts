import type { Proof } from "../../../smt/proof.ts";

const integers = {
  beta: "β",
  N: "the entries of the subtree",
  T: "the length of their keys",
  w: "the width of a window",
  R: "the length of the representatives",
};
const sizes = "beta >= 2 && N >= 2 && w >= 1 && R >= 1";
const shortest = "w * R <= T";

export const rootSize: Proof = {
  id: "bender/dynamic-root-size",
  statement:
    "For every whole β >= 2, the windows' shortest keys take at most βB bytes if fK <= B, and at most 2βK if f = 2.",
  outsideSolver:
    "The windows are disjoint, and each holds w keys no shorter than its representative. That βfw >= N is " +
    "from bender/group-sizes.",
  lemmas: [
    {
      name: "Lemma 5.2",
      integers: { ...integers, f: "the fanout", B: "the block size" },
      premises: { sizes, shortest, window: "beta * f * w >= N", fanout: "f >= 2 && f * T <= B * N" },
      conclusions: ["R <= beta * B"],
      weakened: { window: "beta * f * (w + 1) > N" },
    },
    {
      name: "Lemma 5.3",
      integers,
      premises: { sizes, shortest, window: "beta * 2 * w >= N" },
      conclusions: ["R * N <= 2 * beta * T"],
      weakened: { window: "beta * 2 * (w + 1) > N" },
    },
  ],
};
