import { expect, test } from "vitest";
import { inner, leaf, routings, twoLeaves } from "./fixtures/trees.ts";
import { entriesOf, forEachKey, viewTree } from "./tree-view.ts";

const uneven = () => inner([4, 6], inner([2], leaf(1), leaf(3)), null, leaf(7));

test("nodes come in preorder, each with its place", () => {
  const { nodes, leaves, height, defects } = viewTree(uneven(), "classic");
  const places = nodes.map(({ keys, index, depth, slot, parent }) => [
    keys[0],
    index,
    depth,
    slot,
    parent?.index,
  ]);
  expect(places).toEqual([
    [4, 0, 0, 0, undefined],
    [2, 1, 1, 0, 0],
    [1, 2, 2, 0, 1],
    [3, 3, 2, 1, 1],
    [7, 4, 1, 2, 0],
  ]);
  expect(leaves.map(({ keys }) => keys)).toEqual([[1], [3], [7]]);
  expect({ height, defects }).toEqual({ height: 3, defects: [] });
});

test("null is a tree of no levels, and an empty leaf one of one level", () => {
  expect(viewTree(null, "classic")).toMatchObject({ root: undefined, height: 0, defects: [] });
  expect(viewTree(leaf(), "classic")).toMatchObject({ height: 1, defects: [] });
});

test("a view outlives changes to the tree", () => {
  const root = { keys: [1], values: ["a"], deleted: [false], children: [null, leaf(2)] };
  const view = viewTree(root, "classic");
  root.keys[0] = 9;
  root.values[0] = "z";
  root.deleted[0] = true;
  root.children.pop();
  expect(entriesOf(view)).toEqual([
    [1, "a"],
    [2, ""],
  ]);
});

test("forEachKey goes from left to right, past null children and through separators", () => {
  const keysOf = (snapshot, routing) => {
    const keys = [];
    forEachKey(viewTree(snapshot, routing), (view, i) => keys.push(view.keys[i]));
    return keys;
  };
  expect(keysOf(uneven(), "classic")).toEqual([1, 2, 3, 4, 6, 7]);
  expect(keysOf(twoLeaves("max-key"), "max-key")).toEqual([1, 2, 2, 3, 4, 4]);
  expect(keysOf(inner([2, 3, 4], leaf(1)), "classic")).toEqual([1, 2, 3, 4]);
  expect(keysOf(inner([], leaf(1), leaf(2), leaf(3)), "classic")).toEqual([1, 2, 3]);
});

test.each(routings)("%s: entriesOf tells entries from separators", (routing) => {
  expect(entriesOf(viewTree(twoLeaves(routing), routing)).map(([key]) => key)).toEqual([1, 2, 3, 4]);
});

test("a deleted key is no entry", () => {
  expect(entriesOf(viewTree({ keys: [1, 2], deleted: [true, false] }, "classic"))).toEqual([[2, ""]]);
});

test("a node that cannot be read becomes a null child, and its siblings are still read", () => {
  const { root, defects } = viewTree(inner([2], "oops", leaf(3)), "classic");
  expect(root.children.map((child) => child?.keys ?? null)).toEqual([null, [3]]);
  expect(defects).toMatchObject([{ kind: "malformed", slot: 0 }]);
});

test("a getter that throws is a defect", () => {
  const unreadable = {
    get keys() {
      throw new Error("page not loaded");
    },
  };
  const { defects } = viewTree(inner([1], null, unreadable), "classic");
  expect(defects).toMatchObject([{ slot: 1, reason: "could not be read: page not loaded" }]);
});

test("an endless snapshot is cut off", () => {
  const { defects } = viewTree({ keys: [], children: new Array(5_000_001).fill(null) }, "classic");
  expect(defects).toMatchObject([{ reason: "could not be read: over 5000000 nodes" }]);
});
