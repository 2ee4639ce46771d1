import { spawn, spawnSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { compileOrSkip, isRunning, scratchFolder } from "../../properties/exec/fixtures/programs.ts";

const main = resolve("dist/cli/main.js");
const cwd = scratchFolder();
compileOrSkip(join(cwd, "faulty"), "properties/exec/fixtures/faulty.c");

const command = (fault, ...args) =>
  spawnSync(process.execPath, [main, ...args, "--exec", "./faulty"], {
    cwd,
    encoding: "utf8",
    timeout: 100_000,
    env: { ...process.env, FAULT: fault },
  });

test("a crash is shown with standard error, and replays", () => {
  const found = command("signal", "explore", "--max-keys", "3", "--workers", "1");
  expect(found.status).toBe(1);
  expect(found.stdout).toMatch(/ended the process with SIGKILL[\s\S]*4 steps, shortest[\s\S]*last words of/);
  const [report] = /btree-spec-out\S+\.json/.exec(found.stdout);
  const { status, stdout, stderr } = command("signal", "replay", report);
  expect([status, (stdout + stderr).match(/last words of/g).length]).toEqual([1, 1]);
});

test("state that leaks between trees is traced by starting the command anew", () => {
  const { counterexample } = JSON.parse(
    command("leak", "verify", "--seed", "1", "--runs", "50", "--workers", "1", "--json").stdout,
  );
  expect(counterexample).toMatchObject({ leaksState: true, confirmed: "fresh process" });
  expect(counterexample.ops.map(([name]) => name)).toEqual(["set", "delete", "set", "delete"]);
});

test.each(["SIGINT", "SIGKILL"])("no process outlives a %s", async (signal) => {
  const file = join(cwd, signal);
  // Neither reads its input, so neither would end by itself.
  const exec = `sleep 60 & echo $PPID $$ $! > ${signal}.new; mv ${signal}.new ${signal}; sleep 60`;
  const cli = spawn(process.execPath, [main, "verify", "--exec", exec, "--workers", "1", "--time", "60"], {
    cwd,
  });
  onTestFinished(() => void cli.kill());
  await expect.poll(() => existsSync(file), { timeout: 50_000 }).toBe(true);
  const pids = readFileSync(file, "utf8").trim().split(" ");
  expect(pids.map(isRunning)).toEqual([true, true, true]);
  cli.kill(signal);
  await expect.poll(() => pids.filter(isRunning), { timeout: 20_000 }).toEqual([]);
});

test("a command has a scratch folder, which is gone afterwards", () => {
  const exec =
    'echo "$BTREE_SPEC_SCRATCH" > where; touch "$BTREE_SPEC_SCRATCH/pages" && FAULT=none exec ./faulty';
  const { status } = spawnSync(
    process.execPath,
    [main, "explore", "--max-keys", "2", "--workers", "1", "--exec", exec],
    { cwd },
  );
  const folder = readFileSync(join(cwd, "where"), "utf8").trim();
  expect([status, folder, existsSync(folder)]).toEqual([0, expect.stringContaining("scratch"), false]);
});
