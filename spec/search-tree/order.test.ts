import { describe, expect, test } from "vitest";
import { complaints, inner, leaf, routings, twoLeaves } from "../fixtures/trees.ts";
import { inheritedBounds, keyOrder, separatorIsLargest } from "./order.ts";

describe("key-order", () => {
  test.each([[[]], [[-1, 0, 1]], [["", "a", "a\0", "b"]], [["\uffff", "\u{10000}"]]])(
    "accepts %j",
    (keys) => {
      expect(complaints(keyOrder, leaf(...keys), "classic")).toEqual([]);
    },
  );

  test("a repeated key, and a descent at either end", () => {
    expect(complaints(keyOrder, leaf(1, 1), "classic")).toEqual(["the root has 1 before 1"]);
    expect(complaints(keyOrder, inner([5, 4], leaf(1, 3, 2), null, null), "classic")).toEqual([
      "the root has 5 before 4",
      "leaf 0 has 3 before 2",
    ]);
  });
});

describe.each([
  { routing: "classic", largestLeft: 4, smallestRight: 6, below: "<", above: ">" },
  { routing: "equal-left", largestLeft: 5, smallestRight: 6, below: "<=", above: ">" },
  { routing: "equal-right", largestLeft: 4, smallestRight: 5, below: "<", above: ">=" },
  { routing: "max-key", largestLeft: 5, smallestRight: 6, below: "<=", above: ">" },
])("inherited-bounds under $routing", ({ routing, largestLeft, smallestRight, below, above }) => {
  const around = (separator, left, right) =>
    inner(routing === "max-key" ? [separator, 9] : [separator], left, right);
  const check = (root) => complaints(inheritedBounds, root, routing);

  test("keys as near to the separator as the routing allows", () => {
    expect(check(around(5, leaf(1, largestLeft), leaf(smallestRight, 9)))).toEqual([]);
  });

  test("one step nearer, on either side", () => {
    expect(check(around(5, leaf(1, largestLeft + 1), leaf(smallestRight - 1, 9)))).toEqual([
      `leaf 0 holds ${largestLeft + 1}; its keys must be ${below} 5`,
      `leaf 1 holds ${smallestRight - 1}; its keys must be ${above} 5`,
    ]);
  });

  test("a bound from the grandparent holds too", () => {
    const withKeys = (left, right) =>
      around(5, inner([2], leaf(1), leaf(left)), inner([7], leaf(right), leaf(8)));
    expect(check(withKeys(largestLeft, smallestRight))).toEqual([]);
    expect(check(withKeys(largestLeft + 1, smallestRight - 1))).toEqual([
      expect.stringMatching(/^leaf 0\.1 /),
      expect.stringMatching(/^leaf 1\.0 /),
    ]);
  });

  test("0 and the empty string are bounds like any other", () => {
    expect(check(around(0, leaf(1), leaf(-1)))).toHaveLength(2);
    expect(check(inner([""], leaf("a"), null))).toHaveLength(1);
  });
});

describe("separator-is-largest", () => {
  const check = (root) => complaints(separatorIsLargest, root, "max-key");

  test("exact separators, and any separator over an empty child", () => {
    expect(check(twoLeaves("max-key"))).toEqual([]);
    expect(check(inner([2, 4], leaf(), leaf(4)))).toEqual([]);
  });

  test("a separator that still routes correctly, but is stale", () => {
    expect(check(inner([2, 4], leaf(1), leaf(3, 4)))).toEqual([
      "the root has separator 2 for child 0, whose largest key is 1",
    ]);
    expect(check(inner([5], inner([4], leaf(4))))).toHaveLength(1);
  });

  test.each(routings.filter((routing) => routing !== "max-key"))("says nothing under %s", (routing) => {
    expect(complaints(separatorIsLargest, inner([2], leaf(1), leaf(3)), routing)).toEqual([]);
  });
});
