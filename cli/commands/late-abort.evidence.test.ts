import { spawnSync } from "node:child_process";
import { readdirSync } from "node:fs";
import { join, resolve } from "node:path";
import { expect, test } from "vitest";
import { compile, scratchFolder } from "../../properties/exec/fixtures/programs.ts";

const main = resolve("dist/cli/main.js");
const cwd = scratchFolder();
compile(join(cwd, "late-abort"), "properties/exec/fixtures/late-abort.c");

const late = (...args) =>
  spawnSync(process.execPath, [main, ...args, "--exec", "./late-abort", "--json"], {
    cwd,
    encoding: "utf8",
    maxBuffer: 2 ** 26,
  });

test("an abort after tens of thousands of steps is blamed on its own step, and replays", () => {
  const flags = ["--seed", "1", "--runs", "2000", "--workers", "1", "--out", "found"];
  const { counterexample } = JSON.parse(late("verify", ...flags).stdout);
  expect(counterexample).toMatchObject({
    confirmed: "fresh process",
    message: expect.stringMatching(/^set.*SIGABRT$/),
  });
  expect(counterexample.ops.filter(([name]) => name === "set")).toHaveLength(30_000);
  expect(late("replay", join("found", readdirSync(join(cwd, "found"))[0])).status).toBe(1);
});
