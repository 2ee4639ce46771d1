import type { Proof } from "../../../smt/proof.ts";
import { definitions, subtree } from "./definitions.ts";

const rounded = { ...subtree, Q: "⌊N/f⌋", M: "⌈N/f⌉" };
const fanout = "N >= f >= 2";
const rounding = "f * Q <= N < f * (Q + 1) && f * (M - 1) < N <= f * M";

/** What the other proofs need to know of the rounded groups and windows. It takes the divisions out of them. */
export const groupSizes: Proof = {
  id: "bender/group-sizes",
  statement:
    "For all N >= f >= 2, a middle group has ⌊N/f⌋ or ⌈N/f⌉ keys and an outer one half as many; a window has " +
    "⌈⌈N/f⌉/β⌉; and a group's border moves with N, but no further.",
  definitions,
  lemmas: [
    {
      name: "the groups",
      integers: { ...rounded, i: "a group's number" },
      premises: { fanout, rounding },
      conclusions: [
        "Q <= groupStart(N, f, i + 1) - groupStart(N, f, i) <= M",
        "groupStart(N, f, 1) == floor(Q / 2)",
        "N - groupStart(N, f, f) == ceil(M / 2)",
      ],
      weakened: { rounding: "f * Q <= N && N <= f * M" },
    },
    {
      name: "the windows",
      integers: { ...rounded, beta: "β" },
      where: { w: "windowWidth(N, f, beta)" },
      premises: { fanout, beta: "beta >= 2", rounding },
      conclusions: ["beta * f * (w - 1) < N", "beta * (w - 1) < M <= beta * w"],
      weakened: { rounding: "f * (M - 2) < N <= f * M" },
    },
    {
      name: "a border after more entries",
      integers: { ...subtree, i: "a group's number", added: "how many entries more" },
      where: { moved: "groupStart(N + added, f, i) - groupStart(N, f, i)" },
      premises: { sizes: "N >= 0 && added >= 0", border: "1 <= i <= f" },
      conclusions: ["0 <= moved <= added"],
      weakened: { border: "1 <= i <= f + 1" },
    },
  ],
};
