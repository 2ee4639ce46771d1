import type { Budget } from "../budget.ts";
import type { Found } from "../failure.ts";
import { lengthOf } from "../operations/lifecycle.ts";
import type { Description } from "../subject/description.ts";
import type { Task } from "../task.ts";
import type { Tester } from "../workers/attempts.ts";
import { testerOn } from "../workers/attempts.ts";
import type { Job } from "../workers/job.ts";
import { isLess, type Measure, rankOf } from "./measure.ts";
import { perturb, type Walk } from "./perturb.ts";
import { type Shrunk, shorten, shrink } from "./shrinker.ts";

/** One piece of work on a failure, as plain data, so that it can be done in any process. */
export interface ShrinkTask {
  readonly found: Found;
  readonly budget: Budget;
  /** Only steps are dropped, and the result is not irreducible. */
  readonly onlyShortens?: boolean;
  /** A walk comes first, and where it ends is shrunk only if that ranks below `toBeat`. */
  readonly restart?: { readonly walk: Walk; readonly budget: Budget; readonly toBeat: Measure };
}

export function* runShrinkTask(
  { found, budget, onlyShortens, restart }: ShrinkTask,
  description: Description,
  test: Tester,
): Task<Shrunk | undefined> {
  if (onlyShortens) return { ...(yield* shorten(found, description, test, budget)), isIrreducible: false };
  if (!restart) return yield* shrink(found, description, test, budget);
  const start = yield* shorten(found, description, test, restart.budget);
  const end = yield* perturb(start, description, test, restart.budget, restart.walk);
  const isBetter = isLess(rankOf(description, end.trace), restart.toBeat);
  return isBetter ? yield* shrink(end, description, test, budget) : undefined;
}

/** Thousands of attempts, with no message for each. The first that stalls or crashes ends it with nothing gained. */
export const shrinkJob: Job<ShrinkTask, Shrunk | undefined> = {
  name: "shrink",
  run(context, task) {
    const { harness } = context;
    return context.watch(
      () => runShrinkTask(task, harness.description, testerOn(harness)),
      lengthOf(task.found.trace),
    );
  },
};
