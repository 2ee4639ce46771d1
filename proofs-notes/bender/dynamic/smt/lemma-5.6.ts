import type { Proof } from "../../../smt/proof.ts";
import { definitions, subtree } from "./definitions.ts";

const rounded = { Q: "⌊N/f⌋", M: "⌈N/f⌉", w: "the width of a window" };
const sizes = "1 <= Q <= M <= Q + 1 && w >= 1";
const withinAWindow = (size: string): string => `Q - (w - 1) <= ${size} <= M + (w - 1)`;

export const lemma56: Proof = {
  id: "bender/lemma-5.6",
  statement:
    "For every whole β >= 2 and all N >= f >= 2, wherever in their windows the representatives lie, every child " +
    "meets the rule child-size.",
  outsideSolver:
    "Each lemma's premises are conclusions of those before it, or of bender/group-sizes. A child holds the ranks " +
    "after one representative, up to and including the next.",
  definitions,
  lemmas: [
    {
      name: "the first child",
      integers: { ...rounded, m: "the size of C_1", p: "the rank of its representative" },
      where: { a: "centred(floor(Q / 2), floor(Q / 2) + m, w)" },
      premises: { sizes, group: "Q <= m <= M", inWindow: "a <= p < a + w" },
      conclusions: [withinAWindow("p + 1")],
      weakened: { inWindow: "a <= p <= a + w" },
    },
    {
      name: "a middle child",
      integers: {
        ...rounded,
        m: "the size of C_i",
        n: "that of the next group",
        p: "the rank of r_i, from the start of C_i",
        q: "that of the next representative",
      },
      where: { a: "centred(0, m, w)", b: "centred(m, m + n, w)" },
      premises: {
        sizes,
        groups: "Q <= m <= M && Q <= n <= M",
        inWindow: "a <= p < a + w",
        nextInWindow: "b <= q < b + w",
      },
      conclusions: [withinAWindow("q - p")],
      weakened: { nextInWindow: "b <= q <= b + w" },
    },
    {
      name: "the last child",
      integers: { ...rounded, m: "the size of C_(f-1)", p: "the rank of its representative, from its start" },
      where: { a: "centred(0, m, w)" },
      premises: { sizes, group: "Q <= m <= M", inWindow: "a <= p < a + w" },
      conclusions: [withinAWindow("m + ceil(M / 2) - p - 1")],
      weakened: { inWindow: "a - 1 <= p < a + w" },
    },
    {
      name: "that is a fair share",
      integers: { ...subtree, ...rounded, beta: "β", S: "the size of a child" },
      premises: {
        sizes: "f >= 2 && beta >= 2",
        rounding: "f * Q > N - f && f * M < N + f",
        window: "beta * f * (w - 1) < N",
        child: withinAWindow("S"),
      },
      conclusions: ["fairWhenChosen(S, N, f, beta) == 1"],
      weakened: { child: "Q - w <= S <= M + w" },
    },
  ],
};
