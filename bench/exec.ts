// The sample tree behind a pipe, against the same tree in the worker's own process.
// After `npm run build`: npx jiti bench/exec.ts --help

import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { explore, verify } from "btree-spec";
import { program } from "commander";
import { wholeNumber } from "../cli/program/arguments.ts";
import { aligned, print, shellWord } from "../render/terminal.ts";

const { runs, maxKeys, rounds, workers, python } = program
  .option("--runs <n>", "random runs of verify", wholeNumber(1), 2000)
  .option("--max-keys <n>", "the bound of explore", wholeNumber(1), 12)
  .option("--rounds <n>", "take the best of this many", wholeNumber(1), 3)
  .option("--workers <n>", "processes (default: one for each core)", wholeNumber(1))
  .option("--python", "also time the sample in Python", false)
  .parse()
  .opts<{ runs: number; maxKeys: number; rounds: number; workers?: number; python: boolean }>();

const example = (path: string): string => fileURLToPath(new URL(`../examples/${path}`, import.meta.url));
const folder = mkdtempSync(join(tmpdir(), "btree-spec-bench-"));
process.on("exit", () => rmSync(folder, { recursive: true }));
execFileSync("cc", ["-O2", "-o", join(folder, "c"), example("c/subject.c"), example("c/sample_tree.c")]);

const contenders = Object.entries({
  "TypeScript, in process": example("typescript/subject.ts"),
  C: { exec: shellWord(join(folder, "c")) },
  ...(python && { Python: { exec: `python3 -B ${shellWord(example("python/subject.py"))}` } }),
});

/** With a seed and a run count, every contender is given the same steps. */
const commands = {
  verify: (subject: string | { exec: string }) => verify(subject, { seed: 1, runs, workers }),
  explore: (subject: string | { exec: string }) => explore(subject, { maxKeys, workers, timeSeconds: 3600 }),
};

const rows = [["command", "subject", "checked steps", "a second", "ratio"]];
for (const [name, command] of Object.entries(commands)) {
  const best = contenders.map(() => ({ steps: 0, rate: 0 }));
  for (let round = 0; round < rounds; round++) {
    for (const [i, [label, subject]] of contenders.entries()) {
      const start = performance.now();
      const { verdict, stats } = await command(subject);
      if (verdict !== "pass") throw new Error(`${name} of ${label}: ${verdict}`);
      const steps = stats.steps + stats.transitions;
      best[i] = { steps, rate: Math.max(best[i]?.rate ?? 0, (1000 * steps) / (performance.now() - start)) };
    }
  }
  for (const [i, { steps, rate }] of best.entries()) {
    const ratio = rate / (best[0]?.rate as number);
    rows.push([name, contenders[i]?.[0] as string, String(steps), rate.toFixed(0), ratio.toFixed(2)]);
  }
}
print(...aligned(rows));
