import { describe, expect, test } from "vitest";
import { appliesTo, violationsOf } from "../../check.ts";
import { viewTree } from "../../tree-view.ts";
import { atomicDynamic } from "./profile.ts";

/** Keys that sort by rank and have these sizes. */
const keysOf = (sizes) => sizes.map((bytes, rank) => String.fromCharCode(33 + rank).padEnd(bytes, "-"));
const ones = (count) => new Array(count).fill(1);

/** A root over leaves, with the keys of these ranks as its representatives. */
function rootOver(sizes, ranks, fields = {}) {
  const keys = keysOf(sizes);
  const children = [...ranks, keys.length].map((last, i) => ({
    keys: keys.slice((ranks[i - 1] ?? -1) + 1, last + 1),
  }));
  return { keys: ranks.map((rank) => keys[rank]), children, builtCount: keys.length, updates: 0, ...fields };
}

/** A leaf for each size, end to end in the region that its group names. */
function chunked(...groups) {
  const root = rootOver(groups.flat(), [...groups.flat().keys()].slice(0, -1));
  const places = groups.flatMap((sizes, region) =>
    sizes.map((_, i) => ({ region, offset: sizes.slice(0, i).reduce((sum, bytes) => sum + bytes, 0) })),
  );
  return { ...root, children: root.children.map((leaf, i) => ({ ...leaf, ...places[i] })) };
}

const updated = { updates: 1 };
const view = (root) => viewTree(root, "equal-left");

function complaints(name, blockSize, root, { beta, step } = {}) {
  const rule = atomicDynamic.find(({ id }) => id === `atomic-dynamic/${name}`);
  const state = { config: { blockSize, beta }, tree: view(root), step };
  expect(appliesTo(rule, state)).toBe(true);
  return violationsOf([rule], state).map(({ message }) => message);
}

/** 24 unit keys, but for a representative of this size in the middle. */
const middleKey = (bytes, fields) => rootOver(ones(24).with(11, bytes), [11], fields);
const hollow = (leafCount) => ({
  keys: [],
  children: ones(leafCount).map((_, i) => ({ keys: i ? [] : ["a"] })),
});
const marked = (deleted, keys) => ({
  keys: ["a"],
  deleted: [deleted],
  children: [{ keys }, { keys: ["b"] }],
});

