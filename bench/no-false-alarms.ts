// A seeded campaign on every tree that should pass. After `npm run build`: npx jiti bench/no-false-alarms.ts [seconds each] [seed]

import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { subjects } from "../impl/subjects.ts";
import { measured } from "./command.ts";

const [seconds = "60", seed = "1"] = process.argv.slice(2);
const scratch = mkdtempSync(join(tmpdir(), "btree-spec-"));
const compiled = join(scratch, "subject");
execFileSync("cc", ["-O2", "-o", compiled, "examples/c/subject.c", "examples/c/sample_tree.c"]);

const modules = [
  "promotion-policy.ts",
  "published/sorted-btree-2.1.0.ts",
  "sqlite/subject.ts",
  "typescript/subject.ts",
];
const targets = [
  ...Object.keys(subjects).map((name) => [name]),
  ...modules.map((file) => [`examples/${file}`]),
  ["--exec", compiled],
  ["--exec", "python3 examples/python/subject.py"],
];

const total = { passes: 0, steps: 0, transitions: 0 };
for (const target of targets) {
  const { verdict, subject, stats, reason, counterexample } = (
    await measured(["verify", ...target, "--seed", seed, "--time", seconds])
  ).report;
  console.log(
    subject.padEnd(26),
    verdict,
    `${stats.steps} steps, ${stats.transitions} transitions, ${stats.maxHeight} levels`,
    counterexample?.message ?? reason ?? "",
  );
  total.passes += Number(verdict === "pass");
  total.steps += stats.steps;
  total.transitions += stats.transitions;
}
rmSync(scratch, { recursive: true });
console.log(
  `${total.passes} of ${targets.length} pass, in ${total.steps} steps and ${total.transitions} transitions.`,
);
process.exitCode = total.passes === targets.length ? 0 : 1;
