import { describe, expect, test } from "vitest";
import { SortedArray } from "../../oracle/sorted-array.ts";
import { leastCostOfEveryTree } from "../../proofs-notes/bender/every-tree.ts";
import { drawer, entriesOfLengths, workloads } from "../../proofs-notes/bender/keys.ts";
import { randomSettings } from "../../proofs-notes/bender/settings.ts";
import { sum } from "../../proofs-notes/numbers.ts";
import { scanCost } from "../../spec/bender/fixtures/scan-cost.ts";
import { searchCosts } from "../../spec/bender/search-cost.ts";
import { violationsOf } from "../../spec/check.ts";
import { rulesOf } from "../../spec/profiles.ts";
import { viewTree } from "../../spec/tree-view.ts";
import { BlockMeter } from "./block-meter.ts";
import { LengthBlindTree } from "./length-blind.ts";
import { AtomicOptimalTree } from "./optimal-tree.ts";
import { AtomicStaticTree } from "./static-tree.ts";
import { benderSubjects } from "./subjects.ts";

const { "length-blind": lengthBlind, "atomic-optimal": optimal, ...linearSubjects } = benderSubjects;
const withValues = (lengths) => entriesOfLengths(lengths).map(([key], rank) => [key, `v${rank}`]);

function load(subject, config, entries) {
  if (subject.build) return subject.build(config, entries);
  const tree = subject.create(config);
  for (const [key, value] of entries) tree.set(key, value);
  return tree;
}

function expectCorrect(subject, config, entries) {
  const tree = load(subject, config, entries);
  const state = { config, entries, tree: viewTree(tree.snapshot(), subject.routing) };
  expect(violationsOf(rulesOf(subject.spec), state)).toEqual([]);
  const oracle = new SortedArray();
  for (const [key, value] of entries) oracle.set(key, value);
  const probes = ["", ...entries.flatMap(([key]) => [key, `${key}!`])];
  const answers = (map) => [
    map.size,
    [...map.entries()],
    probes.map((key, i) => [map.get(key), [...map.range(key, probes[i + 7] ?? "\u{10ffff}")]]),
    tree.at && probes.map((key, i) => [map.rank(key), map.at(i - 1)]),
  ];
  expect(JSON.stringify(answers(tree))).toBe(JSON.stringify(answers(oracle)));
}

/** The optimal tree takes only a few keys, each within a block. */
const settingsFor = (subject) =>
  [...randomSettings(5)].map(({ lengths, blockSize }) => ({
    config: { blockSize: blockSize + 1, pointerSize: 1 },
    entries: withValues(
      subject === optimal ? lengths.slice(0, 30).map((n) => Math.min(n, blockSize)) : lengths,
    ),
  }));

describe.each(Object.values(benderSubjects))("$name", (subject) => {
  const config = { blockSize: 8, pointerSize: 1 };

  test("answers as the oracle does, and keeps its profile", () => {
    for (const setting of settingsFor(subject)) expectCorrect(subject, setting.config, setting.entries);
  });

  test("takes no keys, one key, the empty key, and keys outside ASCII", () => {
    for (const keys of [[], ["a"], [""], ["", "a", "é", "\uffff", "😀"]]) {
      expectCorrect(
        subject,
        config,
        keys.map((key) => [key, "v"]),
      );
    }
  });

  test("the meter's count for a search equals the spec's", () => {
    for (const { config, entries } of settingsFor(subject)) {
      const tree = load(subject, config, entries);
      const counted = entries.map(([key]) => {
        tree.meter = new BlockMeter(config);
        tree.get(key);
        return tree.meter.transfers;
      });
      expect(counted).toEqual(searchCosts(viewTree(tree.snapshot(), subject.routing), config.blockSize));
    }
  });

  test("refuses a key that is no string", () => {
    expect(() => load(subject, config, [["a", "v"]]).get(1)).toThrow("a key must be a string; got number");
  });
});

test.each([...Object.values(linearSubjects), lengthBlind])("$name takes keys of 1,000 blocks", (subject) => {
  expectCorrect(subject, { blockSize: 4 }, withValues([4000, 1, 1, 4000, 4000, 2, 1, 4000]));
});

