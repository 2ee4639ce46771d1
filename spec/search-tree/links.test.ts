import { describe, expect, test } from "vitest";
import { appliesTo } from "../check.ts";
import { complaints, inner, leaf, routings, stateOf, twoLeaves } from "../fixtures/trees.ts";
import { parentLinks, siblingLinks, subtreeCounts } from "./links.ts";

/** Three levels, so that leaves b and c are neighbours under different parents. */
function linkedTree(linkTo) {
  const [a, b, c, d] = [1, 2, 3, 4].map((key) => leaf(key));
  const [left, right] = [inner([1, 2], a, b), inner([3, 4], c, d)];
  const root = inner([2, 4], left, right);
  const levels = [[root], [left, right], [a, b, c, d]];
  const link = (node) => (node ? linkTo(node) : null);
  for (const [id, node] of levels.flat().entries()) node.id = id;
  levels.forEach((level, depth) => {
    for (const [i, node] of level.entries()) {
      node.parent = link(levels[depth - 1]?.[i >> 1]);
      node.prev = link(level[i - 1]);
      node.next = link(level[i + 1]);
    }
  });
  return { root, left, right, a, b, c, d };
}

describe.each([
  ["id", (node) => node.id],
  ["reference", (node) => node],
])("links by %s", (_, linkTo) => {
  const after = (rule, change) => {
    const nodes = linkedTree(linkTo);
    change(nodes);
    return complaints(rule, nodes.root, "max-key");
  };

  test("all correct", () => {
    for (const rule of [parentLinks, siblingLinks]) {
      expect(complaints(rule, linkedTree(linkTo).root, "max-key")).toEqual([]);
    }
  });

  test.each([
    ["c", "parent", "left", "leaf 1.0 has `parent` = node 0; it should be node 1"],
    ["root", "parent", "left", "the root has `parent` = node 0; it should be null"],
    ["left", "parent", null, "node 0 has `parent` = null; it should be the root"],
    ["b", "next", null, "leaf 0.1 has `next` = null; it should be leaf 1.0"],
    ["c", "prev", "a", "leaf 1.0 has `prev` = leaf 0.0; it should be leaf 0.1"],
    ["d", "next", "a", "leaf 1.1 has `next` = leaf 0.0; it should be null"],
    ["a", "prev", "d", "leaf 0.0 has `prev` = leaf 1.1; it should be null"],
    ["right", "prev", null, "node 1 has `prev` = null; it should be node 0"],
  ])("%s.%s = %s", (name, field, target, message) => {
    const rule = field === "parent" ? parentLinks : siblingLinks;
    const change = (nodes) => Object.assign(nodes[name], { [field]: target && linkTo(nodes[target]) });
    expect(after(rule, change)).toEqual([message]);
  });

  test("a link to a node that has left the tree", () => {
    const change = ({ a }) => Object.assign(a, { next: linkTo({ keys: [], id: 99 }) });
    expect(after(siblingLinks, change)).toEqual([
      expect.stringMatching(/outside the tree|99, no node of the tree/),
    ]);
  });
});

test("leaves at different depths are neighbours, and may link one way only", () => {
  const last = { keys: [5], next: null };
  const middle = { keys: [3], next: last };
  const root = inner([2], { keys: [1], next: middle }, inner([4], middle, last));
  expect(complaints(siblingLinks, root, "classic")).toEqual([]);
  root.children[0].next = root.children[1];
  expect(complaints(siblingLinks, root, "classic")).toHaveLength(1);
});

test.each([parentLinks, siblingLinks, subtreeCounts])("$id applies only where its field is given", (rule) => {
  expect(appliesTo(rule, stateOf(leaf(1), "classic"))).toBe(false);
  expect(appliesTo(rule, stateOf({ keys: [], parent: null, prev: null, count: 0 }, "classic"))).toBe(true);
});

describe("subtree-counts", () => {
  test.each(routings)("under %s, entries count and separators do not", (routing) => {
    const withCount = (count) => complaints(subtreeCounts, { ...twoLeaves(routing), count }, routing);
    expect(withCount(4)).toEqual([]);
    for (const count of [0, 3, 5]) {
      expect(withCount(count)).toEqual([`the root has \`count\` = ${count}; its subtree holds 4 entries`]);
    }
  });

  test("a wrong count is blamed on its own node, not on those above", () => {
    const root = { ...inner([2], { keys: [1], count: 2 }, leaf(3)), count: 3 };
    expect(complaints(subtreeCounts, root, "classic")).toEqual([
      "leaf 0 has `count` = 2; its subtree holds 1 entry",
    ]);
  });

  test("deleted keys do not count", () => {
    expect(complaints(subtreeCounts, { keys: [1, 2], deleted: [true, false], count: 1 }, "classic")).toEqual(
      [],
    );
  });
});
