import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { assertVerified, replay, verify } from "../../api/verifier.ts";
import { profiles, without } from "../../spec/profiles.ts";
import { MissesSeparator, SmallTree, subjectOf } from "../fixtures/small-tree.mjs";
import { mergeReports } from "../report/merge.ts";

const brief = { seed: 1, runs: 40 };
const names = ({ ops }) => ops.map(([name]) => name).join(" ");

describe("a pass", () => {
  test("says what it covered, and which bound it closed", async () => {
    const report = await verify(subjectOf(SmallTree), brief);
    expect(report).toMatchObject({
      format: 1,
      verdict: "pass",
      seed: 1,
      stats: { runs: 40, complete: true },
    });
    expect(report.stats.maxHeight).toBeGreaterThanOrEqual(3);
    expect(report.stats.snapshots).toBeGreaterThan(0);
    expect(report.stats.snapshots).toBeLessThan(report.stats.steps);
    expect(Object.keys(report.coverage.operations)).toEqual(["delete", "entries", "get", "set"]);
    expect(report.coverage.rules.notApplied).toContain("search-tree/parent-links");
    for (const name of ["grow", "shrink", "split", "merge"])
      expect(report.coverage.situations[name]).toBeGreaterThan(0);
    expect(report.searches[0].bounds.maxKeys).toBeGreaterThanOrEqual(4);
  });

  test("is withheld from a structural check that saw no inner node", async () => {
    const report = await verify(subjectOf(SmallTree), { ...brief, runs: 8, config: { maxKeys: 1e6 } });
    expect(report).toMatchObject({ verdict: "inconclusive", reason: expect.stringContaining("inner node") });
  });

  test("of a tree with nodes of 64 keys has reached three levels", async () => {
    const report = await verify("practical", { seed: 1, runs: 104, config: { order: 65 }, workers: 1 });
    expect([report.verdict, report.stats.maxHeight]).toEqual(["pass", 3]);
  });
});