test.each([...Object.values(linearSubjects), optimal])(
  "$name says what is wrong with its input",
  ({ build }) => {
    const building = (entries) => () => build({ blockSize: 8, pointerSize: 1 }, entries);
    expect(
      building([
        ["b", ""],
        ["a", ""],
      ]),
    ).toThrow('keys must be sorted, but entry 1 has "a" after "b"');
    expect(
      building([
        ["a", ""],
        ["a", ""],
      ]),
    ).toThrow('keys must be distinct, but "a" is repeated');
    expect(building([["a", ""], "b"])).toThrow("entry 1 must be a [key, value] pair of strings");
    expect(building(7)).toThrow("entries must be an iterable");
  },
);

test.each([0, 1.5, Number.NaN, "8", undefined])("a blockSize of %s is refused", (blockSize) => {
  const message = "blockSize must be a whole number, at least 1";
  expect(() => new AtomicStaticTree([], { blockSize })).toThrow(message);
  expect(() => AtomicStaticTree.fromUnsorted([], { blockSize })).toThrow(message);
  expect(() => new LengthBlindTree({ blockSize })).toThrow(message);
});

test.each(["atomic-static", "atomic-fixed-topology"])(
  "a range of %s costs two searches and its scan",
  (name) => {
    const { build, routing } = benderSubjects[name];
    const entries = entriesOfLengths(workloads["heavy tail"](2000));
    const tree = build({ blockSize: 64 }, entries);
    const view = viewTree(tree.snapshot(), routing);
    const searches = searchCosts(view, 64);
    for (const [low, high] of [
      [0, 1998],
      [700, 703],
      [40, 1500],
    ]) {
      tree.meter = new BlockMeter({ blockSize: 64 });
      expect([...tree.range(entries[low][0], entries[high][0])]).toHaveLength(high - low + 1);
      // A scan reads one key past its range, to learn that it has ended.
      const scan = scanCost(view, 64, low, high + 2);
      expect(tree.meter.transfers).toBeGreaterThan(scan / 2);
      expect(tree.meter.transfers).toBeLessThanOrEqual(searches[low] + searches[high + 1] + scan);
    }
  },
);

describe("the optimal tree", () => {
  const options = { blockSize: 5, pointerSize: 1 };
  const building = (lengths, more) => () =>
    new AtomicOptimalTree(withValues(lengths), { ...options, ...more });

  test("puts the likelier key in the root, and reports the cost", () => {
    const tree = building([3, 3], { probabilities: [2, 1] })();
    expect(tree.snapshot().values).toEqual(["v0"]);
    expect(tree.expectedCost).toBeCloseTo(4 / 3, 12);
    expect(building([3, 3], { probabilities: [1, 2] })().snapshot().values).toEqual(["v1"]);
  });

  test("costs what the best of all trees costs, for random weights on up to 8 keys", () => {
    const draw = drawer(1);
    for (let run = 0; run < 100; run++) {
      const [blockSize, pointerSize] = [draw(6, 16), draw(0, 3)];
      const lengths = Array.from({ length: draw(1, 8) }, () => draw(1, blockSize - pointerSize));
      const weights = lengths.map(() => 2 ** draw(0, 6));
      const tree = building(lengths, { blockSize, pointerSize, probabilities: weights })();
      const costs = searchCosts(viewTree(tree.snapshot(), "classic"), blockSize);
      const least = leastCostOfEveryTree({ lengths, weights, blockSize, pointerSize });
      expect(sum(costs.map((cost, rank) => cost * weights[rank]))).toBe(least);
      expect(tree.expectedCost).toBeCloseTo(least / sum(weights), 9);
    }
  });

  test("refuses what it cannot do, and says why", () => {
    expect(building([1, 6])).toThrow("must fit in a block of 5");
    expect(building([5, 5])).toThrow("no tree exists");
    expect(building(new Array(5000).fill(2))).toThrow(/5000 keys are too many.*it can finish \d+/);
    expect(building([1, 1], { probabilities: [1] })).toThrow("one number for each of the 2 keys");
    expect(building([1, 1], { probabilities: [1, -1] })).toThrow("probabilities[1] must be");
    expect(building([1, 1], { probabilities: [0, 0] })).toThrow("sum above 0");
    expect(building([1], { pointerSize: -1 })).toThrow("pointerSize must be a whole number");
  });
});
