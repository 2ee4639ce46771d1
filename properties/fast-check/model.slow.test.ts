import { createRequire } from "node:module";
import fc from "fast-check";
import { expect, onTestFinished, test } from "vitest";
import { modelOf } from "../../api/fast-check.ts";
import { replay } from "../../api/verifier.ts";
import { subjects } from "../../impl/subjects.ts";
import { sizeBytes } from "../../spec/keys.ts";
import { viewTree } from "../../spec/tree-view.ts";
import { SmallTree, subjectOf } from "../fixtures/small-tree.mjs";

async function opened(...args) {
  const model = await modelOf(...args);
  onTestFinished(model.close);
  return model;
}

const propertyOf = ({ commands, setup }, library = fc) =>
  library.asyncProperty(commands, (steps) => library.asyncModelRun(setup, steps));

test.each(Object.keys(subjects))("%s passes its model, on trees with inner nodes", async (name) => {
  const model = await opened(name);
  let height = 0;
  const setup = async () => {
    const run = await model.setup();
    runs.push(run);
    return run;
  };
  const runs = [];
  await fc.assert(propertyOf({ ...model, setup }), { seed: 1, numRuns: 15 });
  for (const { real } of runs)
    height = Math.max(height, viewTree(real.tree?.snapshot() ?? null, "classic").height);
  expect(height).toBeGreaterThanOrEqual(name === "length-blind" || name === "atomic-optimal" ? 2 : 3);
});

test.each([
  ["stale-separator-after-borrow", /^search-tree\//],
  ["root-raised-before-reserving", /^ordered-map\/fail-fast/],
  ["median-pivot", /^atomic-fixed-topology\/pivots/],
  ["values-copied-not-moved", /^(search-tree|ordered-map)\//],
])("the model catches the mutant %s, and its shrunk failure replays", async (name, rule) => {
  const model = await opened(`mutant/${name}`);
  const details = await fc.check(propertyOf(model), { seed: 1 });
  expect(details.errorInstance.message).toMatch(rule);
  const report = await model.reportOf(details);
  expect(report.counterexample.rule).toMatch(rule);
  expect(report.counterexample.ops.length).toBeLessThan(40);
  expect((await replay(report)).verdict).toBe("fail");
});

test("another copy of fast-check runs and shrinks the commands", async () => {
  const other = createRequire(import.meta.url)("fast-check");
  expect(other.Arbitrary).not.toBe(fc.Arbitrary);
  class Forgets extends SmallTree {
    async delete(key) {
      if (this.get(key) !== undefined) throw new Error("cannot");
      return false;
    }
  }
  const model = await opened(subjectOf(Forgets));
  const error = await other.assert(propertyOf(model, other), { seed: 1 }).catch((thrown) => thrown);
  const { counterexample } = await model.reportOf(error);
  expect(counterexample.ops.map(([name]) => name)).toEqual(["set", "delete"]);
  expect(counterexample.rule).toBe("ordered-map/no-throw");
  await expect(model.reportOf(new Error("other"))).rejects.toThrow("no rule was broken");
});

test("a user's command mixes with ours, and what it does to the tree alone is caught", async () => {
  const { command, entry, setup } = await opened("bounded-entry", {
    config: { capacity: 16, addressSize: 1 },
  });
  const mixed = (tellsOracle) => {
    const put = entry.map(([key, value]) => ({
      check: () => true,
      async run({ oracle }, { tree }) {
        expect(sizeBytes(key) + sizeBytes(value)).toBeLessThanOrEqual(4);
        tree.set(key, value);
        if (tellsOracle) oracle.set(key, value);
      },
    }));
    return fc.check(propertyOf({ setup, commands: fc.commands([put, command.delete]) }), { seed: 1 });
  };
  expect((await mixed(true)).failed).toBe(false);
  expect((await mixed(false)).errorInstance.message).toMatch(/^(search-tree\/contents|ordered-map\/answer)/);
});
