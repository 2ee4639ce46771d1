import fc from "fast-check";
import { expect, test } from "vitest";
import { BoundedEntryTree } from "../../impl/schwering/tree.ts";
import { pictureOf } from "../../properties/run/frames.ts";
import { inner, leaf } from "../../spec/fixtures/trees.ts";
import { viewTree } from "../../spec/tree-view.ts";
import { pathName } from "../linked-picture.ts";
import { changesBetween } from "./changes.ts";
import { frameAt, packFrames } from "./packed-frames.ts";

const picture = (root) => pictureOf(viewTree(root, "classic"));

function changed(before, after) {
  const changes = changesBetween(picture(before), picture(after));
  const named = (side) =>
    Object.fromEntries(
      [...side.changed].map(([node, cells]) => [pathName(node), cells.map((cell) => cell ?? "-").join(" ")]),
    );
  return [named(changes.before), named(changes.after)];
}

test("a split moves keys, and leaves alone the nodes whose paths it shifts", () => {
  const before = inner([5], leaf(1, 2, 3, 4), leaf(6));
  const after = inner([3, 5], leaf(0, 1, 2), leaf(4), leaf(6));
  expect(changed(before, after)).toEqual([
    { root: "-", 0: "- - moved moved" },
    { root: "moved -", 0: "added - -", 1: "moved" },
  ]);
});

test("a key that is copied into a separator has not moved", () => {
  const [before, after] = [inner([2], leaf(1, 2), leaf(3)), inner([1], leaf(1), leaf(3))];
  expect(changed(before, after)).toEqual([
    { root: "removed", 0: "- removed" },
    { root: "added", 0: "-" },
  ]);
});

test("a separator that a merge drops is removed, though its key moves", () => {
  const before = inner([1, 3], leaf(1), leaf(2, 3), leaf(4, 5));
  expect(changed(before, inner([1], leaf(1), leaf(3, 4, 5)))[0]).toMatchObject({
    root: "- removed",
    1: "removed moved",
  });
});

test("a new value, a deleted mark and a new order all show", () => {
  const root = { keys: [1, 2], values: ["a", "b"] };
  expect(changed(root, { ...root, values: ["a", "c"] })[1]).toEqual({ root: "- updated" });
  expect(changed(root, { ...root, deleted: [true, false] })[1]).toEqual({ root: "updated -" });
  expect(changed(leaf(1, 2), leaf(2, 1))[1]).toEqual({ root: "- -" });
});

test("two leaves that change places show", () => {
  const [, after] = changed(inner([2], leaf(1), leaf(3)), inner([2], leaf(3), leaf(1)));
  expect(Object.keys(after)).not.toEqual([]);
});

test("in a real tree, the leaves gain and lose exactly the keys that the steps add and remove", () => {
  const steps = fc.array(fc.stringMatching(/^[a-d]{1,3}$/), { minLength: 60, maxLength: 90 });
  const property = fc.property(steps, (keys) => {
    const tree = new BoundedEntryTree({ capacity: 16, addressSize: 1 });
    const frames = [{ stepsTaken: 0, trees: [{ nodes: picture(tree.snapshot()) }] }];
    for (const key of keys) {
      const removes = tree.delete(key);
      if (!removes) tree.set(key, "");
      const nodes = picture(tree.snapshot());
      const { before, after } = changesBetween(frames.at(-1).trees[0].nodes, nodes);
      const inLeaves = (side, change) =>
        [...side.changed].flatMap(([node, cells]) =>
          node.keys.filter((_, i) => node.leaf && cells[i] === change),
        );
      expect([inLeaves(before, "removed"), inLeaves(after, "added")]).toEqual(
        removes ? [[key], []] : [[], [key]],
      );
      expect(changesBetween(nodes, nodes).after.changed.size).toBe(0);
      frames.push({ stepsTaken: frames.length, trees: [{ nodes }] });
    }
    const packed = packFrames(frames);
    expect(frames.map(({ stepsTaken }) => frameAt(packed, stepsTaken))).toEqual(frames);
  });
  fc.assert(property, { seed: 1, numRuns: 4 });
});
