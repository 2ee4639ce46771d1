// The program of one trial. It tells what it finds as it goes, since a subject may hang or end it.

import { writeSync } from "node:fs";
import { targetOf } from "../../api/targets.ts";
import { verify } from "../../api/verifier.ts";
import { opTraceOf } from "../../properties/report/op-trace.ts";
import type { Minimality, OpTrace } from "../../properties/report/report.ts";
import type { Harness } from "../../properties/run/harness.ts";
import type { Work } from "./baseline.ts";
import type { Style } from "./commands.ts";

export type Assignment = { readonly subject: string; readonly seed: number } & (
  | { readonly tool: "verify" | Style; readonly task: "detect" }
  | { readonly tool: "verify" | "tuned"; readonly task: "speed"; readonly workers: number }
);

export interface News {
  readonly failed?: true;
  readonly counterexample?: OpTrace & { readonly minimality?: Minimality };
  readonly perSecond?: Work;
}

const RUNS = 1000;
/** On its one core, fast-check gets the work that `verify` gets on two by default. */
const BUDGET_MS = 10_000;
const SPEED_MS = 3000;

const assignment: Assignment = JSON.parse(process.argv[2] as string);
const { subject, seed, tool } = assignment;
const contextOptions = { target: targetOf(subject), loadTimeoutMs: 60_000 };

function tell(news: News): void {
  const line = Buffer.from(`${JSON.stringify(news)}\n`);
  // The event loop gets no turn while fast-check runs.
  for (let sent = 0; sent < line.length; ) sent += writeSync(3, line, sent);
}

async function harnessHere(): Promise<Harness> {
  const { WorkerContext } = await import("../../properties/workers/context.ts");
  return (await WorkerContext.open(contextOptions)).harness;
}

async function detectByVerify(): Promise<void> {
  const { counterexample } = await verify(subject, {
    seed,
    onProgress: ({ phase }) => phase === "reducing" && tell({ failed: true }),
  });
  if (counterexample) tell({ failed: true, counterexample });
}

async function detectByFastCheck(style: Style): Promise<void> {
  const { runBaseline } = await import("./baseline.ts");
  const harness = await harnessHere();
  runBaseline(harness, {
    style,
    seed,
    runs: RUNS,
    timeMs: BUDGET_MS,
    onFailure: ({ trace }) => tell({ failed: true, counterexample: opTraceOf(harness.description, trace) }),
  });
}

async function perSecond(work: () => Work | Promise<Work>): Promise<void> {
  const start = performance.now();
  const { steps, snapshots } = await work();
  const seconds = (performance.now() - start) / 1000;
  tell({ perSecond: { steps: steps / seconds, snapshots: snapshots / seconds } });
}

async function speedOfVerify(workers: number): Promise<void> {
  const { WorkerPool } = await import("../../properties/workers/pool.ts");
  const { RandomSearch } = await import("../../properties/generate/random-search.ts");
  const { until } = await import("../../properties/budget.ts");
  await WorkerPool.with({ ...contextOptions, workers, stepTimeoutMs: 60_000 }, (pool) =>
    perSecond(async () => {
      const randomSearch = new RandomSearch(
        pool,
        { seed, configs: [...pool.description.configs.keys()] },
        Infinity,
      );
      if (await randomSearch.find(until(Date.now() + SPEED_MS))) throw new Error(`${subject} failed`);
      return { steps: randomSearch.tally.steps, snapshots: randomSearch.tally.snapshots };
    }),
  );
}

async function speedOfFastCheck(): Promise<void> {
  const { runBaseline } = await import("./baseline.ts");
  const harness = await harnessHere();
  const onFailure = (): never => {
    throw new Error(`${subject} failed`);
  };
  await perSecond(() =>
    runBaseline(harness, { style: "tuned", seed, runs: 1e9, timeMs: SPEED_MS, onFailure }),
  );
}

if (assignment.task === "speed")
  await (tool === "verify" ? speedOfVerify(assignment.workers) : speedOfFastCheck());
else await (tool === "verify" ? detectByVerify() : detectByFastCheck(tool));
