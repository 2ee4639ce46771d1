import { spawnSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { beforeAll, describe, expect, test } from "vitest";
import { execSubject, explore, subjects, verify } from "../../api/index.ts";
import { patch } from "../../tools/mutants/mutant.ts";
import { mutantSubject } from "../../tools/mutants/mutants.ts";

// The theorems are about the models. These tests are what ties the TypeScript trees to them.

const project = fileURLToPath(new URL(".", import.meta.url));
const hasLean = spawnSync("lake", ["--version"]).status === 0;
if (!hasLean && process.env.CI === "true") throw new Error("lake is not on PATH; .ci/lean installs it");

async function modelOf(name) {
  const model = await execSubject(`'${project}.lake/build/bin/model' ${name}`);
  if (name !== "practical") return model;
  const remote = (op) => [
    op,
    { ...subjects.practical.operations[op], run: (tree, ...args) => tree.call(op, ...args) },
  ];
  return { ...model, operations: Object.fromEntries(["bulkAdd", "finalize"].map(remote)) };
}

const options = { seed: 1, runs: 40, stepTimeoutMs: 60_000 };

describe.skipIf(!hasLean)("shape for shape with its proved model (needs lake),", { timeout: 600_000 }, () => {
  beforeAll(() => {
    expect(spawnSync("lake", ["build", "model"], { cwd: project }).status).toBe(0);
  }, 600_000);

  test.each([
    ["bounded-entry", ["set", "insert", "delete"], ["cross-parent-merge", "cross-parent-shift"]],
    ["bounded-entry-relaxed", ["set", "insert", "delete"], ["merge", "shift"]],
    ["practical", ["set", "insert", "delete", "build", "bulkAdd", "finalize"], ["merge", "shift"]],
    ["atomic-bottom-up", ["set", "insert"], ["split"]],
    ["atomic-static", ["build"], []],
  ])("%s passes random runs", async (name, changes, situations) => {
    const { verdict, reason, stats, coverage } = await verify(subjects[name], {
      ...options,
      reference: await modelOf(name),
    });
    expect(reason ?? verdict).toBe("pass");
    expect(stats.maxHeight).toBeGreaterThanOrEqual(3);
    expect(Object.keys(coverage.operations)).toEqual(expect.arrayContaining(changes));
    for (const situation of situations) expect(coverage.situations[situation]).toBeGreaterThan(0);
  });

  test.each([
    ["bounded-entry", 6],
    ["atomic-static", 7],
  ])("%s passes a search of up to %i keys", async (name, maxKeys) => {
    const reference = await modelOf(name);
    const report = await explore(subjects[name], {
      maxKeys,
      maxStates: 5000,
      stepTimeoutMs: 60_000,
      reference,
    });
    expect(report.reason ?? report.verdict).toBe("pass");
    expect(report.stats.maxHeight).toBeGreaterThanOrEqual(2);
  });

  test.each([
    [
      "bounded-entry",
      "merges to the right before the left",
      patch(
        "schwering/decrease",
        "if (node.left && procedures.tryMerge(",
        "if (node.right && procedures.tryMerge(tree, node, node.right)) return; if (node.left && procedures.tryMerge(",
      ),
    ],
    [
      "practical",
      "borrows one key, not half",
      patch("edelman/rebalance", "((short.count + neighbour.count) >> 1) - short.count", "1"),
    ],
    [
      "atomic-static",
      "rounds the end of a group down",
      patch(
        "bender/static-tree",
        "Math.ceil(((group + 1) * count) / f)",
        "Math.floor(((group + 1) * count) / f)",
      ),
    ],
    [
      "atomic-bottom-up",
      "prefers the other of two keys that are as good",
      patch(
        "drozdek/promotion",
        "Math.floor(entryBytes.length / 2)",
        "Math.floor((entryBytes.length - 1) / 2)",
      ),
    ],
  ])("a %s that %s keeps every rule, and is caught", async (tree, name, change) => {
    const variant = await mutantSubject({ name, tree, patches: [change] });
    expect((await verify(variant, { ...options, runs: 30 })).counterexample).toBeUndefined();
    const { counterexample } = await verify(variant, {
      ...options,
      reference: await modelOf(tree),
      skipsShrinking: true,
    });
    expect(counterexample.rule).toBe("reference/same-shape");
  });
});
