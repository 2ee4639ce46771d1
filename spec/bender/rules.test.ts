import { expect, test } from "vitest";
import { appliesTo, violationsOf } from "../check.ts";
import { rules } from "../profiles.ts";
import { viewTree } from "../tree-view.ts";
import { benderProfiles } from "./profiles.ts";

// The rules here look at lengths and places only, so a sketch gives each key as its length.

const keysOf = (lengths) => lengths.map((length) => "k".repeat(length));
const leaf = (...lengths) => ({ keys: keysOf(lengths) });
const inner = (lengths, ...children) => ({ keys: keysOf(lengths), children });
const ones = (count) => new Array(count).fill(1);
const placed = (node, offset, region = "r") => ({ ...node, region, offset });

/** Two levels, with the pivots at these ranks. */
function cut(routing, lengths, ranks) {
  const ends = [-1, ...ranks, lengths.length];
  const children = ends.slice(1).map((end, i) => {
    const held = lengths.slice(ends[i] + 1, routing === "classic" ? end : end + 1);
    return held.length > 0 ? leaf(...held) : null;
  });
  return inner(
    ranks.map((rank) => lengths[rank]),
    ...children,
  );
}
const copied = (lengths, ...ranks) => cut("equal-left", lengths, ranks);
const moved = (lengths, ...ranks) => cut("classic", lengths, ranks);

/** `bottom` under nodes that each take a block and hold no key. */
const sunk = (levels, bottom) => (levels === 0 ? bottom : inner([], sunk(levels - 1, bottom)));
const chain = (count) => (count === 1 ? leaf(1) : inner([1], null, chain(count - 1)));
const full = (levels) => (levels === 1 ? leaf(1) : inner([1], full(levels - 1), full(levels - 1)));

/** Each key of one byte lies `stride` bytes after its parent. */
function strided(node, stride, offset = 0) {
  const children = node.children?.map((child) => child && strided(child, stride, offset + stride));
  return { ...placed(node, offset), children };
}

/** 4,096 keys of one byte in 64 full leaves, the least to which the tight rule applies with B = 64. */
const sixtyFourBlocks = (place = (node) => node) =>
  inner([], ...Array.from({ length: 64 }, (_, i) => place(leaf(...ones(64)), 64 * i)));
/** `bottom` under empty nodes that lie in blocks far apart. */
const scattered = (levels, bottom) =>
  levels === 0 ? bottom : placed(inner([], scattered(levels - 1, bottom)), levels * 2 ** 20);

const B = (blockSize, more = {}) => ({ blockSize, ...more });
const apart = (gap) => inner([1], placed(leaf(1, 1), 1), placed(leaf(1, 1), 3 + gap));
const spread = (offset) => placed(leaf(1, 1), offset);

