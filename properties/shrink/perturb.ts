import type { Budget } from "../budget.ts";
import type { Found } from "../failure.ts";
import { lengthOf } from "../operations/lifecycle.ts";
import { Random } from "../random.ts";
import type { Description } from "../subject/description.ts";
import { illegality } from "../subject/legality.ts";
import type { Task } from "../task.ts";
import type { Trace } from "../trace.ts";
import type { Tester } from "../workers/attempts.ts";
import {
  addStep,
  aimElsewhere,
  type Change,
  dropOne,
  moveKey,
  moveStep,
  reconfigure,
  regrow,
  resize,
  sortSteps,
} from "./changes.ts";
import { isLess, rankOf } from "./measure.ts";

// An irreducible trace can still be far from the shortest: no one step can go until others have moved.
// So walk among failing traces of about the same length, and at each try to drop something.

const BATCH = 8;
/** How much longer than the shortest so far a trace on the walk may be. */
const SLACK = 2;

const CHANGES = [
  [moveStep, 4],
  [sortSteps, 2],
  [regrow, 1],
  [aimElsewhere, 3],
  [moveKey, 2],
  [addStep, 1],
  [resize, 3],
  [reconfigure, 1],
] as const;

export interface Walk {
  readonly seed: number;
  /** It ends after this many neighbours without a gain. */
  readonly tries: number;
}

/** The failing trace of the lowest rank that a walk meets. */
export function* perturb(
  start: Found,
  description: Description,
  test: Tester,
  budget: Budget,
  { seed, tries }: Walk,
): Task<Found> {
  const random = new Random(seed);
  let current = start;
  let shortest = start;
  for (let idle = 0, stepsSpent = 0; idle < tries && stepsSpent < budget.count; ) {
    const longest = lengthOf(shortest.trace) + SLACK;
    // Changes that keep the length succeed far more often, so they come last in a batch.
    const traces = Array.from({ length: BATCH }, (_, i) =>
      neighbour(current.trace, description, random, i < BATCH / 2),
    )
      .filter((trace) => trace !== undefined)
      .filter((trace) => lengthOf(trace) <= longest);
    const trial = yield* test(traces, budget.deadline, "sparse");
    if (trial === "late" || Date.now() >= budget.deadline) break;
    const tried = trial === "all pass" ? BATCH : (trial.index ?? 0) + 1;
    idle += tried;
    stepsSpent += tried * longest;
    if (trial === "all pass") continue;
    current = trial.found;
    if (!isLess(rankOf(description, current.trace), rankOf(description, shortest.trace))) continue;
    shortest = current;
    idle = 0;
  }
  return shortest;
}

function neighbour(
  trace: Trace,
  description: Description,
  random: Random,
  drops: boolean,
): Trace | undefined {
  const changes = Array.from({ length: random.between(drops ? 0 : 1, 2) }, () => random.weighted(CHANGES));
  const drop = drops ? new Array<Change>(random.pick([1, 1, 1, 2, 3])).fill(dropOne) : [];
  let changed = trace;
  for (const change of [...changes, ...drop]) {
    if (changed.steps.length > 0) changed = change(changed, description, random) ?? changed;
  }
  return changed === trace || illegality(description, changed) ? undefined : changed;
}
