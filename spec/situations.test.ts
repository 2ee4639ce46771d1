import { expect, test } from "vitest";
import { noteSituations } from "./situations.ts";
import { viewTree } from "./tree-view.ts";

const over = (keys, ...leaves) => ({
  keys,
  children: leaves.map((leaf) => (Array.isArray(leaf) ? { keys: leaf } : leaf)),
});

function situations(routing, before, after) {
  const names = [];
  const step = { name: "delete", args: [], before: viewTree(before, routing), entriesAdded: -1 };
  noteSituations(step, viewTree(after, routing), (name) => names.push(name));
  return names.filter((name) => name !== "three-levels");
}

test.each([
  ["a delete that borrows from the right", over([2], [1], [3, 4]), over([3], [2], [4]), ["shift"]],
  ["an insert whose own key goes up", over([5], [1, 2], [6]), over([3], [1, 2], [5, 6]), ["shift"]],
  ["a separator that gives way to its successor", over([2], [1], [3, 4]), over([3], [1], [4]), []],
  ["a merge", over([2, 4], [1], [3], [5]), over([4], [2, 3], [5]), ["merge"]],
  ["a split", over([2], [1], [3, 4]), over([2, 4], [1], [3], [5]), ["split"]],
  [
    "a rotation through the grandparent",
    over([4], over([2], [1], [3]), over([7], [5, 6], [8])),
    over([5], over([2], [1], [4]), over([7], [6], [8])),
    ["shift", "cross-parent-shift"],
  ],
])("in a classic tree, %s", (_, before, after, expected) => {
  expect(situations("classic", before, after)).toEqual(expected);
});

test("in a B+ tree, a key that equals a separator has not moved", () => {
  expect(situations("equal-right", over([3], [1], [4]), over([3], [1], [3, 4]))).toEqual([]);
});
