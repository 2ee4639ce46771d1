import { describe, expect, test } from "vitest";
import { bTree, equalDepth, maxKeys, minKeys, rootDegree } from "./b-tree.ts";
import { broken, complaints, inner, leaf, routings, twoLeaves } from "./fixtures/trees.ts";
import { searchTree } from "./search-tree/profile.ts";

describe.each(routings)("under %s", (routing) => {
  test("a sound tree meets the whole profile", () => {
    expect(broken(bTree, twoLeaves(routing), routing, { config: { minKeys: 1, maxKeys: 2 } })).toEqual([]);
  });

  test("equal-depth: a leaf one level lower", () => {
    const root = twoLeaves(routing);
    root.children[1] = inner(routing === "max-key" ? [4] : [], root.children[1]);
    expect(broken(searchTree, root, routing)).toEqual([]);
    expect(complaints(equalDepth, root, routing)).toEqual(["leaf 1.0 is at depth 2; leaf 0 is at depth 1"]);
  });

  test("equal-depth: a null child, which a search tree may have", () => {
    const root = twoLeaves(routing);
    root.children[0] = null;
    expect(broken(searchTree, root, routing)).toEqual([]);
    expect(complaints(equalDepth, root, routing)).toEqual([
      "the root lacks a child, so a path ends above the leaves",
    ]);
  });

  test("root-degree: two children are enough, and one is not", () => {
    expect(complaints(rootDegree, twoLeaves(routing), routing)).toEqual([]);
    expect(complaints(rootDegree, inner(routing === "max-key" ? [1] : [], leaf(1)), routing)).toEqual([
      "the root is an inner node with 1 child; it needs 2",
    ]);
  });
});

test("equal-depth: an inner node without children", () => {
  expect(complaints(equalDepth, inner([1, 2], leaf(1), inner([])), "max-key")).toHaveLength(1);
});

test.each([null, leaf(), leaf(1)])("%j is a B-tree: the root has no minimum", (root) => {
  expect(broken(bTree, root, "classic", { config: { minKeys: 2, maxKeys: 4 } })).toEqual([]);
});

test("max-keys binds the root and the leaves", () => {
  const root = inner([3, 5], leaf(1, 2), leaf(4), leaf(6));
  expect(complaints(maxKeys, root, "classic", { config: { maxKeys: 2 } })).toEqual([]);
  expect(complaints(maxKeys, root, "classic", { config: { maxKeys: 1 } })).toEqual([
    "the root has 2 keys; maxKeys is 1",
    "leaf 0 has 2 keys; maxKeys is 1",
  ]);
});

test("min-keys binds inner nodes and leaves", () => {
  const root = inner([6], inner([3], leaf(1, 2), leaf(4)), inner([7, 8], null, null, null));
  expect(complaints(minKeys, root, "classic", { config: { minKeys: 1 } })).toEqual([]);
  expect(complaints(minKeys, root, "classic", { config: { minKeys: 2 } })).toEqual([
    "node 0 has 1 key; minKeys is 2",
    "leaf 0.1 has 1 key; minKeys is 2",
  ]);
});
