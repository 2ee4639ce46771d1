import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { replay } from "../../api/verifier.ts";
import { lengthOf } from "../../properties/operations/lifecycle.ts";
import type { Minimality, OpTrace, Report } from "../../properties/report/report.ts";
import { toStep } from "../../properties/trace.ts";
import { mutants } from "../../tools/mutants/mutants.ts";
import { newsOf, OUT, ROOT } from "./child.ts";
import type { News } from "./contestant.ts";

export const TOOLS = ["verify", "verify-2s", "tuned", "defaults"] as const;

export interface Trial {
  readonly tool: (typeof TOOLS)[number];
  readonly subject: string;
  readonly seed: number;
  /** If not, it stops at the first failure. */
  readonly reduces: boolean;
}

export interface Result extends Trial {
  readonly found: boolean;
  readonly firstMs?: number;
  /** When the tool handed over its counterexample. */
  readonly finalMs?: number;
  readonly steps?: number;
  /** The steps, with a `build` counted as one for each entry. */
  readonly length?: number;
  readonly config?: OpTrace["config"];
  readonly minimality?: Minimality;
  /** The counterexample passes in a fresh process. */
  readonly spurious?: boolean;
}

export async function runTrial(trial: Trial): Promise<Result> {
  const { tool, subject, seed, reduces } = trial;
  if (tool === "verify-2s") return withinTwoSeconds(trial);
  const start = performance.now();
  let firstMs: number | undefined;
  let counterexample: News["counterexample"];
  for await (const [news, ms] of newsOf({ task: "detect", tool, subject, seed })) {
    firstMs ??= Math.round(ms);
    if (!reduces) return { ...trial, found: true, firstMs };
    counterexample = news.counterexample ?? counterexample;
  }
  const finalMs = Math.round(performance.now() - start);
  if (!counterexample) return { ...trial, found: false };
  const { config, ops, keys, minimality } = counterexample;
  await assertFair({ config, ops, keys }, trial);
  // `verify` confirms its own, and no mutant keeps state outside its trees.
  const isDoubtful = tool !== "verify" && !subject.startsWith("mutant/");
  if (isDoubtful && (await replay({ config, ops, keys }, join(ROOT, subject))).verdict !== "fail")
    return { ...trial, found: true, firstMs, spurious: true };
  return { ...trial, found: true, firstMs, finalMs, ...measured(counterexample), minimality };
}

/** A trace that the contract forbids, or that fails without the fault too, would make any tool look good. */
async function assertFair(trace: OpTrace, { tool, subject }: Trial): Promise<void> {
  const tree = tool !== "verify" && mutants.get(subject)?.tree;
  if (tree && (await replay(trace, tree)).verdict !== "pass")
    throw new Error(`${tool}'s counterexample to ${subject} also fails on ${tree}`);
}

function withinTwoSeconds(trial: Trial): Result {
  const flags = ["--seed", `${trial.seed}`, "--time", "2", "--json", "--out", join(OUT, "reports")];
  const start = performance.now();
  const { stdout, stderr } = spawnSync(
    process.execPath,
    ["dist/cli/main.js", "verify", trial.subject, ...flags],
    {
      cwd: ROOT,
      encoding: "utf8",
      maxBuffer: Infinity,
    },
  );
  const finalMs = Math.round(performance.now() - start);
  if (!stdout) throw new Error(`verify ${trial.subject} printed no report: ${stderr}`);
  const { counterexample }: Report = JSON.parse(stdout);
  if (!counterexample) return { ...trial, found: false };
  return {
    ...trial,
    found: true,
    finalMs,
    ...measured(counterexample),
    minimality: counterexample.minimality,
  };
}

function measured({ config, ops }: OpTrace): Pick<Result, "steps" | "length" | "config"> {
  return { steps: ops.length, length: lengthOf({ config, steps: ops.map(toStep) }), config };
}
