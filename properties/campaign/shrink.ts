import { until } from "../budget.ts";
import { kindOf } from "../failure.ts";
import { counterexampleOf, reportOn } from "../report/assemble.ts";
import type { Counterexample, Report } from "../report/report.ts";
import { counterexamplesOf, NO_STATS } from "../report/report.ts";
import { confirm } from "../shrink/confirm.ts";
import { type Finding, investigate } from "../shrink/investigate.ts";
import type { Target } from "../subject/target.ts";
import { UsageError } from "../usage-error.ts";
import type { CommandOptions, CommonOptions } from "./options.ts";
import { withTraces } from "./replay.ts";

interface ShrinkOptions extends CommonOptions, CommandOptions {
  readonly timeSeconds: number;
  /** For the restarts. */
  readonly seed: number;
}

/** Goes on reducing the counterexamples of a saved report, each in its share of the time. */
export function shrinkReport(target: Target, saved: Report, options: ShrinkOptions): Promise<Report> {
  const { timeSeconds, seed, startedAt = Date.now(), onProgress } = options;
  const before = counterexamplesOf(saved);
  if (before.length === 0)
    throw new UsageError(`the report has no \`counterexample\` to shrink; its verdict is "${saved.verdict}"`);
  const configs = saved.coverage?.configs.map(({ config }) => config);

  return withTraces(target, before, { ...options, configs }, async (pool, traces) => {
    const reportOf = (all: readonly Counterexample[]): Report =>
      reportOn(target, pool, {
        verdict: "fail",
        seed: saved.seed,
        shards: saved.shards,
        stats: saved.stats,
        coverage: saved.coverage,
        notes: saved.notes,
        counterexample: all[0],
        counterexamples: saved.counterexamples && all,
      });
    const done: Counterexample[] = [];
    for (const [i, trace] of traces.entries()) {
      const found = await confirm(pool, trace);
      if (!found) continue;
      const msLeft = startedAt + 1000 * timeSeconds - Date.now();
      const onBetter = (finding: Finding): void =>
        options.onInterim?.(reportOf([...done, counterexampleOf(pool, finding), ...before.slice(i + 1)]));
      const budget = until(Date.now() + msLeft / (traces.length - i));
      const finding = await investigate(pool, found, {
        budget,
        seed,
        recentRuns: () => [],
        onProgress,
        onBetter,
      });
      if (!finding) continue;
      const counterexample = counterexampleOf(pool, finding);
      done.push({ ...counterexample, leaksState: counterexample.leaksState ?? before[i]?.leaksState });
      pool.known.push(kindOf(finding.failure));
      options.onCounterexample?.(counterexample, finding.frames);
    }
    if (done.length > 0) return reportOf(done);
    const steps = traces.reduce((sum, { steps }) => sum + steps.length, 0);
    return reportOn(target, pool, { verdict: "pass", stats: { ...NO_STATS, steps } });
  });
}
