import { describe, expect, test } from "vitest";
import { checkSnapshot } from "./check.ts";

const leaf = (...keys) => ({ keys });
const classic = { keys: [2], values: ["v"], children: [leaf(1), leaf(3)] };

describe("a missing routing", () => {
  test.each([
    ["classic", classic],
    ["equal-left", { keys: [1], children: [leaf(1), leaf(3)] }],
    ["equal-right", { keys: [3], children: [leaf(1), leaf(3)] }],
    ["max-key", { keys: [1, 3], children: [leaf(1), leaf(3)] }],
  ])("is worked out as %s, with the reason", (routing, root) => {
    expect(checkSnapshot({ root })).toMatchObject({
      verdict: "pass",
      routing,
      routingInferred: expect.any(String),
    });
  });

  test.each([
    ["a separator that is in no leaf", { keys: [2], children: [leaf(1), leaf(3)] }],
    ["a separator that is on both sides", { keys: [2], children: [leaf(2), leaf(2)] }],
    ["separators that disagree", { keys: [1, 5], children: [leaf(1), leaf(3), leaf(5)] }],
    ["too many children", { keys: [1], children: [leaf(1), leaf(3), leaf(5)] }],
  ])("is not guessed from %s", (_, root) => {
    expect(() => checkSnapshot({ root })).toThrow("does not show its routing");
  });
});

test("a failure lists violations in the profile's order", () => {
  const report = checkSnapshot({ root: classic, spec: "b-tree", config: { minKeys: 2, maxKeys: 4 } });
  expect(report.counterexample).toEqual({
    rule: "b-tree/min-keys",
    message: "leaf 0 has 1 key; minKeys is 2",
    path: [0],
  });
  expect(report.violations.map(({ path }) => path)).toEqual([[0], [1]]);
});

test("contents are compared only where entries are given, in any order", () => {
  expect(checkSnapshot({ root: classic }).rules.unchecked).toContain("search-tree/contents");
  const entries = [
    [3, ""],
    [2, "v"],
    [1, ""],
  ];
  expect(checkSnapshot({ root: classic, entries }).verdict).toBe("pass");
  expect(checkSnapshot({ root: classic, entries: entries.slice(1) }).counterexample.rule).toBe(
    "search-tree/contents",
  );
});

test("a profile with no rule about snapshots is no pass", () => {
  expect(checkSnapshot({ root: classic, spec: "ordered-map" }).verdict).toBe("inconclusive");
});

test("a cyclic or malformed tree is a violation, and the only one", () => {
  const cyclic = { keys: [1], children: [null] };
  cyclic.children.push(cyclic);
  const broken = (root) => checkSnapshot({ root, routing: "classic" }).violations.map(({ rule }) => rule);
  expect(broken(cyclic)).toEqual(["search-tree/reached-once"]);
  expect(broken({ keys: [2, 1], children: [7] })).toEqual(["search-tree/well-formed"]);
});

test.each([
  [{ spec: "btree" }, "`spec` must be"],
  [{ routing: "left" }, "`routing` must be one of"],
  [{ spec: "b-tree" }, "`maxKeys` is missing"],
  [{ entries: [[1, 2]] }, "`entries[0]` must be"],
  [
    {
      entries: [
        [1, ""],
        [1, ""],
      ],
    },
    "the key 1 twice",
  ],
])("%j is refused by name", (fields, message) => {
  expect(() => checkSnapshot({ root: null, ...fields })).toThrow(message);
});
