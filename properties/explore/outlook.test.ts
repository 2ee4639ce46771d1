import { expect, test } from "vitest";
import { isHopeless } from "./outlook.ts";

const counted = { deadline: Infinity, count: 20_000, transitions: 100_000 };
const spent = { transitions: 3000, ms: 1000 };
const growingBy = (growth, levelsLeft) => {
  return { last: { states: 200, transitions: 2000 }, frontier: 200 * growth, levelsLeft };
};

test("a search is given up once its levels grow too fast for the depth that it needs", () => {
  expect(isHopeless(growingBy(5, 2), spent, counted)).toBe(false);
  expect(isHopeless(growingBy(5, 6), spent, counted)).toBe(true);
  expect(isHopeless(growingBy(1.2, 12), spent, counted)).toBe(false);
});

test("under a deadline, the speed so far decides", () => {
  const within = (ms) => ({ deadline: Date.now() + ms, count: Infinity, transitions: Infinity });
  expect(isHopeless(growingBy(5, 4), spent, within(2000))).toBe(true);
  expect(isHopeless(growingBy(5, 4), spent, within(600_000))).toBe(false);
});

test("a search that the user asked for is never given up", () => {
  expect(isHopeless(growingBy(5, 20), spent, { deadline: Infinity, count: 20_000 })).toBe(false);
});