describe("a failure", () => {
  test("comes out shortest, and the same on every seed", async () => {
    for (const seed of [1, 2]) {
      const { counterexample } = await verify(subjectOf(MissesSeparator), { ...brief, seed });
      expect(counterexample).toMatchObject({
        rule: "ordered-map/answer",
        minimality: "shortest",
        lowerBound: 4,
      });
      expect(counterexample.ops).toEqual([
        ["set", 1, ""],
        ["set", 2, ""],
        ["set", 3, ""],
        ["get", 2],
      ]);
      expect(counterexample.bounds.operations).toEqual(["get", "set", "delete", "entries"]);
    }
  });

  test("is moved to the smallest config that fails", async () => {
    class OnlyWide extends MissesSeparator {
      get(key) {
        return this.maxKeys > 2 ? super.get(key) : SmallTree.prototype.get.call(this, key);
      }
    }
    const configs = [{ maxKeys: 2 }, { maxKeys: 3 }, { maxKeys: 5 }, { maxKeys: 6 }];
    const { counterexample } = await verify(subjectOf(OnlyWide, { configs }), brief);
    expect([counterexample.config, counterexample.ops.length]).toEqual([{ maxKeys: 3 }, 5]);
  });

  test("is moved to a larger config if it is shorter there", async () => {
    class SoonerWhenWide extends SmallTree {
      get(key) {
        return this.entries().length >= (this.maxKeys > 2 ? 3 : 6) ? undefined : super.get(key);
      }
    }
    const configs = [{ maxKeys: 2 }, { maxKeys: 3 }];
    const { counterexample } = await verify(subjectOf(SoonerWhenWide, { configs }), brief);
    expect([counterexample.config, names(counterexample)]).toEqual([{ maxKeys: 3 }, "set set set get"]);
  });

  test("that needs a particular key is not called shortest", async () => {
    class DropsZero extends SmallTree {
      set(key, value) {
        if (key) super.set(key, value);
      }
    }
    const { counterexample } = await verify(subjectOf(DropsZero), brief);
    expect(counterexample).toMatchObject({ ops: [["set", 0, ""]], minimality: "irreducible", bounds: {} });
  });

  test("that needs a query to change the tree keeps that query", async () => {
    class StaleCache extends SmallTree {
      get(key) {
        if (this.cached?.key !== key) this.cached = { key, value: super.get(key) };
        return this.cached.value;
      }
    }
    const { counterexample } = await verify(subjectOf(StaleCache), brief);
    expect([names(counterexample), counterexample.minimality]).toEqual(["get set get", "shortest"]);
  });

  test("that is too deep for a search is not searched to the end of the budget", async () => {
    const create = () => {
      const map = new Map();
      return {
        get: (key) => (map.size < 10 ? map.get(key) : undefined),
        set: map.set.bind(map),
        delete: map.delete.bind(map),
      };
    };
    const { counterexample } = await verify({ name: "deep", keys: "integer", create }, brief);
    expect(counterexample).toMatchObject({
      minimality: "irreducible",
      search: { stoppedBy: "the rest was beyond the budget" },
    });
    expect(counterexample.search.transitions).toBeLessThan(40_000);
  });

  test("in a clone names the clone", async () => {
    class SharesRoot extends SmallTree {
      clone() {
        return Object.assign(new SharesRoot(), this);
      }
    }
    const { counterexample } = await verify(subjectOf(SharesRoot), brief);
    expect([names(counterexample), counterexample.tree, counterexample.minimality]).toEqual([
      "clone set",
      1,
      "shortest",
    ]);
  });

  test("of an asynchronous subject, a custom operation, a build, a refusal or a fault is found", async () => {
    class Later extends MissesSeparator {
      async get(key) {
        return super.get(key);
      }
    }
    const removeAll = {
      args: ["keys"],
      run: (tree, keys) => keys.every((key) => tree.delete(key)),
      expect: (oracle, keys) => keys.filter((key) => oracle.delete(key)).length === keys.length,
    };
    const build = (_, sorted) => {
      const stored = new Map(sorted.slice(0, 2));
      return { get: (key) => stored.get(key) };
    };
    const create = (_, faultPoint) => {
      const tree = new SmallTree();
      tree.set = function (key, value) {
        SmallTree.prototype.set.call(this, key, value);
        faultPoint("allocate");
      };
      return tree;
    };
    const cases = [
      [subjectOf(Later), "set set set get", "ordered-map/answer"],
      [subjectOf(SmallTree, { operations: { removeAll } }), "set removeAll", "search-tree/contents"],
      [{ name: "static", build }, "build get", "ordered-map/answer"],
      [
        subjectOf(SmallTree, { refusesOversize: true, limits: { maxValueBytes: 3 } }),
        "set",
        "ordered-map/refuses-oversize",
      ],
      [subjectOf(SmallTree, { faults: ["allocate"], create }), "set!allocate", "ordered-map/fail-fast"],
    ];
    for (const [subject, steps, rule] of cases) {
      const { counterexample } = await verify(subject, { ...brief, runs: 100 });
      expect([names(counterexample), counterexample.rule]).toEqual([steps, rule]);
    }
  });

  test("of a user's own rule names it, and a rule that is switched off is silent", async () => {
    const low = {
      id: "mine/low",
      statement: "At most two levels.",
      source: "me",
      check: ({ tree }) => (tree.height > 2 ? [{ message: "too tall" }] : []),
    };
    const spec = [...profiles["search-tree"], low];
    const { counterexample } = await verify(subjectOf(SmallTree, { spec }), brief);
    expect(counterexample).toMatchObject({
      rule: "mine/low",
      ruleSource: "me",
      minimality: "shortest",
      lowerBound: 5,
    });
    expect(
      (await verify(subjectOf(SmallTree, { spec: without(spec, "mine/low") }), { ...brief, runs: 16 }))
        .verdict,
    ).toBe("pass");
  });

  test("is followed by the others with keepGoing", async () => {
    class TwoFaults extends MissesSeparator {
      delete(key) {
        super.delete(key);
        return true;
      }
    }
    const { counterexamples } = await verify(subjectOf(TwoFaults), { ...brief, keepGoing: true });
    expect(counterexamples.map(names).sort()).toEqual(["delete", "set set set get"]);
  });

  test("makes assertVerified throw what the command prints", async () => {
    await expect(assertVerified(subjectOf(MissesSeparator), { runs: 40 })).rejects.toThrow(
      /breaks ordered-map\/answer.*4 steps, shortest/s,
    );
  });
});

