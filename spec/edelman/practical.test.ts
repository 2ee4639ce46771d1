import { describe, expect, test } from "vitest";
import { violationsOf } from "../check.ts";
import { viewTree } from "../tree-view.ts";
import { minimumKeys } from "./bounds.ts";
import { practical } from "./practical.ts";

/** A number is a leaf with that many keys; a list is a branch over those children. */
function view(shape, unfinalized = false) {
  let next = 0;
  const build = (part) => {
    if (!Array.isArray(part)) return { keys: Array.from({ length: part }, () => next++) };
    const keys = [];
    const children = part.map((child, slot) => {
      if (slot > 0) keys.push(next++);
      return build(child);
    });
    return { keys, children };
  };
  return viewTree({ ...build(shape), unfinalized }, "classic");
}

const complaints = (order, tree, step) =>
  violationsOf(practical, { config: { order }, tree, step }).map(
    ({ rule, message }) => `${rule}: ${message}`,
  );

test("Equation 2", () => {
  expect([3, 4, 5, 6, 7, 9, 10, 256].map(minimumKeys)).toEqual([1, 1, 1, 1, 2, 2, 3, 85]);
});

test("max-keys", () => {
  expect(complaints(4, view([3, 3, 3, 3]))).toEqual([]);
  expect(complaints(4, view([3, 4]))).toEqual([
    "practical/max-keys: leaf 1 has 4 keys; the maximum at order 4 is 3",
  ]);
  expect(complaints(4, view([3, 3, 3, 3, 3]))).toEqual([expect.stringContaining("max-keys: the root")]);
});

describe("min-keys", () => {
  test("spares only the root", () => {
    expect(complaints(7, view([2, 2]))).toEqual([]);
    expect(complaints(7, view([6, 1]))).toEqual([
      "practical/min-keys: leaf 1 has 1 key; the minimum at order 7 is 2",
    ]);
  });

  test("and the right edge of an unfinalized tree", () => {
    expect(complaints(7, view([6, 0], true))).toEqual([]);
    expect(complaints(7, view([1, 6], true))).toEqual([expect.stringContaining("min-keys: leaf 0")]);
  });
});

describe("right-edge", () => {
  test("a short node needs a full one before it", () => {
    expect(complaints(7, view([5, 2], true))).toEqual([]);
    expect(complaints(7, view([5, 1], true))).toEqual([
      "practical/right-edge: leaf 1 has 1 key, below the minimum, while leaf 0 before it has 5 of 6",
    ]);
  });

  test("which for an only child is a cousin", () => {
    expect(complaints(3, view([[1, 1, 2], [0]], true))).toEqual([]);
    expect(complaints(3, view([[2, 2, 1], [0]], true))).toEqual([expect.stringContaining("leaf 0.2 before")]);
  });
});

test.each([
  ["bulkAdd", false, 1, true],
  ["get", true, 0, true],
  ["get", false, 0, false],
  ["set", true, 1, false],
  ["delete", true, -1, false],
  ["finalize", true, 0, false],
])(
  "finalizes: the mark after %s (marked before: %s, %i added) is allowed: %s",
  (name, was, added, allowed) => {
    const step = { name, args: [], before: view([2, 1], was), entriesAdded: added };
    expect(complaints(3, view([2, 1], true), step)).toEqual(
      allowed ? [] : [`practical/finalizes: the root is marked unfinalized after ${name}`],
    );
    expect(complaints(3, view([2, 1]), step)).toEqual([]);
  },
);
