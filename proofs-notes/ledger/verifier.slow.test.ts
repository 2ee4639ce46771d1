import { expect, test } from "vitest";
import { subjectNamed } from "../../api/catalog.ts";
import { wrong } from "./evidence.ts";
import { rerun } from "./rerun.ts";
import { holdsUnderExplore, holdsUnderVerify, refutedByTrace } from "./verifier.ts";

/** A map that keeps only its first two keys. */
const forgetful = {
  name: "forgetful",
  keys: "integer" as const,
  create() {
    const map = new Map();
    return {
      get: (key) => map.get(key),
      set: (key, value) => (map.size < 2 || map.has(key)) && map.set(key, value),
      entries: () => [...map].sort(([a], [b]) => a - b),
    };
  },
};

const context = { subjectNamed, runsLean: false };
const neverSplits = wrong("a tree that never splits", "edelman-printed-insert");
const small = {
  subject: "practical",
  rules: ["practical/max-keys"],
  config: { order: 3 },
  maxKeys: 4,
  rejects: neverSplits,
};
const sets = (...keys) => keys.map((key) => ["set", key, "a"]);
const trace = {
  subject: forgetful,
  config: {},
  ops: [...sets(1, 2, 3), ["get", 3]],
  rule: "ordered-map/answer",
  minimality: { shortest: { maxKeys: 4 } },
};
const padded = { ...trace, ops: [...sets(1, 1, 2, 3), ["get", 3]] };
const irreducible = { irreducible: { runs: 5 } };

test.each([
  ["a closed search", holdsUnderExplore("", small)],
  ["a shortest trace", refutedByTrace("", trace)],
  ["an irreducible trace", refutedByTrace("", { ...trace, minimality: irreducible })],
])("%s is confirmed", async (_, evidence) => {
  expect(await rerun(evidence, context)).toMatchObject({ status: "confirmed" });
});

test.each([
  [
    "breaks ordered-map/answer",
    holdsUnderVerify("", { subject: forgetful, rules: [], runs: 5, rejects: neverSplits }),
  ],
  [
    "never applied bounded-entry/min-fill",
    holdsUnderExplore("", { ...small, rules: ["bounded-entry/min-fill"] }),
  ],
  [
    "never came to delete-raises-height",
    holdsUnderExplore("", { ...small, situations: ["delete-raises-height"] }),
  ],
  ["does not reject a tree that never splits: passes", holdsUnderExplore("", { ...small, maxKeys: 2 })],
  [
    "does not reject a map: breaks ordered-map/answer",
    holdsUnderExplore("", { ...small, rejects: wrong("a map", forgetful) }),
  ],
  ["states", holdsUnderExplore("", { ...small, states: 1 })],
  ["but passes", refutedByTrace("", { ...trace, ops: sets(1, 2) })],
  ["should break ordered-map/no-throw", refutedByTrace("", { ...trace, rule: "ordered-map/no-throw" })],
  ["the repaired tree breaks", refutedByTrace("", { ...trace, repaired: forgetful })],
  ["the search of shorter traces breaks", refutedByTrace("", padded)],
  ["step 1 can be left out", refutedByTrace("", { ...padded, minimality: irreducible })],
])("evidence fails with: %s", async (detail, evidence) => {
  expect(await rerun(evidence, context)).toEqual({
    status: "failed",
    detail: expect.stringContaining(detail),
  });
});
