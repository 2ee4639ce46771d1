import type { Proof } from "../../../smt/proof.ts";
import { BETAS, definitions, forEachBeta, group } from "./definitions.ts";

export const lemma54: Proof = {
  id: "bender/lemma-5.4",
  statement:
    "For every whole β >= 2, more than (1 − 1/β)m of any m keys are shorter than β times their mean.",
  outsideSolver: "The premises on bytes add up what is known of each short key and of each long one.",
  lemmas: [
    {
      name: "few keys are long",
      integers: {
        beta: "β",
        short: "the keys shorter than β times the mean",
        long: "the others",
        shortBytes: "the length of the short keys",
        longBytes: "the length of the long keys",
      },
      where: { m: "short + long", total: "shortBytes + longBytes" },
      premises: {
        counts: "beta >= 2 && short >= 0 && long >= 0 && m >= 1 && longBytes >= long",
        noKeyIsEmpty: "shortBytes >= short",
        longKeys: "m * longBytes >= beta * total * long",
      },
      conclusions: ["beta * short > (beta - 1) * m"],
      weakened: { noKeyIsEmpty: "shortBytes >= 0" },
    },
  ],
};

export const corollary55: Proof = {
  id: "bender/corollary-5.5",
  statement:
    `For β = ${BETAS.join(", ")} and all N >= f >= 2, the window lies inside its group, and its shortest key meets ` +
    "the rule good-when-chosen.",
  outsideSolver:
    "Each lemma's premises are conclusions of bender/group-sizes, or of the lemma before. No key of the window is shorter than its shortest.",
  definitions,
  lemmas: [
    ...forEachBeta({
      name: "every key of the window is central",
      ...group,
      conclusions: [
        "0 <= a && a + w <= m && beta * w >= m",
        "centralWhenChosen(p, m, beta) == 1",
        "centralWhenChosen(m - p - 1, m, beta) == 1",
      ],
      weakened: { inWindow: "a - 1 <= p < a + w" },
    }),
    {
      name: "the window's shortest key is short",
      integers: {
        beta: "β",
        m: "the size of the group",
        w: "the window's width",
        r: "its shortest length",
        total: "the group's length",
      },
      premises: {
        sizes: "beta >= 2 && r >= 1 && 1 <= w <= m",
        wideEnough: "beta * w >= m",
        lengths: "total >= w * r + (m - w)",
      },
      conclusions: ["shortWhenChosen(r, m, total, beta) == 1"],
      weakened: { wideEnough: "beta * w >= m - 1", lengths: "total >= w * r" },
    },
  ],
};