// biome-ignore format: a table
const cases = [
  // rule, routing, config, a tree that just meets it, a tree that just breaks it
  ["atomic-cost/placement", "equal-left", {}, apart(0), apart(-1)],
  ["atomic-cost/placement", "classic", {}, spread(0), spread(0.5)],
  ["atomic-cost/proven", "classic", B(1), sunk(16, leaf(1, 1)), sunk(17, leaf(1, 1))],
  ["atomic-cost/proven", "classic", B(4), { ...leaf(23), indirect: [true] }, sunk(1, { ...leaf(23), indirect: [true] })],
  ["atomic-cost/tight", "classic", B(64), sunk(3, sixtyFourBlocks()), sunk(4, sixtyFourBlocks())],

  ["atomic-static/base-case", "equal-left", B(4), leaf(2, 2), leaf(2, 3)],
  ["atomic-static/base-case", "equal-left", B(4), copied([2, 3], 0), copied([2, 2], 0)],
  ["atomic-static/root-size-short-keys", "equal-left", B(9), copied([1, 1, 8, 1, 1, 1], 2), copied([1, 1, 9, 1, 1, 1], 2)],
  // The same pivot in both, which only in the first can be a group by itself.
  ["atomic-static/root-size-short-keys", "equal-left", B(9), copied([1, 9, 1, 1], 1), copied([9, 1, 1, 1], 0)],
  ["atomic-static/root-size-long-keys", "equal-left", B(1), copied([1, 1, 4, 1, 1, 1], 2), copied([1, 1, 5, 1, 1, 1], 2)],
  ["atomic-static/root-size-long-keys", "equal-left", B(1), copied([1, 1, 99, 1, 1], 2), copied([1, 99, 1, 1, 1], 1)],
  ["atomic-static/root-size-long-keys", "equal-left", B(2), copied(ones(4), 1), copied(ones(4), 1, 2)],
  ["atomic-static/fanout", "equal-left", B(4), copied(ones(8), 2, 5), copied(ones(8), 1, 3, 5)],
  ["atomic-static/child-size", "equal-left", B(3), copied(ones(7), 4), copied(ones(7), 5)],
  ["atomic-static/child-size", "equal-left", B(1), copied(ones(2), 0), copied(ones(2), 1)],
  ["atomic-static/greedy-pivots", "equal-left", B(3), copied([1, 1, 2, 3, 1, 1], 2), copied([1, 1, 2, 3, 1, 1], 3)],
  ["atomic-static/greedy-pivots", "equal-left", B(4), copied(ones(8), 3, 4), copied(ones(8), 3, 6)],
  // One pivot serves two groups, which leaves no place for the other.
  ["atomic-static/greedy-pivots", "equal-left", B(8), copied([2, 2, 1, 2, 2], 2), copied([2, 2, 1, 2, 2], 0, 2)],
  ["atomic-static/scan", "equal-left", B(2), apart(2), inner([1], spread(1), spread(5), spread(9))],
  ["atomic-static/linear-space", "equal-left", B(2), spread(8), spread(9)],

  ["min-third-pivot/binary", "classic", {}, leaf(1), leaf(1, 1)],
  ["min-third-pivot/height", "classic", {}, inner([1], leaf(1), chain(4)), inner([1], leaf(1), chain(5))],
  ["min-third-pivot/height", "classic", {}, inner([1], null, chain(2)), inner([1], null, full(2))],
  ["min-third-pivot/pivot", "classic", {}, moved([1, 1, 3, 2, 1, 1], 3), moved([1, 1, 3, 2, 1, 1], 2)],
  ["min-third-pivot/pivot", "classic", {}, moved(ones(7), 4), moved(ones(7), 5)],

  ["atomic-fixed-topology/proven", "classic", B(1), sunk(25, leaf(1, 1)), sunk(26, leaf(1, 1))],
  ["atomic-fixed-topology/base-case", "classic", B(4), leaf(9), leaf(4, 1)],
  ["atomic-fixed-topology/root-size-short-keys", "classic", B(6), moved([...ones(30), 29], 30), moved([...ones(30), 30], 30)],
  ["atomic-fixed-topology/root-size-long-keys", "classic", B(1), moved([1, 1, 4, 1, 1, 1], 2), moved([1, 1, 5, 1, 1, 1], 2)],
  ["atomic-fixed-topology/child-size", "classic", B(3), moved(ones(9), 1, 3, 5), moved(ones(9), 0, 3, 5)],
  ["atomic-fixed-topology/child-size", "classic", B(3), moved(ones(10), 1, 3, 5), moved(ones(11), 1, 3, 5)],
  ["atomic-fixed-topology/pivots", "classic", B(3), moved(ones(9), 1, 4, 7), moved(ones(9), 1, 4, 8)],
  ["atomic-fixed-topology/pivots", "classic", B(3), moved([2, ...ones(8)], 4), moved(ones(9), 4)],
  ["atomic-fixed-topology/scan", "classic", B(4), chain(5), chain(6)],
  ["atomic-fixed-topology/linear-space", "classic", B(2), spread(6), spread(7)],

  ["atomic-cache-oblivious/packed", "classic", {}, strided(chain(3), 1), strided(chain(3), 2)],
  ["atomic-cache-oblivious/packed", "classic", {}, placed(leaf(1), 0), leaf(1)],
  ["atomic-cache-oblivious/search-cost", "classic", {}, scattered(15, spread(0)), scattered(16, spread(0))],
  ["atomic-cache-oblivious/tight", "classic", {}, scattered(3, sixtyFourBlocks(placed)), scattered(4, sixtyFourBlocks(placed))],
  ["atomic-cache-oblivious/near-aware", "classic", {}, scattered(2, sixtyFourBlocks(placed)), scattered(4, sixtyFourBlocks(placed))],

  ["atomic-optimal/fits-block", "classic", B(5, { pointerSize: 2 }), chain(2), inner([2], leaf(1), leaf(1))],
  ["atomic-optimal/fits-block", "classic", B(5, { pointerSize: 2 }), full(2), leaf(3, 3)],
  ["atomic-optimal/least-cost", "classic", B(1, { pointerSize: 0 }), full(2), chain(3)],
  ["atomic-optimal/least-cost", "classic", B(1, { pointerSize: 0, probabilities: [9, 3, 1] }), chain(3), full(2)],
  ["atomic-optimal/proven", "classic", B(1, { pointerSize: 0 }), sunk(16, leaf(1, 1)), sunk(17, leaf(1, 1))],

  ["length-blind/fits-block", "equal-right", B(6, { entryOverhead: 1 }), leaf(2, 2), leaf(2, 3)],
  ["length-blind/fits-block", "equal-right", B(1), copied(ones(3), 0, 1), copied(ones(4), 0, 1, 2)],
];

