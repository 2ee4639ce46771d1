import type { Proof } from "../../../smt/proof.ts";
import { BETAS, definitions, forEachBeta, group, subtree } from "./definitions.ts";

const updates = { inserts: "the inserts since the build", deletes: "the deletes since" };

const someUpdates = "inserts >= 0 && deletes >= 0 && inserts + deletes >= 1";
const fewUpdates = "3 * beta * (inserts + deletes) < M";

/** The group as it is drawn after the updates, and a key of the old window with its rank then. */
const redrawn = {
  integers: {
    ...group.integers,
    ...updates,
    start: "the first rank of the redrawn group",
    end: "the first rank after it",
    insertsBelow: "the inserts of keys below that of rank p",
    deletesBelow: "the deletes of such keys",
    gone: "1 if that key itself is now deleted",
  },
  where: {
    ...group.where,
    least: "min(0, inserts - deletes)",
    most: "max(0, inserts - deletes)",
    rank: "p + insertsBelow - deletesBelow",
  },
  premises: {
    ...group.premises,
    someUpdates,
    fewUpdates,
    below:
      "0 <= insertsBelow <= inserts && 0 <= deletesBelow && 0 <= gone <= 1 && deletesBelow + gone <= deletes",
    borders: "least <= start <= most && least <= end - m <= most",
  },
};

export const lemma58: Proof = {
  id: "bender/lemma-5.8",
  statement:
    `For β = ${BETAS.join(", ")} and all N >= f >= 2, the shortest key of a window meets the rule good-after-updates ` +
    "after any fewer than N/(3βf) inserts and deletes.",
  outsideSolver:
    "Each lemma's premises are conclusions of those before it, or of bender/group-sizes. A delete takes at most " +
    "one key from the window, and those that remain are no shorter than the representative.",
  definitions,
  lemmas: [
    {
      name: "the allowance, in terms of ⌈N/f⌉",
      integers: { ...subtree, M: "⌈N/f⌉", beta: "β", u: "the updates since" },
      premises: { sizes: "f >= 2 && N <= f * M", allowed: "withinAllowance(u, N, f, beta) == 1" },
      conclusions: ["3 * beta * u < M"],
      weakened: { allowed: "3 * beta * f * u <= N" },
    },
    ...forEachBeta({
      name: "the window's keys stay central, and inside the redrawn group",
      ...redrawn,
      conclusions: [
        "centralAfterUpdates(rank - start, end - start, beta) == 1",
        "centralAfterUpdates(end - rank - 1 + gone, end - start, beta) == 1",
        "gone == 1 || start <= rank < end",
        "2 * (end - start) < (1 + 3 * beta) * (w - deletes) && w > deletes",
      ],
      weakened: { fewUpdates: "2 * beta * (inserts + deletes) < M" },
    }),
    {
      name: "the representative stays short",
      integers: {
        beta: "β",
        m: "the size of the redrawn group",
        kept: "the window's keys that remain",
        r: "the representative's length",
        total: "the redrawn group's length",
      },
      premises: {
        sizes: "beta >= 2 && r >= 1 && kept >= 1",
        enoughRemain: "2 * m < (1 + 3 * beta) * kept",
        lengths: "total >= kept * r",
      },
      conclusions: ["shortAfterUpdates(r, m, total, beta) == 1"],
      weakened: { lengths: "total >= (kept - 1) * r + 1" },
    },
  ],
};
