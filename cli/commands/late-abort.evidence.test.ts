import { join } from "node:path";
import { expect, test } from "vitest";
import { compileOrSkip } from "../../properties/exec/fixtures/programs.ts";
import { sandbox } from "../fixtures/sandbox.ts";

const { folder, read, run, start } = sandbox();
compileOrSkip(join(folder, "late-abort"), "properties/exec/fixtures/late-abort.c");
const exec = ["--exec", "./late-abort"];

test("an abort after tens of thousands of steps is saved so that it replays, at its own step", {
  timeout: 600_000,
}, async () => {
  const { child, output, status } = start([
    "verify",
    ...exec,
    "--seed",
    "1",
    "--runs",
    "2000",
    "--workers",
    "1",
  ]);
  // Every set is needed, so there is nothing to gain by waiting for the shrinker.
  await expect.poll(() => output.stderr, { timeout: 500_000 }).toContain("The report now has");
  child.kill("SIGINT");
  expect(await status).toBe(1);
  const [file] = /btree-spec-out\S+\.json/.exec(output.stderr);
  expect(JSON.parse(read(file)).counterexample.confirmed).not.toBe("no");

  const replayed = run(["replay", file, ...exec, "--out", "replayed"]);
  const { message, ops } = JSON.parse(read(/replayed\S+\.json/.exec(replayed.stdout)[0])).counterexample;
  expect([replayed.status, message]).toEqual([1, expect.stringMatching(/^set.*SIGABRT$/)]);
  expect(ops.filter(([name]) => name === "set")).toHaveLength(30_000);
});
