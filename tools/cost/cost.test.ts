import { expect, test } from "vitest";
import { BlockMeter } from "../../impl/bender/block-meter.ts";
import { subjects } from "../../impl/subjects.ts";
import { inRandomOrder } from "./arrivals.ts";
import { contenders } from "./contenders.ts";
import { costOf } from "./cost.ts";

const keys = Array.from({ length: 60 }, (_, i) => `${100 + i}${"é".repeat(i % 4)}`);
const rows = (...args) => Object.fromEntries(costOf(...args).trees.map((row) => [row.tree, row]));

test("keys that fit one block cost one read in every tree", () => {
  for (const row of costOf(["b", "aa", "b"], { blockSize: 100, pointerSize: 1 }).trees) {
    expect(row, row.tree).toMatchObject({ blocks: 1, meanReads: 1, worstReads: 1, ratio: 1 });
  }
});

test("a tree small enough to count by hand", () => {
  // Nine keys of one byte split a leaf of eight, under a root of two keys and two addresses.
  const row = rows([..."abcdefghi"], { blockSize: 8, pointerSize: 1 })["bounded-entry"];
  expect(row).toMatchObject({ height: 2, blocks: 3, fill: (9 + 4) / 24, meanReads: 2, worstReads: 2 });
});

test.each(["atomic-static", "atomic-fixed-topology", "atomic-cache-oblivious"])(
  "the reads of %s are those that a meter counts in real searches",
  (name) => {
    const sorted = [...keys, "z".repeat(100)];
    const tree = subjects[name].build(
      { blockSize: 32 },
      sorted.map((key) => [key, ""]),
    );
    tree.meter = new BlockMeter({ blockSize: 32 });
    const reads = sorted.map((key) => {
      tree.meter.reset();
      tree.get(key);
      return tree.meter.blockReads;
    });
    const meanReads = reads.reduce((a, b) => a + b) / reads.length;
    expect(rows(sorted, { blockSize: 32, trees: [name] })[name]).toMatchObject({
      meanReads,
      worstReads: Math.max(...reads),
    });
  },
);

test("the tail of a long key is stored and read", () => {
  const row = rows(["a", "b".repeat(250)], { blockSize: 100, pointerSize: 0 })["atomic-hybrid"];
  expect(row).toMatchObject({ height: 1, blocks: 4, meanReads: 2.5, worstReads: 4 });
});

test("a tree that cannot take the keys says why, and the block that it names will do", () => {
  const long = [...keys, "x".repeat(70)];
  const refusing = costOf(long, { blockSize: 64 }).trees.filter((row) => row.refused);
  expect(refusing.map(({ tree }) => tree)).toEqual([
    "bounded-entry",
    "atomic-optimal",
    "practical",
    "fixed-slot",
  ]);
  for (const { tree, refused } of refusing.filter(({ tree }) => tree !== "atomic-optimal")) {
    const blockSize = Number(/blocks of (\d+) would do/.exec(refused)[1]);
    expect(rows(long, { blockSize, trees: [tree] })[tree].refused).toBeUndefined();
    expect(rows(long, { blockSize: blockSize - 1, trees: [tree] })[tree].refused).toBeDefined();
  }
});

test("the order of the keys given does not matter, but that of the inserts does", () => {
  const options = { blockSize: 80, trees: ["length-blind"] };
  expect(costOf(keys.toReversed(), options)).toEqual(costOf(keys, options));
  expect(costOf(keys, { ...options, order: "ascending" }).trees).not.toEqual(costOf(keys, options).trees);
});

test("the random order holds every key once, batches included", () => {
  const many = Array.from({ length: 60_000 }, (_, i) => String(100_000 + i));
  expect(inRandomOrder(many).sort().join()).toBe(many.join());
});

test("short keys in a large block do not take the practical tree past its largest order", () => {
  expect(rows(keys, { blockSize: 65536, trees: ["practical"] }).practical).toMatchObject({ blocks: 1 });
});

test("a tree that sorted keys make tall is given up, where a balanced one is not", () => {
  const sorted = Array.from({ length: 300 }, (_, i) => String(1000 + i));
  const workload = { blockSize: 8, pointerSize: 0, sorted, arrivals: sorted, maxNodeVisits: 3000 };
  expect(() => contenders["atomic-hybrid"].measure(workload)).toThrow(/already visits \d+ nodes.*--trees/);
  expect(contenders["atomic-bottom-up"].measure(workload).height).toBeLessThan(10);
});

test("bad options are refused by name", () => {
  expect(() => costOf(keys, { blockSize: 0 })).toThrow("`blockSize` must be");
  expect(() => costOf(keys, { blockSize: 9, trees: ["oak"] })).toThrow('"bounded-entry"');
  expect(() => costOf([], { blockSize: 9 })).toThrow("no keys");
});
