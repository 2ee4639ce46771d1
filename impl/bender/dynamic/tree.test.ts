import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { SortedArray } from "../../../oracle/sorted-array.ts";
import { keyAt, sizesOf, spreadEntries } from "../../../proofs-notes/bender/dynamic/workloads.ts";
import { atomicDynamic } from "../../../spec/bender/dynamic/profile.ts";
import { scanCost } from "../../../spec/bender/fixtures/scan-cost.ts";
import { searchCosts } from "../../../spec/bender/search-cost.ts";
import { violationsOf } from "../../../spec/check.ts";
import { viewTree } from "../../../spec/tree-view.ts";
import { BlockMeter } from "../block-meter.ts";
import { DynamicAtomicTree } from "./tree.ts";

const viewOf = (tree) => viewTree(tree.snapshot(), "equal-left");

function brokenRules(tree, entries, step) {
  const config = { blockSize: tree.blockSize, beta: tree.beta };
  return violationsOf(atomicDynamic, { config, tree: viewOf(tree), entries, step });
}

/** Mostly tiny, with some at each size where the tree changes its behaviour. */
const sizesFor = (B) => [4, 4, 4, 4, 4, 5, B / 2, B / 2 + 1, B, B + 1, 4 * B - 1, 4 * B, 20 * B];

/** Options, the sizes of the keys to build with, and updates: an insert where there is a size, else a delete. */
const histories = fc.constantFrom(8, 16, 64).chain((blockSize) => {
  const size = fc.constantFrom(...sizesFor(blockSize));
  const update = fc.record({ place: fc.nat(1_000_000), bytes: fc.option(size, { freq: 2 }) });
  return fc.record({
    options: fc.record({ blockSize: fc.constant(blockSize), beta: fc.constantFrom(2, 3) }),
    sizes: fc.array(size, { maxLength: 150, size: "max" }),
    updates: fc.array(fc.noBias(update), { maxLength: 40, size: "max" }),
  });
});

function apply({ place, bytes }, ...maps) {
  const key = bytes ? keyAt(place, bytes) : (maps[0].entries()[place % maps[0].size]?.[0] ?? "absent");
  return maps.map((map) => (bytes ? map.insert(key, `${place}`) : map.delete(key)));
}

const forHistories = (numRuns, check) => fc.assert(fc.property(histories, check), { seed: 1, numRuns });

test("after every update it holds the oracle's entries and meets every rule", () => {
  forHistories(40, ({ options, sizes, updates }) => {
    const tree = new DynamicAtomicTree(options, spreadEntries(sizes));
    const oracle = new SortedArray();
    for (const [key, value] of spreadEntries(sizes)) oracle.set(key, value);
    expect(brokenRules(tree, oracle.entries())).toEqual([]);
    for (const update of updates) {
      const step = { name: update.bytes ? "insert" : "delete", before: viewOf(tree) };
      const [wanted, answer] = apply(update, oracle, tree);
      expect(answer).toBe(wanted);
      expect(brokenRules(tree, oracle.entries(), step)).toEqual([]);
    }
    expect(tree.entries()).toEqual(oracle.entries());
    expect(tree.range("1", "h")).toEqual(oracle.range("1", "h"));
  });
});

test("a clone has the same snapshot, and then a life of its own", () => {
  forHistories(20, ({ options, sizes, updates }) => {
    const tree = new DynamicAtomicTree(options, spreadEntries(sizes));
    const [copy, before] = [tree.clone(), tree.snapshot()];
    for (const update of updates) apply(update, copy);
    expect(tree.snapshot()).toEqual(before);
    for (const update of updates) apply(update, tree);
    expect(copy.clone().snapshot()).toEqual(tree.snapshot());
  });
});

describe("the meter", () => {
  function metered({ options, sizes, updates }) {
    const meter = new BlockMeter(options);
    const tree = new DynamicAtomicTree({ ...options, meter }, spreadEntries(sizes));
    for (const update of updates) apply(update, tree);
    const transfersOf = (call) => {
      meter.reset();
      call();
      return meter.transfers;
    };
    return { tree, transfersOf, keys: tree.entries().map(([key]) => key) };
  }

  test("counts for every search what the spec derives from the snapshot", () => {
    forHistories(40, (history) => {
      const { tree, transfersOf, keys } = metered(history);
      const counted = keys.map((key) => transfersOf(() => tree.get(key)));
      expect(counted).toEqual(searchCosts(viewOf(tree), tree.blockSize));
    });
  });

  test("fetches an indirect representative once, also after its value is replaced", () => {
    const { tree, transfersOf } = metered({ options: { blockSize: 8 }, sizes: [32, 32], updates: [] });
    const [key] = tree.snapshot().keys;
    tree.set(key, "new");
    expect(transfersOf(() => tree.get(key))).toBe(1 + 1 + 32 / 8);
  });

  test("counts for an update that rebuilds nothing a read and a write of each node on its path", () => {
    const sizes = sizesOf(1000, () => 4);
    const { tree, transfersOf, keys } = metered({ options: { blockSize: 256 }, sizes, updates: [] });
    expect([transfersOf(() => tree.delete(keys[0])), viewOf(tree).height]).toEqual([4, 2]);
  });

  test("counts for a range no more than one search and the spec's scan", () => {
    forHistories(40, (history) => {
      const { tree, transfersOf, keys } = metered({ ...history, updates: [] });
      if (keys.length === 0) return;
      const [first, last] = [keys.length >> 2, keys.length >> 1];
      const scan = scanCost(viewOf(tree), tree.blockSize, first, last + 1);
      const counted = transfersOf(() => tree.range(keys[first], keys[last]));
      expect(counted).toBeGreaterThanOrEqual(scan);
      expect(counted).toBeLessThanOrEqual(scan + transfersOf(() => tree.get(keys[first])));
    });
  });
});