test.each(cases)("%s tells two close trees apart (%#)", (id, routing, config, meets, breaks) => {
  const [good, bad] = [meets, breaks].map((root) => ({ config, tree: viewTree(root, routing) }));
  expect(appliesTo(rules[id], good)).toBe(true);
  expect(violationsOf([rules[id]], good)).toEqual([]);
  expect(violationsOf([rules[id]], bad)).not.toEqual([]);
});

const paperRules = [...new Set(Object.values(benderProfiles).flat())].filter(({ source }) =>
  source.startsWith("Bender"),
);

test("every rule of these profiles has such a pair", () => {
  expect(new Set(cases.map(([id]) => id))).toEqual(new Set(paperRules.map(({ id }) => id)));
});

test("the tight rule applies from 64 keys a block and 64 blocks, and not before", () => {
  const applies = (root, blockSize) =>
    appliesTo(rules["atomic-cost/tight"], { config: B(blockSize), tree: viewTree(root, "classic") });
  expect([63, 64, 65].map((blockSize) => applies(sixtyFourBlocks(), blockSize))).toEqual([
    false,
    true,
    false,
  ]);
});

test("a violation gives the node and the numbers", () => {
  const state = { config: B(9), tree: viewTree(copied([9, 1, 1, 1], 0), "equal-left") };
  expect(violationsOf([rules["atomic-static/root-size-short-keys"]], state)[0]).toMatchObject({
    path: [],
    message: "the root holds 9 bytes; over 4 keys of 12 bytes it must hold less than B = 9",
  });
});

test("no rule throws or hangs on a snapshot that is no search tree", () => {
  const cyclic = inner([1]);
  cyclic.children = [cyclic, cyclic];
  const wrecks = [
    null,
    7,
    leaf(),
    leaf(0, 0),
    inner([0, 0]),
    inner([9, 9, 9], leaf(9, 9)),
    inner([], null, leaf(9), leaf(9)),
    cyclic,
  ];
  for (const routing of ["classic", "equal-left", "equal-right", "max-key"]) {
    for (const root of wrecks) {
      const state = { config: B(2, { pointerSize: 3 }), tree: viewTree(root, routing) };
      expect(() => violationsOf(paperRules, state)).not.toThrow();
    }
  }
});
