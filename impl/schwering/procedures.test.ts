import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { planted, shapeOf, violations } from "./fixtures/shapes.ts";
import { optimalLeftDegree } from "./split.ts";

// With entries of the largest size, a node holds two to four. At capacity 12, keys have one byte or two.
const narrow = { capacity: 8, addressSize: 1 };
const wide = { capacity: 12, addressSize: 1 };

/** The shape after "+key" or "-key". The tree must be valid before and after. */
function after(shape, [sign, ...letters], config = narrow) {
  const key = letters.join("");
  const tree = planted(shape, config);
  expect(violations(tree, config)).toEqual([]);
  if (sign === "+") tree.set(key, "v".repeat(config.capacity / 4 - key.length));
  else tree.delete(key);
  expect(violations(tree, config)).toEqual([]);
  return shapeOf(tree.snapshot());
}

describe("Procedure 4 takes the first option that gives valid nodes", () => {
  test.each([
    ["1, stay", ["a b", "c d f", "x y"], "+e", ["a b", "c d e f", "x y"]],
    ["2, shift left", ["a b", "c d e g", "x y"], "+f", ["a b c d", "e f g", "x y"]],
    ["3, shift right", ["0 1 a b", "c d e g", "x y"], "+f", ["0 1 a b", "c d e f", "g x y"]],
    ["4, split", ["0 1 a b", "c d f g", "w x y z"], "+e", ["0 1 a b", "c d e", "f g", "w x y z"]],
    ["4, split the root", "a b c d", "+e", ["a b c", "d e"]],
  ])("option %s", (_, shape, step, expected) => {
    expect(after(shape, step)).toEqual(expected);
  });

  // biome-ignore format: one case a line
  test.each([
    ["left", [["a b", "c d"], ["m n o q", "x y"]], "+p", [["a b", "c d m n"], ["o p q", "x y"]]],
    ["right", [["a b c d", "e f h i"], ["m n", "x y"]], "+g", [["a b c d", "e f g h"], ["i m n", "x y"]]],
  ])("a shift to the %s, across parents", (_, shape, step, expected) => {
    expect(after(shape, step)).toEqual(expected);
  });

  test("the parent of a split node is handled in the same way", () => {
    const full = ["e f g h", "i j k l", "m n o p", "q r s t"];
    expect(after([["a b", "c d"], full], "+u")).toEqual([
      ["a b", "c d", "e f g h", "i j k l"],
      ["m n o p", "q r s", "t u"],
    ]);
    expect(after(full, "+u")).toEqual([full.slice(0, 3), ["q r s", "t u"]]);
  });
});

describe("Procedure 5 takes the first option that gives valid nodes", () => {
  test.each([
    ["1, a root leaf stays", "a", "-a", ""],
    ["1, a root with one child goes", ["a b", "c d"], "-a", "b c d"],
    ["2, merge left, though valid", ["a b", "c d e", "x y"], "-e", ["a b c d", "x y"]],
    ["3, merge right, though valid", ["0 a b", "c d e", "x y"], "-e", ["0 a b", "c d x y"]],
    ["4, stay", ["0 a b", "c d e", "x y z"], "-e", ["0 a b", "c d", "x y z"]],
    ["5, take from the right", ["0 1 a b", "c d", "w x y z"], "-d", ["0 1 a b", "c w x", "y z"]],
    ["6, take from the left", ["0 1 a b", "c d"], "-d", ["0 1 a", "b c"]],
  ])("option %s", (_, shape, step, expected) => {
    expect(after(shape, step)).toEqual(expected);
  });

  // biome-ignore format: one case a line
  test.each([
    ["a merge to the left", [["0 1", "a b", "c d"], ["m n", "p q", "x y"]], "-n", [["0 1", "a b"], ["c d m", "p q", "x y"]]],
    ["a merge to the right", [["0 1", "2 3 a b", "c d"], ["m n", "p q", "x y"]], "-d", [["0 1", "2 3 a b"], ["c m n", "p q", "x y"]]],
    ["a shift", [["0 1 a b", "c d"], ["m n o p", "x y"]], "-d", [["0 1 a b", "c m n"], ["o p", "x y"]]],
    ["a merge that merges the parents", [["a b", "c d"], ["m n", "x y"]], "-m", ["a b", "c d n", "x y"]],
  ])("%s, across parents", (_, shape, step, expected) => {
    expect(after(shape, step)).toEqual(expected);
  });
});

test("Procedure 6 makes the smaller half as large as any cut does, and a tie favours the left", () => {
  const sum = (sizes) => sizes.reduce((a, b) => a + b, 0);
  const property = fc.property(fc.array(fc.integer({ min: 1, max: 9 }), { minLength: 2 }), (sizes) => {
    const smallerHalves = sizes.map((_, n) => Math.min(sum(sizes.slice(0, n)), sum(sizes.slice(n))));
    const leftDegree = optimalLeftDegree(sizes.map((sizeBytes) => ({ sizeBytes })));
    return leftDegree === smallerHalves.lastIndexOf(Math.max(...smallerHalves));
  });
  fc.assert(property, { seed: 1, numRuns: 500 });
});

describe("Procedure 8", () => {
  test("a longer separator overfills the parent: a delete makes the tree taller", () => {
    const leaves = ["a b c", "d ee f", "g h i", "j k l", "m n o", "p q r"];
    expect(after(leaves, "-f", wide)).toEqual([["a b c", "d ee", "g h i"], leaves.slice(3)]);
  });

  test("a shorter separator lets the parent merge: an insert makes the tree shorter", () => {
    const [left, right] = [
      ["a b", "c d", "e f"],
      ["g h", "i j", "k ll"],
    ];
    expect(after([left, right], "+m", wide)).toEqual([...left, "g h", "i j", "k ll m"]);
  });
});

describe("replacing a value", () => {
  test("a larger one overfills the leaf, and a smaller one lets it merge", () => {
    const tree = planted("a b c d", narrow);
    tree.set("a", "");
    tree.set("e", "");
    expect(shapeOf(tree.snapshot())).toBe("a b c d e");
    tree.set("e", "v");
    expect(shapeOf(tree.snapshot())).toEqual(["a b c", "d e"]);
    tree.set("e", "");
    expect(shapeOf(tree.snapshot())).toBe("a b c d e");
  });

  test.each([
    [false, ["0 1 a", "b c d"]],
    [true, ["0 1 a b", "c d"]],
  ])("relaxed = %s: a leaf that is left with two small entries", (relaxed, expected) => {
    const tree = planted(["0 1 a b", "c d"], { ...narrow, relaxed });
    tree.set("c", "");
    tree.set("d", "");
    expect(shapeOf(tree.snapshot())).toEqual(expected);
  });
});