describe("rebuilding", () => {
  const entries = spreadEntries(sizesOf(120, () => 4));

  test.for([2, 3])("the root is rebuilt by update N/(3βf), and not before, at β = %i", (beta) => {
    const tree = new DynamicAtomicTree({ blockSize: 8, beta }, entries);
    const due = Math.ceil(120 / (3 * beta * 2));
    const counts = entries.slice(0, due).map(([key]) => tree.delete(key) && tree.snapshot().updates);
    expect(counts).toEqual([...sizesOf(due - 1, (i) => i + 1), 0]);
  });

  test("a new value, a refused insert and a missed delete are not updates", () => {
    const tree = new DynamicAtomicTree({ blockSize: 8 }, entries);
    const [key] = tree.snapshot().keys;
    tree.set(key, "new");
    expect([tree.insert(key, "other"), tree.delete("absent"), tree.get(key)]).toEqual([false, false, "new"]);
    expect([tree.snapshot().updates, tree.elementsRebuilt]).toEqual([0, 0]);
  });

  test("a deleted representative stays, marked, until its key returns", () => {
    const tree = new DynamicAtomicTree({ blockSize: 8 }, entries);
    const { keys } = tree.snapshot();
    tree.delete(keys[0]);
    expect([tree.snapshot(), tree.get(keys[0])]).toMatchObject([{ keys, deleted: [true] }, undefined]);
    tree.set(keys[0], "back");
    expect([tree.snapshot(), tree.get(keys[0])]).toMatchObject([{ keys, deleted: [false] }, "back"]);
  });

  test.for([
    [480, 2],
    [481, 0],
  ])("deleting %i bytes beside 480 that stay leaves the root with %i updates", ([bytes, updates]) => {
    const tree = new DynamicAtomicTree({ blockSize: 8 }, entries);
    tree.set(keyAt(1, bytes), "");
    tree.delete(keyAt(1, bytes));
    expect(tree.snapshot().updates).toBe(updates);
  });

  test("below the root, losing most of the bytes is no cause for a rebuild", () => {
    const tree = new DynamicAtomicTree({ blockSize: 8 }, entries);
    tree.set(keyAt(1, 480), "");
    tree.delete(keyAt(1, 480));
    expect(tree.snapshot().children[0]).toMatchObject({ count: 60, updates: 2, deletedBytes: 480 });
  });
});

describe("edge inputs", () => {
  test("no keys, one key, and none again", () => {
    const tree = new DynamicAtomicTree({ blockSize: 1 }, []);
    expect([tree.size, tree.get("a"), tree.entries(), tree.snapshot()]).toEqual([0, undefined, [], null]);
    tree.set("a", "1");
    expect([tree.size, tree.range("a", "a"), tree.range("b", "a")]).toEqual([1, [["a", "1"]], []]);
    expect([tree.delete("a"), tree.delete("a"), tree.snapshot()]).toEqual([true, false, null]);
  });

  test("the empty key, keys of a million blocks, and keys outside the basic plane", () => {
    const keys = ["", "a".repeat(1_000_000), "b", "c".repeat(1_000_000), "\uffff", "\u{10000}"];
    const tree = new DynamicAtomicTree({ blockSize: 1 });
    for (const key of keys.toReversed()) tree.set(key, "v");
    expect(tree.entries().map(([key]) => keys.indexOf(key))).toEqual([0, 1, 2, 3, 4, 5]);
    expect([...keys.map((key) => tree.delete(key)), tree.size]).toEqual([...keys.map(() => true), 0]);
  });

  test.for([
    [["a", "c", "b"], "the key at index 2 is below the one before it"],
    [["a", "a"], "the key at index 1 repeats the one before it"],
    [["a", 1], "a key must be a string; got number"],
  ])("building from %j is refused", ([keys, message]) => {
    const sorted = keys.map((key) => [key, ""]);
    expect(() => new DynamicAtomicTree({ blockSize: 8 }, sorted)).toThrow(message);
  });

  test.for([
    [{}, "blockSize must be a whole number"],
    [{ blockSize: 0 }, "blockSize must be a whole number"],
    [{ blockSize: 8, beta: 1 }, "Lemma 5.8 needs β > 5/3"],
    [{ blockSize: 8, beta: 2.5 }, "beta must be a whole number"],
    [{ blockSize: 8, meter: new BlockMeter({ blockSize: 4 }) }, "the meter counts blocks of 4 bytes"],
  ])("bad options are refused: %$", ([options, message]) => {
    expect(() => new DynamicAtomicTree(options)).toThrow(message);
  });

  test("a refused call changes nothing", () => {
    const tree = new DynamicAtomicTree({ blockSize: 8 }, [["a", "1"]]);
    expect(() => tree.set("a", 2)).toThrow("a value must be a string");
    expect(() => tree.delete(undefined)).toThrow("a key must be a string");
    expect(tree.entries()).toEqual([["a", "1"]]);
  });
});
