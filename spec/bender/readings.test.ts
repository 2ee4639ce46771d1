import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { violationsOf } from "../check.ts";
import { profiles } from "../profiles.ts";
import { viewTree } from "../tree-view.ts";
import { entriesOf } from "./fixtures/entries.ts";
import {
  firstShortest,
  groupings,
  lastShortest,
  longest,
  middle,
  staticRoot,
} from "./fixtures/static-builders.ts";

function rulesBroken(lengths, blockSize, choices) {
  const entries = entriesOf(lengths);
  const tree = viewTree(staticRoot(entries, blockSize, choices), choices.routing ?? "equal-left");
  return violationsOf(profiles["atomic-static"], { config: { blockSize }, tree, entries }, 1).map(
    ({ rule }) => rule,
  );
}

const length = fc.oneof(
  { weight: 4, arbitrary: fc.integer({ min: 2, max: 4 }) },
  { weight: 1, arbitrary: fc.integer({ min: 2, max: 130 }) },
);
const inputs = [fc.array(length, { maxLength: 120, size: "max" }), fc.integer({ min: 1, max: 128 })];
const budget = { seed: 1, numRuns: 300 };

describe.each(Object.entries(groupings))("groups cut as: %s", (_, grouping) => {
  test("pass, whichever shortest key is taken, and wherever a pivot's entry and an inner node go", () => {
    const choices = fc.record({
      pick: fc.constantFrom(firstShortest, lastShortest),
      routing: fc.constantFrom("equal-left", "equal-right"),
      packsInnerNodes: fc.boolean(),
    });
    const passes = (lengths, blockSize, rest) => {
      expect(rulesBroken(lengths, blockSize, { grouping, ...rest })).toEqual([]);
    };
    fc.assert(fc.property(...inputs, choices, passes), budget);
  });

  test.each([
    ["skips the last key", (lengths) => firstShortest(lengths.slice(0, Math.max(1, lengths.length - 1)))],
    ["skips the first key", (lengths) => (lengths.length > 1 ? 1 + firstShortest(lengths.slice(1)) : 0)],
    ["takes the middle key", middle],
    ["takes the longest key", longest],
  ])("fail if the builder %s", (_, pick) => expect(isCaught({ grouping, pick })).toBe(true));
});

function isCaught(choices) {
  const slips = (...input) => !rulesBroken(...input, choices).includes("atomic-static/greedy-pivots");
  return fc.check(fc.property(...inputs, slips), { ...budget, endOnFailure: true }).counterexample !== null;
}

test("a key that a cut passes through must be in some group", () => {
  const wholeKeysOnly = (count, f, i) => {
    const start = Math.ceil((i * count) / f);
    return [start, Math.max(start + 1, Math.floor(((i + 1) * count) / f))];
  };
  expect(isCaught({ grouping: wholeKeysOnly })).toBe(true);
});

test("the middle of five keys may be a group alone, and so a pivot of over 4K", () => {
  expect(rulesBroken([2, 2, 99, 2, 2], 1, { grouping: groupings.round })).toEqual([]);
});

test("one long key among short ones needs several inner nodes, which may each start a block", () => {
  const lengths = Array.from({ length: 1200 }, (_, rank) => (rank % 12 === 0 ? 512 : 2));
  expect(rulesBroken(lengths, 512, { grouping: groupings.floor })).toEqual([]);
});
