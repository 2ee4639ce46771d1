import { describe, expect, test } from "vitest";
import { complaints, inner, leaf, routings, twoLeaves } from "../fixtures/trees.ts";
import { arity, reachedOnce, wellFormed } from "./shape.ts";

describe("well-formed", () => {
  test.each([
    null,
    leaf(),
    leaf(""),
    inner([0], null, null),
    { keys: [1], values: [""], deleted: [false], colour: "red" },
    { keys: [1], values: [null], deleted: [true] },
    { keys: [1], values: null, children: null },
  ])("accepts %j", (snapshot) => {
    expect(complaints(wellFormed, snapshot, "classic")).toEqual([]);
  });

  test.each([
    [undefined, "the root is undefined, not a node or null"],
    [7, "the root is number, not a node or null"],
    [{}, "the root has no `keys` array"],
    [leaf(1, Number.NaN), "the root has no string or number at keys[1]"],
    [leaf(1, "a"), "the root has a string at keys[1], among number keys"],
    [inner(["a"], null, leaf(1)), "child 1 of the root has a number at keys[0], among string keys"],
    [inner([1], undefined, null), "child 0 of the root is undefined, not a node or null"],
    [{ keys: [], children: {} }, "the root has `children` that is not an array"],
    [{ keys: [1], values: "a" }, "the root has `values` that is not an array"],
    [{ keys: [1, 2], values: ["a"] }, "the root has 2 keys and 1 in `values`"],
    [{ keys: [1, 2], values: ["a", { long: "value" }] }, "the root has no string at values[1]"],
    [{ keys: [1, 2], deleted: [] }, "the root has 2 keys and 0 in `deleted`"],
    [{ keys: [1], deleted: [1] }, "the root has no boolean at deleted[0]"],
  ])("refuses %j", (snapshot, message) => {
    expect(complaints(wellFormed, snapshot, "classic")).toEqual([message]);
  });
});

describe("reached-once", () => {
  test("nodes that only look alike are distinct, and so are the ids 1 and '1'", () => {
    expect(complaints(reachedOnce, inner([1], leaf(), leaf()), "classic")).toEqual([]);
    const root = inner([1], { keys: [], id: 1 }, { keys: [], id: "1" });
    expect(complaints(reachedOnce, root, "classic")).toEqual([]);
  });

  test("a shared child", () => {
    const shared = leaf();
    expect(complaints(reachedOnce, inner([1], shared, shared), "classic")).toEqual([
      "child 1 of the root was reached before",
    ]);
  });

  test("a cycle", () => {
    const root = inner([1], null, inner([2], null, null));
    root.children[1].children[0] = root;
    expect(complaints(reachedOnce, root, "classic")).toEqual(["child 0 of node 1 was reached before"]);
  });

  test("two copies with one id, even the id 0", () => {
    expect(complaints(reachedOnce, inner([1], { keys: [], id: 0 }, { keys: [], id: 0 }), "classic")).toEqual([
      "leaf 1 has the id of a node that was reached before",
    ]);
  });
});

describe.each(routings)("arity under %s", (routing) => {
  test("the right number of children, null ones included", () => {
    const root = twoLeaves(routing);
    expect(complaints(arity, root, routing)).toEqual([]);
    root.children[0] = null;
    expect(complaints(arity, root, routing)).toEqual([]);
  });

  test("one child too many, and one too few", () => {
    const { keys, children } = twoLeaves(routing);
    expect(complaints(arity, inner(keys, ...children, leaf()), routing)).toEqual([
      expect.stringContaining(`3 children; ${routing} routing needs 2`),
    ]);
    expect(complaints(arity, inner(keys, children[0]), routing)).toEqual([
      expect.stringContaining(`1 child; ${routing} routing needs 2`),
    ]);
  });

  test("a leaf with an empty list of children gets a hint", () => {
    expect(complaints(arity, inner([1]), routing)[0]).toContain("a leaf leaves `children` out");
  });
});
