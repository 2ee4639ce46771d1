import { expect, test } from "vitest";
import { subjectNamed } from "../../api/catalog.ts";
import { poolOptions } from "../campaign/options.ts";
import { MissesSeparator, SmallTree, subjectOf } from "../fixtures/small-tree.mjs";
import { MissesOneGap, wideSubject } from "../fixtures/wide-trees.mjs";
import { RandomSearch } from "../generate/random-search.ts";
import { lengthOf } from "../operations/lifecycle.ts";
import { toOp, toStep } from "../trace.ts";
import { WorkerPool } from "../workers/pool.ts";
import { Restarts } from "./restarts.ts";

// Known faults, and what shrinking alone must make of them, with no search for the shortest trace after it.

const UNLIMITED = { deadline: Infinity, count: Infinity };

/** From these steps, or else from the first failure of a random run. */
function shrunk(subject, { seed = 1, ops, restarts = 0 } = {}) {
  return WorkerPool.with(poolOptions(subject, undefined, { stepTimeoutMs: 30_000 }), async (pool) => {
    pool.timeoutMs = pool.stepTimeoutMs;
    const configs = [...pool.description.configs.keys()];
    const found = await (ops
      ? pool.attempt({ config: {}, steps: ops.map(toStep) })
      : new RandomSearch(pool, { seed, configs }, 200).find(UNLIMITED));
    const shrinking = new Restarts(pool, { ...found, isIrreducible: false }, seed, () => undefined);
    await shrinking.shrink(UNLIMITED);
    await shrinking.repeat(UNLIMITED, () => restarts);
    expect(shrinking.best.isIrreducible).toBe(true);
    return shrinking.best.trace.steps.map(toOp);
  });
}

const sorted = (ops) => ops.map((op) => op.join(" ").trim()).sort();

test.each([1, 2])(
  "a wrong answer after a split takes three plain entries and a get (seed %d)",
  async (seed) => {
    expect(sorted(await shrunk(subjectOf(MissesSeparator), { seed }))).toEqual([
      "get 2",
      "set 1",
      "set 2",
      "set 3",
    ]);
  },
);

test.each([1, 2])("a key and a value shrink to just the sizes that fail (seed %d)", async (seed) => {
  class Truncates extends SmallTree {
    set(key, value) {
      super.set(key, key.length >= 3 ? value.slice(0, 4) : value);
    }
  }
  const subject = subjectOf(Truncates, { keys: "string" });
  expect(await shrunk(subject, { seed })).toEqual([["set", "aaa", "aaaaa"]]);
});

test("a list shrinks to the items that fail", async () => {
  const removeAll = {
    args: ["keys"],
    run(tree, keys) {
      for (const key of keys.slice(0, 2)) tree.delete(key);
    },
    expect(oracle, keys) {
      for (const key of keys) oracle.delete(key);
    },
  };
  const ops = await shrunk(subjectOf(SmallTree, { operations: { removeAll } }));
  expect(ops.map(([name]) => name)).toEqual(["set", "removeAll"]);
  expect(ops[1][1]).toHaveLength(3);
});

test("a query that fails in one gap of a tree of 1,000 keys shrinks to two leaves", async () => {
  // Ascending keys leave leaves of 32. These fill the one that ends at 6,390.
  const growth = Array.from({ length: 1000 }, (_, i) => 10 * i);
  const filling = Array.from({ length: 32 }, (_, i) => 6081 + 9 * i + Number((6081 + 9 * i) % 10 === 0));
  const ops = [...[...growth, ...filling].map((key) => ["set", key, "value"]), ["ceiling", 6395]];
  const result = await shrunk(wideSubject(MissesOneGap, false, { methods: ["ceiling"] }), { ops });
  // 65 keys split the root, 32 more fill its left leaf, and one query.
  expect(result).toHaveLength(98);
});

test.each([
  ["two-halves-assumed", 4],
  ["inner-separator-shortened", 4],
])("mutant/%s shrinks to %d steps", async (name, length) => {
  expect(await shrunk(await subjectNamed(`mutant/${name}`))).toHaveLength(length);
});

test("a failure that needs a full page of 4,096 bytes is grown again in smaller pages", async () => {
  const ops = await shrunk(await subjectNamed("mutant/seek-past-large-leaf"));
  expect(lengthOf({ steps: ops.map(toStep) })).toBeLessThan(70);
});

test.each([1, 2])(
  "restarts get from a local minimum to a `build` of five entries (seed %d)",
  async (seed) => {
    const subject = await subjectNamed("mutant/separator-borrowed-first");
    expect((await shrunk(subject, { seed })).length).toBeGreaterThan(5);
    const ops = await shrunk(subject, { seed, restarts: 12 });
    expect(ops.map(([name, entries]) => [name, entries.length])).toEqual([["build", 5]]);
  },
);
