import type { Budget } from "../budget.ts";
import { shareOf, timeOr } from "../budget.ts";
import type { Found } from "../failure.ts";
import { tracesJob } from "../generate/jobs.ts";
import type { RunId } from "../generate/schedule.ts";
import { create } from "../operations/lifecycle.ts";
import { settle, type Task } from "../task.ts";
import type { Step, Trace } from "../trace.ts";
import type { WorkerPool } from "../workers/pool.ts";
import { perturb } from "./perturb.ts";
import { type Shrunk, shrink } from "./shrinker.ts";
import { afterReloading, inFreshProcesses } from "./testers.ts";

/**
 * How many earlier runs to put before the one that failed, and how many times. A run takes a few more steps than
 * its trace holds, so what builds up step by step may need them twice.
 */
const LOOKBACKS = [
  [0, 1],
  [8, 1],
  [64, 1],
  [512, 1],
  [512, 2],
] as const;
const STEPS_WITH_RELOADS = 300_000;
const STEPS_IN_FRESH_PROCESSES = 3000;
const SHARE_TO_PERTURB = 0.002;
const WALK = { seed: 1, tries: 2000 };

export interface Suspicion {
  /** The run that failed. */
  readonly run: Trace;
  /** Failed in a used process, and passed in a fresh one. */
  readonly tainted: Trace;
  readonly recentRuns: (count: number) => RunId[];
  /** It ended its process, which is too grave to leave unconfirmed for lack of time. */
  readonly isCrash: boolean;
  /** Told of the first trace that fails from a fresh start, before it is shrunk. */
  readonly onReproduced: (found: Found) => void;
}

/** Looks for a trace that fails from a fresh start, by putting the runs that came before a failure in front of it. */
export function* traceLeak(
  pool: WorkerPool,
  { run, tainted, recentRuns, isCrash, onReproduced }: Suspicion,
  budget: Budget,
): Task<Shrunk | undefined> {
  const reloadingCleans =
    pool.isCommand || (yield* afterReloading(pool)([tainted], budget.deadline)) === "all pass";
  const ways = [
    ...(reloadingCleans ? [{ test: afterReloading(pool), steps: STEPS_WITH_RELOADS }] : []),
    { test: inFreshProcesses(pool), steps: STEPS_IN_FRESH_PROCESSES },
  ];
  for (const { test, steps } of ways) {
    for (const [count, times] of LOOKBACKS) {
      const earlier = yield* settle(pool.run(0, tracesJob, recentRuns(count), () => ({})));
      const before = new Array<Trace[]>(times).fill("value" in earlier ? earlier.value : []).flat();
      const trial = yield* test([joined([run, ...before, run])], isCrash ? Infinity : budget.deadline);
      if (trial === "late") return undefined;
      if (trial === "all pass") continue;
      onReproduced(trial.found);
      const shrunk = yield* shrink(trial.found, pool.description, test, timeOr(budget, steps));
      if (!shrunk?.isIrreducible) return shrunk ?? { ...trial.found, isIrreducible: false };
      const forWalk = timeOr(shareOf(budget, 0.6), steps * SHARE_TO_PERTURB);
      const nearby = yield* perturb(shrunk, pool.description, test, forWalk, WALK);
      const shorter =
        nearby === shrunk ? undefined : yield* shrink(nearby, pool.description, test, timeOr(budget, steps));
      return shorter?.isIrreducible ? shorter : shrunk;
    }
  }
  return undefined;
}

function joined([first, ...rest]: readonly [Trace, ...Trace[]]): Trace {
  const steps = rest.flatMap(({ config, steps }): Step[] => [
    { name: create.name, args: [config] },
    ...steps,
  ]);
  return { config: first.config, steps: [...first.steps, ...steps] };
}
