import { expect, test } from "vitest";
import { drawer, entriesOfLengths, workloads } from "../../proofs-notes/bender/keys.ts";
import { BlockMeter } from "./block-meter.ts";
import { topOfBinaryTree } from "./fixed-topology.ts";
import { buildTopDown } from "./layout.ts";
import { multiwayMergeSort } from "./merge-sort.ts";
import { RangeMinimum } from "./range-minimum.ts";
import { AtomicStaticTree, greedyPivots } from "./static-tree.ts";

test("the meter counts each block once while it stays in memory, and drops the least recently used", () => {
  const meter = new BlockMeter({ blockSize: 4, memorySize: 8 });
  const region = {};
  const readsAfter = (offset, sizeBytes) => {
    meter.read(region, offset, sizeBytes);
    return meter.blockReads;
  };
  expect([readsAfter(3, 2), readsAfter(0, 1), readsAfter(8, 0), readsAfter(0, 4), readsAfter(4, 1)]).toEqual([
    2, 2, 3, 3, 4,
  ]);
  meter.write(region, 4, 1);
  meter.write(region, 5, 1);
  expect([meter.blockWrites, meter.transfers]).toEqual([1, 5]);
  meter.reset();
  expect(readsAfter(4, 1)).toBe(1);
  expect(() => new BlockMeter({ blockSize: 4, memorySize: 3 })).toThrow("memorySize must hold a block");
});

test.each([3, 1000])("the range minimum is the leftmost, in every range of 300 values up to %i", (most) => {
  const draw = drawer(most);
  const values = Uint32Array.from({ length: 300 }, () => draw(0, most));
  const minimum = new RangeMinimum(values);
  const wrong = [];
  for (let start = 0; start < values.length; start++) {
    for (let last = start, best = start; last < values.length; last++) {
      if (values[last] < values[best]) best = last;
      if (minimum.positionOfMinimum(start, last + 1) !== best) wrong.push([start, last]);
    }
  }
  expect(wrong).toEqual([]);
});

test("the range minimum takes under two words a value", () => {
  expect(new RangeMinimum(new Uint32Array(2 ** 20)).sizeWords).toBeLessThan(2 * 2 ** 20);
});

test.each([
  ["Theorem 2.4", greedyPivots],
  ["Theorem 7.6", topOfBinaryTree],
])("%s: the transfers of a build, over NK/B, stay flat as N grows a hundredfold", (_, rule) => {
  const [small, large] = [1000, 100_000].map((count) => {
    const meter = new BlockMeter({ blockSize: 64, memorySize: 4096 });
    buildTopDown(Uint32Array.from(workloads["all of 8 bytes"](count)), rule, { blockSize: 64, meter });
    return meter.transfers / ((8 * count) / 64);
  });
  // It must at least read the keys and write them.
  expect(small).toBeGreaterThan(2);
  expect(large / small).toBeLessThan(1.25);
});

test("unsorted keys give the same tree, and a smaller memory makes the sort dearer", () => {
  const sorted = entriesOfLengths(workloads["4 to 12 bytes"](1000));
  const scrambled = sorted.map((_, i) => sorted[(i * 387) % sorted.length]);
  const expected = JSON.stringify(new AtomicStaticTree(sorted, { blockSize: 16 }).snapshot());
  const [tight, roomy, unlimited] = [48, 512, Infinity].map((memorySize) => {
    const meter = new BlockMeter({ blockSize: 16, memorySize });
    expect(multiwayMergeSort(scrambled, meter)).toEqual(sorted);
    const { transfers } = meter;
    expect(
      JSON.stringify(AtomicStaticTree.fromUnsorted(scrambled, { blockSize: 16, meter }).snapshot()),
    ).toBe(expected);
    return transfers;
  });
  expect(tight).toBeGreaterThan(2 * roomy);
  expect(roomy).toBeGreaterThan(unlimited);
});

test("unsorted input is refused if a key repeats, or if three keys do not fit in memory", () => {
  const [a, b] = entriesOfLengths([20, 20]);
  expect(() => AtomicStaticTree.fromUnsorted([a, b, a], { blockSize: 4 })).toThrow("is repeated");
  const meter = new BlockMeter({ blockSize: 4, memorySize: 32 });
  expect(() => AtomicStaticTree.fromUnsorted([b, a], { blockSize: 4, meter })).toThrow(
    "3 buffers of 20 bytes",
  );
});