// The rule, B, a tree that just meets it, one that just breaks it, and the complaint.
// biome-ignore format: a case a line
const cases = [
  ["base-case", 8, { keys: keysOf([4, 4]) }, { keys: keysOf([4, 5]) }, "holds 2 keys in 9 bytes"],
  ["base-case", 8, { keys: keysOf([99]) }, rootOver([99], [0]), "which fit a leaf"],
  ["base-case", 8, rootOver([4, 5], [0]), rootOver([4, 4], [0]), "which fit a leaf"],
  ["fanout", 6, rootOver([2, 2, 2, 2], [0, 2]), rootOver([2, 2, 2, 3], [0, 2]), "⌊6 × 4/9⌋) is 2"],
  ["fanout", 6, rootOver([9, 9, 9], [1]), rootOver([9, 9, 9], []), "built with 1 child;"],
  ["root-size-short-keys", 4, middleKey(8), middleKey(9), "holds 9 bytes; βB is 8"],
  ["root-size-long-keys", 2, rootOver([1, 1, 16, 1, 1], [2]), rootOver([1, 1, 17, 1, 1], [2]), "2βK is 4 × 21/5"],
  ["root-size-after-updates", 8, middleKey(16, updated), middleKey(17, updated), "βB is 16"],
  ["root-size-after-updates", 1, middleKey(9, updated), middleKey(10, updated), "(1 + 3β)K is 7 × 33/24"],
  ["root-size-after-updates", 1, rootOver(ones(9), [2, 5], updated), rootOver(ones(9), [2, 4, 6], updated), "3 keys"],
  ["child-size", 2, rootOver(ones(24), [4]), rootOver(ones(24), [3]), "4 entries under child 0"],
  ["child-size", 2, rootOver(ones(36), [18, 27]), rootOver(ones(36), [19, 27]), "20 entries under child 0"],
  ["child-size-after-updates", 2, rootOver(ones(48), [2], updated), rootOver(ones(48), [1], updated), "(1 ± 5/6) × 48/2"],
  ["good-when-chosen", 2, rootOver(ones(24), [8]), rootOver(ones(24), [7]), "at rank 7; its group, ranks 6 to 17"],
  ["good-when-chosen", 2, rootOver(ones(24), [15]), rootOver(ones(24), [16]), "at rank 16"],
  ["good-when-chosen", 2, middleKey(2), middleKey(3), "shorter than 2 × 14/12"],
  ["good-when-chosen", 2, rootOver([1, 1, 2, 1, 1, 1], [2]), rootOver([1, 1, 4, 1, 1, 1], [2]), "shorter than 2 × 6/3"],
  ["good-after-updates", 2, rootOver(ones(48), [13], updated), rootOver(ones(48), [12], updated), "at rank 12"],
  ["good-after-updates", 2, middleKey(4, updated), middleKey(5, updated), "shorter than 3.5 × 16/12"],
  ["deleted-marks", 2, marked(true, []), marked(false, []), 'no mark on "a"'],
  ["deleted-marks", 2, marked(false, ["a"]), marked(true, ["a"]), "but it is stored"],
  ["rebuilt-in-time", 2, middleKey(1, updated), middleKey(1, { updates: 2 }), "due for a rebuild at 24/(3 × 2 × 2)"],
  ["rebuilt-in-time", 2, middleKey(1, { ...updated, builtCount: 25 }), middleKey(1, { ...updated, builtCount: 26 }), "from 26 entries to 24"],
  ["rebuilt-in-time", 2, middleKey(1), middleKey(1, { updates: undefined }), "needs whole numbers"],
  ["chunks", 8, chunked([4, 4, 3]), chunked([4, 4, 4]), "it must split at 12"],
  ["chunks", 8, chunked([4, 1]), chunked([5, 1]), "is not alone"],
  ["chunks", 8, chunked([4], [4]), chunked([4], [3]), "must merge with the small chunk of leaf 0"],
  ["chunks", 8, chunked([5], [1], [5]), chunked([5], [1], [4]), "must merge with the small chunk of leaf 2"],
  ["indirection", 2, middleKey(7), middleKey(8), "from 8 bytes it must point to it"],
  ["indirection", 2, middleKey(8, { indirect: [true] }), middleKey(8, { indirect: [false] }), "must point to it"],
  ["scan", 8, chunked(...ones(6).map(() => [1])), chunked(...ones(7).map(() => [1])), "in 7 transfers"],
  ["linear-space", 2, hollow(5), hollow(6), "take 7 blocks"],
];

test.for(cases)("%s, case %$", ([name, blockSize, meets, breaks, complaint]) => {
  expect(complaints(name, blockSize, meets)).toEqual([]);
  expect(complaints(name, blockSize, breaks)[0]).toContain(complaint);
});

test("every rule of the profile's own has a case", () => {
  const own = atomicDynamic.flatMap(({ id }) => id.match(/^atomic-dynamic\/(.*)/)?.[1] ?? []);
  expect(new Set([...cases.map(([name]) => name), "updates-counted"])).toEqual(new Set(own));
});

test("a larger β allows longer representatives, less imbalance and fewer updates", () => {
  expect(complaints("good-when-chosen", 2, middleKey(3), { beta: 3 })).toEqual([]);
  expect(complaints("child-size", 2, rootOver(ones(24), [4]), { beta: 3 })).not.toEqual([]);
  expect(complaints("rebuilt-in-time", 2, middleKey(1, updated), { beta: 4 })).not.toEqual([]);
});

describe("updates-counted, when a 25th key is inserted", () => {
  const step = { name: "insert", args: [], before: view(rootOver(ones(24), [11])), entriesAdded: 1 };
  const after = (rank, builtCount, updates) =>
    complaints("updates-counted", 2, rootOver(ones(25), [rank], { builtCount, updates }), { step });

  test("accepts a node that counts it, and one that is rebuilt", () => {
    expect([after(11, 24, 1), after(12, 25, 0)]).toEqual([[], []]);
  });

  test("refuses a wrong count", () => {
    expect(after(11, 24, 2)).toEqual(["the root counts 2 updates; it has had 1"]);
  });

  test("refuses a new node that poses as an old one, to get the weaker bounds", () => {
    expect(after(12, 24, 1)).toEqual(["the root is new, yet claims 1 earlier updates"]);
    expect(after(11, 25, 1)).toHaveLength(1);
  });
});
