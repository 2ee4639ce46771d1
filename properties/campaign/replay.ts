import type { Config } from "../../spec/contract.ts";
import { decode, object } from "../decode.ts";
import { configsOf } from "../operations/lifecycle.ts";
import { counterexampleOf, reportOn } from "../report/assemble.ts";
import { stepsOf } from "../report/op-trace.ts";
import type { Counterexample, OpTrace, Report } from "../report/report.ts";
import { NO_STATS, opTraceCodec } from "../report/report.ts";
import type { Frame } from "../run/frames.ts";
import { recorded } from "../shrink/confirm.ts";
import { illegality } from "../subject/legality.ts";
import type { Target } from "../subject/target.ts";
import type { Trace } from "../trace.ts";
import { UsageError } from "../usage-error.ts";
import { WorkerPool } from "../workers/pool.ts";
import { type CommandOptions, type CommonOptions, commonFields, poolOptions } from "./options.ts";

type Options = CommonOptions & CommandOptions;

/** Of a longer trace, only the last steps are drawn. */
const MOST_FRAMES = 1000;

export function replayTrace(target: Target, trace: OpTrace, options: Options = {}): Promise<Report> {
  return replayTraces(target, [trace], options);
}

/** Runs each trace in a fresh process. The verdict is "fail" while any of them breaks any rule. */
export function replayTraces(
  target: Target,
  saved: readonly OpTrace[],
  options: Options = {},
): Promise<Report> {
  return withTraces(target, saved, { ...options, workers: 1 }, async (pool, traces) => {
    const counterexamples: Counterexample[] = [];
    const stats = { ...NO_STATS };
    for (const trace of traces) {
      const { found, frames, maxHeight } = await recorded(pool, { trace, fromStep: trace.steps.length - 1 });
      stats.steps += (found?.trace ?? trace).steps.length;
      stats.maxHeight = Math.max(stats.maxHeight, maxHeight);
      if (!found) continue;
      const counterexample = counterexampleOf(pool, {
        ...found,
        frames,
        isIrreducible: false,
        isConfirmed: true,
      });
      counterexamples.push(counterexample);
      options.onCounterexample?.(counterexample, frames);
    }
    return reportOn(target, pool, {
      verdict: counterexamples.length > 0 ? "fail" : "pass",
      counterexample: counterexamples[0],
      counterexamples: counterexamples.length > 1 ? counterexamples : undefined,
      stats,
    });
  });
}

/** The trees before the first step and after each that came back. */
export function framesOf(target: Target, saved: OpTrace, options: Options = {}): Promise<Frame[]> {
  return withTraces(target, [saved], { ...options, workers: 1 }, async (pool, [trace]) => {
    const fromStep = saved.ops.length - MOST_FRAMES;
    return (await recorded(pool, { trace: trace as Trace, fromStep, picturesOnly: true })).frames;
  });
}

/** Opens the subject under the configs that the traces use, after any that are given. */
export function withTraces<T>(
  target: Target,
  saved: readonly OpTrace[],
  options: Options & { readonly configs?: readonly Config[] },
  work: (pool: WorkerPool, traces: Trace[]) => Promise<T>,
): Promise<T> {
  decode(object({}, commonFields), options, "the options");
  for (const trace of saved) decode(opTraceCodec, trace, "the trace");
  const used = [
    ...(options.configs ?? []),
    ...saved.flatMap((trace) => configsOf({ config: trace.config, steps: stepsOf(trace) })),
  ];
  const configs = [...new Map(used.map((config) => [JSON.stringify(config), config])).values()];
  return WorkerPool.with(poolOptions(target, configs, options), (pool) => {
    const traces = saved.map((trace) => ({ config: trace.config, steps: stepsOf(trace, pool.description) }));
    for (const trace of traces) {
      const fault = illegality(pool.description, trace);
      if (fault) throw new UsageError(`the trace does not suit ${pool.description.name}: ${fault}`);
    }
    return work(pool, traces);
  });
}