test("whatever the fault and the seed, the saved trace replays to the same violation, and no step can go", async () => {
  const fault = fc.record({
    seed: fc.nat(),
    size: fc.integer({ min: 1, max: 6 }),
    rank: fc.nat(2),
    keys: fc.constantFrom("integer", "string"),
  });
  const holds = async ({ seed, size, rank, keys }) => {
    class Forgets extends SmallTree {
      delete(key) {
        const entries = this.entries();
        return (entries.length === size && entries[rank % size][0] === key) || super.delete(key);
      }
    }
    const subject = subjectOf(Forgets, { keys });
    const saved = JSON.parse(JSON.stringify(await verify(subject, { seed, runs: 200 })));
    const { config, ops, rule, message } = saved.counterexample;
    expect(ops).toHaveLength(size + 1);
    expect((await replay(saved, subject)).counterexample).toMatchObject({ ops, rule, message });
    for (const i of ops.keys())
      expect((await replay({ config, ops: ops.toSpliced(i, 1) }, subject)).verdict).toBe("pass");
  };
  await fc.assert(fc.asyncProperty(fault, holds), { seed: 1, numRuns: 6 });
});

test("the same seed and run count give the same report, whatever the number of workers", async () => {
  const subject = "./properties/fixtures/small-tree.mjs";
  expect(await verify(subject, { ...brief, workers: 2 })).toEqual(
    await verify(subject, { ...brief, workers: 1 }),
  );
});

test("a user's keys are the only ones that a run stores", async () => {
  const stored = new Set();
  class Records extends SmallTree {
    set(key, value) {
      stored.add(key);
      if (key === "needle") throw new Error("no");
      super.set(key, value);
    }
  }
  const keys = ["pear", "fig", "needle", "apple", "far too long"];
  const subject = subjectOf(Records, { keys: "string", limits: { maxKeyBytes: 6 } });
  const report = await verify(subject, { ...brief, keys });
  expect(report.counterexample.ops).toEqual([["set", "needle", ""]]);
  expect(report.notes[0]).toContain("5 keys, of which 4 are within");
  expect(stored).not.toContain("far too long");
  await expect(verify(subjectOf(SmallTree), { ...brief, keys })).rejects.toThrow(
    'integer keys, and "pear" is not',
  );
});

describe("shards", () => {
  const subject = subjectOf(SmallTree, { configs: [{ maxKeys: 2 }, { maxKeys: 3 }, { maxKeys: 4 }] });
  const part = (index, on = subject) => verify(on, { seed: 5, runs: 41, shard: { index, count: 2 } });

  test("split the runs and the configs, and merge to a pass only when all are there", async () => {
    const parts = [await part(1), await part(2)];
    expect(parts.map(({ coverage }) => coverage.configs.map(({ runs }) => runs > 0))).toEqual([
      [true, false, true],
      [false, true, false],
    ]);
    const steps = parts[0].stats.steps + parts[1].stats.steps;
    const snapshots = parts[0].stats.snapshots + parts[1].stats.snapshots;
    expect(mergeReports(parts)).toMatchObject({
      verdict: "pass",
      seed: 5,
      stats: { runs: 41, steps, snapshots },
    });
    expect(mergeReports([parts[0]])).toMatchObject({
      verdict: "inconclusive",
      reason: expect.stringContaining("2/2"),
    });
    expect(() => mergeReports([parts[0], parts[0]])).toThrow("twice");
    expect(
      mergeReports([parts[0], await part(2, subjectOf(MissesSeparator))]).counterexample.ops,
    ).toHaveLength(4);
  });
});

test.each([
  [{ runs: 0 }, "`runs` must be a whole number of at least 1"],
  [{ runs: 5, timeSeconds: 1 }, "not both"],
  [{ shard: { index: 3, count: 2 } }, "no shard 3 of 2"],
  [{ config: [] }, "`config` must be"],
])("refuses the options %j", async (options, complaint) => {
  await expect(verify(subjectOf(SmallTree), options)).rejects.toThrow(complaint);
});
