import { resolve } from "node:path";
import { expect, test } from "vitest";
import { verify } from "../../api/verifier.ts";
import { sandbox } from "../../cli/fixtures/sandbox.ts";
import { open } from "./fixtures/programs.ts";

const { folder, write } = sandbox();
const command = (fault = "") => `node ${resolve("properties/exec/fixtures/further-methods.mjs")} ${fault}`;
const options = { seed: 1, runs: 24, workers: 1, stepTimeoutMs: 20_000 };

test("cursors, transactions, clones and byte keys pass over the protocol", async () => {
  const { verdict, coverage } = await verify(await open(command()), options);
  expect(verdict).toBe("pass");
  expect(Object.keys(coverage.operations)).toEqual(
    expect.arrayContaining(["clone", "cursor.delete", "abort", "scan"]),
  );
});

test("a clone that shares its tree is caught", async () => {
  const { ops } = (await verify(await open(command("shares")), options)).counterexample;
  expect(ops.map(([name]) => name.split("@")[0])).toEqual(["clone", "set"]);
});

test("an exit in a cursor's step is blamed on that step", async () => {
  const { rule, ops } = (await verify(await open(command("exits")), { ...options, skipsShrinking: true }))
    .counterexample;
  expect([rule, ...ops.at(-1)]).toEqual([
    "ordered-map/no-exit",
    expect.stringMatching(/^cursor.seek/),
    expect.any(Number),
    expect.stringMatching(/^[89a-f]/),
  ]);
});

test("a module wraps a command, and adds a rule, an operation and limits", async () => {
  write(
    "wrapped.ts",
    `import { execSubject, without } from "btree-spec";
    const short = { id: "mine/short", check: ({ entries }) => entries.filter(([key]) => key.length > 2).map(() => "long") };
    export default {
      ...(await execSubject(${JSON.stringify(command())})),
      spec: [...without("search-tree"), short],
      configs: [{ longest: 2 }],
      limits: ({ longest }) => ({ maxKeyBytes: longest, maxEntries: 20 }),
      operations: { count: { args: [], run: (tree) => tree.call("count"), expect: ({ size }) => Math.min(size, 2) } },
    };`,
  );
  const { counterexample } = await verify(`${folder}/wrapped.ts`, options);
  expect(counterexample.message).toMatch(/count\(\) gave 3; the oracle gives 2/);
  expect(counterexample.ops).toHaveLength(4);
});
