import fc from "fast-check";
import type { Failure, Found } from "../../properties/failure.ts";
import type { Harness } from "../../properties/run/harness.ts";
import { Session } from "../../properties/run/session.ts";
import { sizesUnder } from "../../properties/subject/description.ts";
import type { Task } from "../../properties/task.ts";
import type { Step } from "../../properties/trace.ts";
import { anyRun, buildStep, modelOf, type Run, type Style } from "./commands.ts";

export interface Baseline {
  readonly style: Style;
  readonly seed: number;
  readonly runs: number;
  /** No new run starts after this, and no further shrinking. */
  readonly timeMs: number;
  /** Called with the first failure, and with each that shrinking accepts. */
  onFailure(found: Found): void;
}

class Violated extends Error {}

export interface Work {
  steps: number;
  /** The snapshots that the rules were checked on. */
  snapshots: number;
}

/** Runs fast-check in this process. */
export function runBaseline(harness: Harness, { style, seed, runs, timeMs, onFailure }: Baseline): Work {
  const work = { steps: 0, snapshots: 0 };
  const holds = (run: Run): void => {
    const session = new Session(harness, run.config);
    const judge = (task: Task<Failure | undefined>): void => {
      const failure = finish(task);
      if (!failure) return;
      onFailure(session.found(failure));
      throw new Violated(failure.message);
    };
    const take = (step: Step): void => {
      if (!session.allows(step)) return;
      judge(session.step(step));
      work.steps++;
      if (!step.unchecked) work.snapshots += session.states.length;
    };
    const model = modelOf(run, harness.description);
    if (run.built) take(buildStep(run.built, model, sizesUnder(harness.description, run.config)));
    else judge(session.begin());
    fc.modelRun(() => ({ model, real: { take } }), run.commands);
  };
  const { errorInstance } = fc.check(fc.property(anyRun(harness.description, style), holds), {
    seed,
    numRuns: runs,
    interruptAfterTimeLimit: timeMs,
  });
  if (errorInstance && !(errorInstance instanceof Violated)) throw errorInstance;
  return work;
}

function finish<T>(task: Task<T>): T {
  for (;;) {
    const next = task.next();
    if (next.done) return next.value;
    if (next.value) throw new TypeError("the baseline takes only synchronous subjects");
  }
}
