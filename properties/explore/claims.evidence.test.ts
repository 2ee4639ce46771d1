import fc from "fast-check";
import { expect, test } from "vitest";
import { explore, replay, verify } from "../../api/verifier.ts";
import { callsOf, extras, places, subjectWith } from "../fixtures/extras.mjs";
import { SmallTree, subjectOf } from "../fixtures/small-tree.mjs";

// Every claim of a search is held against a brute force that shares no code with it.

const KEYS = [1, 2, 3, 4, 5];
const LONGEST = 8;
const known = new Map();

/** The fewest steps in which a wrong answer shows. Two traces merge only if all that the tree holds is equal. */
function fewestStepsToFail({ extra, isFaulty }, maxKeys) {
  const name = `${extra} ${isFaulty} ${maxKeys}`;
  if (!known.has(name)) known.set(name, bruteForce(callsOf(extra, isFaulty), maxKeys));
  return known.get(name);
}

function bruteForce(calls, maxKeys) {
  const steps = KEYS.flatMap((key) => ["set", "delete", "get"].map((name) => [name, key]));
  const run = (trace) => {
    const [tree, memory, right] = [new SmallTree(), {}, new Map()];
    for (const [name, key] of trace) {
      const value = `${key}${right.get(key)?.endsWith("a") ? "b" : "a"}`;
      if (name === "set" && right.set(key, value).size > maxKeys) return undefined;
      const answer = calls[name](tree, memory, key, value);
      if (name !== "set" && answer !== right[name](key)) return "fails";
    }
    const numbers = new Map();
    const withSharing = (_, item) =>
      typeof item !== "object" ? item : (numbers.get(item) ?? (numbers.set(item, numbers.size) && item));
    return JSON.stringify([tree, memory, KEYS.map((key) => right.get(key) ?? "")], withSharing);
  };
  const seen = new Set();
  for (let level = [[]], length = 1; length <= LONGEST; length++) {
    const next = [];
    for (const trace of level.flatMap((before) => steps.map((step) => [...before, step]))) {
      const state = run(trace);
      if (state === "fails") return length;
      if (state !== undefined && seen.size < seen.add(state).size) next.push(trace);
    }
    level = next;
  }
  return Infinity;
}

const trees = fc.record({
  extra: fc.constantFrom(...Object.keys(extras)),
  isFaulty: fc.constantFrom(true, true, true, false),
  place: fc.constantFrom("field", ...Object.keys(places)),
  hasSnapshot: fc.constantFrom(true, true, false),
});
const numRuns = Number(process.env.CLAIM_RUNS ?? 60);

test("each faulty extra fails within the brute force's reach, and no sound one does", () => {
  const fewest = (isFaulty, maxKeys) =>
    Object.keys(extras).map((extra) => fewestStepsToFail({ extra, isFaulty }, maxKeys));
  expect(fewest(true, 4)).toEqual([5, 7, 5, 8, 6, 5, 5]);
  expect(Math.min(...fewest(false, 3))).toBe(Infinity);
});

test("what `explore` claims is true, and it says so where it could not read the state", async () => {
  const property = fc.asyncProperty(trees, fc.constantFrom(2, 3, 4), async (tree, maxKeys) => {
    const report = await explore(subjectWith(tree), { maxKeys, maxStates: 1500 });
    const {
      counterexample,
      verdict,
      searches: [search],
    } = report;
    if (!tree.isFaulty) expect(verdict).not.toBe("fail");
    else if (!counterexample)
      expect(fewestStepsToFail(tree, maxKeys)).toBeGreaterThan(search.complete ? LONGEST : search.depth);
    else {
      expect((await replay(report, subjectWith(tree))).verdict).toBe("fail");
      expect(counterexample.lowerBound ?? 0).toBeLessThanOrEqual(fewestStepsToFail(tree, maxKeys));
    }
    if (tree.place === "field")
      expect([search.identity, search.restsOn, verdict === "inconclusive"]).toEqual([
        "object graph",
        undefined,
        false,
      ]);
    else if (tree.extra !== "none" && verdict === "pass") expect(search.restsOn).toBeDefined();
    if (tree.place === "closure") expect(search.identity).not.toBe("object graph");
  });
  await fc.assert(property, { seed: 1, numRuns, endOnFailure: true });
}, 600_000);

test("what `verify` calls shortest is so", async () => {
  const property = fc.asyncProperty(trees, fc.nat(), async (tree, seed) => {
    const faulty = { ...tree, isFaulty: true };
    const { counterexample } = await verify(subjectWith(faulty), { runs: 100, seed });
    expect(counterexample.lowerBound ?? 0).toBeLessThanOrEqual(fewestStepsToFail(faulty, 4));
    if (tree.place === "field") expect(counterexample.minimality).toBe("shortest");
  });
  await fc.assert(property, { seed: 1, numRuns: numRuns / 3, endOnFailure: true });
}, 600_000);

test("a counter that only grows is run up by a long random trace, past the search's bound in steps", async () => {
  class Overflows extends SmallTree {
    version = 0;
    set(key, value) {
      if (++this.version <= 100) super.set(key, value);
    }
  }
  expect((await explore(subjectOf(Overflows), { maxKeys: 2, maxStates: 1e6 })).verdict).toBe("fail");
});
