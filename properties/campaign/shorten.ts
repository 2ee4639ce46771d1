import type { Crew } from "../isolation/crew.ts";
import type { Reduced } from "../reduce/reducer.ts";
import { lengthOf } from "../trace.ts";
import type { Budget } from "./budget.ts";
import type { OnProgress } from "./progress.ts";
import { Rivals } from "./rivals.ts";
import { isShortest, type Searched, searchShorter, whyNotSearchable } from "./shortest.ts";
import { boundsAround, widened } from "./shortest-bounds.ts";

export interface Shortened extends Reduced {
  readonly search?: Searched["search"];
  readonly whyNoSearch?: string;
}

// The budgets of a campaign that is counted in runs.
const STATES_AT_FIRST = 1500;
const STATES_AT_MOST = 20_000;

/** A longer trace is about size or cost, and nothing here would finish. */
const LONGEST_TRACE = 400;
/** No search gets deeper than this in seconds, so the time goes to rivals until the trace is as short. */
const LENGTH_WITHIN_REACH = 12;

/** Looks past an irreducible trace: first for a better rival, then among all shorter traces. */
export async function shortened(
  crew: Crew,
  start: Reduced,
  { budget, seed, onProgress }: { budget: Budget; seed: number; onProgress?: OnProgress },
): Promise<Shortened> {
  const { trace, failure } = start;
  if (lengthOf(trace) > LONGEST_TRACE) return { ...start, whyNoSearch: "the trace is too long" };
  const rivals = new Rivals(crew, { trace, failure, isIrreducible: true }, seed + 1, onProgress);
  const rounds = budget.isTimed ? { far: 40, near: 6 } : { far: 4, near: 4 };
  await rivals.compete(budget.part(0.9), (length) => (length > LENGTH_WITHIN_REACH ? rounds.far : 0));
  await rivals.compete(budget.part(0.25), (length) =>
    length > LENGTH_WITHIN_REACH ? 0 : Math.min(rounds.near, 2 * length),
  );

  const { best } = rivals;
  const obstacle = budget.isSpent ? "the time ran out" : await whyNotSearchable(crew, best);
  if (obstacle) return { ...best, whyNoSearch: obstacle };
  const allowance =
    best.trace.steps.length <= LENGTH_WITHIN_REACH
      ? budget.orStates(STATES_AT_MOST)
      : budget.part(0.2).orStates(STATES_AT_FIRST);
  const searched = await searchShorter(
    crew,
    best,
    boundsAround(crew.description, best.trace),
    allowance,
    onProgress,
  );
  if (!isShortest(searched)) return { ...best, search: searched.search };
  return { ...(await widen(crew, searched, budget, onProgress)), isIrreducible: true };
}

/** A wider search counts only if it gets as far as its own first failure. */
async function widen(
  crew: Crew,
  start: Searched,
  budget: Budget,
  onProgress?: OnProgress,
): Promise<Searched> {
  let proven = start;
  while (!budget.isSpent) {
    const bounds = widened(crew.description, proven.search.bounds, proven.trace.steps.length);
    const next =
      bounds && (await searchShorter(crew, proven, bounds, budget.orStates(STATES_AT_FIRST), onProgress));
    if (!next?.search.found?.isFirst) break;
    proven = next;
  }
  return proven;
}
