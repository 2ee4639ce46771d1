import { windowOf } from "../../../../impl/bender/dynamic/windows.ts";
import * as bounds from "../../../../spec/bender/dynamic/bounds.ts";
import type { Definition, Lemma } from "../../../smt/proof.ts";

/** The values of β for the lemmas that the solver cannot decide for all β at once. */
export const BETAS = [2, 3, 4];

export const forEachBeta = (lemma: Lemma): Lemma[] =>
  BETAS.map((beta) => ({
    ...lemma,
    name: `${lemma.name}, β = ${beta}`,
    where: { beta: `${beta}`, ...lemma.where },
  }));

const { afterUpdates, whenChosen } = bounds;

/** The groups and the rules' inequalities, as 1 for true and 0 for false; and the tree's windows. */
export const definitions: readonly Definition[] = [
  {
    name: "groupStart",
    parameters: ["N", "f", "i"],
    body: "floor((2 * i - 1) * N / (2 * f))",
    spec: bounds.groupStart,
  },
  {
    name: "windowWidth",
    parameters: ["N", "f", "beta"],
    body: "ceil(N / (beta * f))",
    spec: (N, f, beta) => windowOf(N, f, 1, beta).end - windowOf(N, f, 1, beta).start,
  },
  { name: "centred", parameters: ["start", "end", "w"], body: "floor((start + end - w) / 2)" },
  {
    name: "windowStart",
    parameters: ["N", "f", "i", "beta"],
    body: "centred(groupStart(N, f, i), groupStart(N, f, i + 1), windowWidth(N, f, beta))",
    spec: (N, f, i, beta) => windowOf(N, f, i, beta).start,
  },
  {
    name: "shortWhenChosen",
    parameters: ["r", "m", "total", "beta"],
    body: "r * m < beta * total ? 1 : 0",
    spec: (r, count, totalBytes, beta) =>
      Number(bounds.isShortEnough(r, { count, totalBytes }, whenChosen(beta))),
  },
  {
    name: "shortAfterUpdates",
    parameters: ["r", "m", "total", "beta"],
    body: "2 * r * m < (1 + 3 * beta) * total ? 1 : 0",
    spec: (r, count, totalBytes, beta) =>
      Number(bounds.isShortEnough(r, { count, totalBytes }, afterUpdates(beta))),
  },
  {
    name: "centralWhenChosen",
    parameters: ["side", "m", "beta"],
    body: "2 * beta * (side + 1) >= (beta - 1) * m ? 1 : 0",
    spec: (side, m, beta) => Number(bounds.isCentralEnough(side, m, whenChosen(beta))),
  },
  {
    name: "centralAfterUpdates",
    parameters: ["side", "m", "beta"],
    body: "6 * beta * (side + 1) >= (3 * beta - 5) * m ? 1 : 0",
    spec: (side, m, beta) => Number(bounds.isCentralEnough(side, m, afterUpdates(beta))),
  },
  {
    name: "fairWhenChosen",
    parameters: ["S", "N", "f", "beta"],
    body: "(beta - 1) * N - beta * f <= beta * f * S <= (beta + 1) * N + beta * f ? 1 : 0",
    spec: (S, N, f, beta) => Number(bounds.isFairShare(S, N, f, whenChosen(beta))),
  },
  {
    name: "withinAllowance",
    parameters: ["u", "N", "f", "beta"],
    body: "3 * beta * f * u < N ? 1 : 0",
    spec: (u, N, f, beta) => Number(bounds.isWithinAllowance(u, N, f, beta)),
  },
];

export const subtree = { N: "the entries of the subtree when it is built", f: "its fanout" };

/** A group and its window, with ranks counted from the group's first key. */
export const group = {
  integers: {
    M: "⌈N/f⌉",
    m: "the size of the group",
    p: "the rank of its representative",
  },
  where: { w: "ceil(M / beta)", a: "centred(0, m, w)" },
  premises: { group: "m >= 1 && M - 1 <= m <= M", inWindow: "a <= p < a + w" },
};
