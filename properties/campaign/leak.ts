import type { Crew } from "../isolation/crew.ts";
import { perturb } from "../reduce/perturb.ts";
import { type Reduced, reduce } from "../reduce/reducer.ts";
import { settle, type Task } from "../runner/task.ts";
import type { Step, Trace } from "../trace.ts";
import type { RunId } from "../workload/workload.ts";
import type { Budget } from "./budget.ts";
import { afterReloading, inFreshProcesses } from "./testers.ts";

/** How many earlier runs to put before the one that failed. */
const LOOKBACKS = [0, 8, 64, 512];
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
}

/** Looks for a trace that fails from a fresh start, by putting the runs that came before a failure in front of it. */
export function* traceLeak(
  crew: Crew,
  { run, tainted, recentRuns }: Suspicion,
  budget: Budget,
): Task<Reduced | undefined> {
  const reloadingCleans =
    crew.isCommand || (yield* afterReloading(crew)([tainted], budget.end)) === "all pass";
  const ways = [
    ...(reloadingCleans ? [{ test: afterReloading(crew), steps: STEPS_WITH_RELOADS }] : []),
    { test: inFreshProcesses(crew), steps: STEPS_IN_FRESH_PROCESSES },
  ];
  for (const { test, steps } of ways) {
    for (const count of LOOKBACKS) {
      const earlier = yield* settle(crew.run(0, "traces", recentRuns(count), () => ({})));
      const trial = yield* test(
        [joined([run, ...("value" in earlier ? earlier.value : []), run])],
        budget.end,
      );
      if (trial === "late") return undefined;
      if (trial === "all pass") continue;
      const reduced = yield* reduce(trial.found, crew.description, test, budget.orSteps(steps));
      if (!reduced?.isIrreducible) return reduced ?? { ...trial.found, isIrreducible: false };
      const effort = budget.part(0.6).orSteps(steps * SHARE_TO_PERTURB);
      const nearby = yield* perturb(reduced, crew.description, test, effort, WALK);
      const shorter =
        nearby === reduced ? undefined : yield* reduce(nearby, crew.description, test, budget.orSteps(steps));
      return shorter?.isIrreducible ? shorter : reduced;
    }
  }
  return undefined;
}

function joined([first, ...rest]: readonly [Trace, ...Trace[]]): Trace {
  const steps = rest.flatMap(({ config, steps }): Step[] => [{ name: "create", args: [config] }, ...steps]);
  return { config: first.config, steps: [...first.steps, ...steps] };
}
