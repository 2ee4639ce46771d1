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

/** Rounds without a gain, after which the rivals have had their chance. */
const PATIENCE = { beyondReach: 40, beforeSearch: 4, afterProof: 24, withoutClock: 4 };

interface Terms {
  readonly budget: Budget;
  readonly seed: number;
  readonly onProgress?: OnProgress;
}

/** Looks past an irreducible trace: first for a better rival, then among all shorter traces. */
export async function shortened(crew: Crew, start: Reduced, terms: Terms): Promise<Shortened> {
  const { budget, seed, onProgress } = terms;
  if (lengthOf(start.trace) > LONGEST_TRACE) return { ...start, whyNoSearch: "the trace is too long" };
  const rounds = (wanted: number): number =>
    budget.isTimed ? wanted : Math.min(wanted, PATIENCE.withoutClock);
  const isFar = (length: number): boolean => length > LENGTH_WITHIN_REACH;
  const rivals = new Rivals(crew, start, seed + 1, onProgress);
  await rivals.compete(budget.part(0.9), (length) => (isFar(length) ? rounds(PATIENCE.beyondReach) : 0));
  await rivals.compete(budget.part(0.2), (length) =>
    isFar(length) ? 0 : Math.min(PATIENCE.beforeSearch, length),
  );

  for (let round = 2, best = rivals.best; ; round++) {
    const searched = await search(crew, best, terms);
    if (typeof searched === "string") return { ...best, whyNoSearch: searched };
    if (!isShortest(searched)) return { ...best, search: searched.search };
    // A proof covers one config and some sizes. Others may allow a shorter trace yet.
    const { trace, failure } = searched;
    const challengers = new Rivals(crew, { trace, failure, isIrreducible: true }, seed + round, onProgress);
    if (!challengers.isCostly)
      await challengers.compete(budget.part(0.4), (length) =>
        rounds(Math.min(PATIENCE.afterProof, 4 * (length - 2))),
      );
    best = challengers.best;
    if (lengthOf(best.trace) >= lengthOf(trace))
      return { ...(await widen(crew, searched, terms)), isIrreducible: true };
  }
}

/** Returns a string if there can be no search: why not. */
async function search(crew: Crew, best: Reduced, { budget, onProgress }: Terms): Promise<Searched | string> {
  const obstacle = budget.isSpent ? "the time ran out" : await whyNotSearchable(crew, best);
  const allowance =
    best.trace.steps.length <= LENGTH_WITHIN_REACH
      ? budget.orStates(STATES_AT_MOST)
      : budget.part(0.2).orStates(STATES_AT_FIRST);
  return (
    obstacle ?? searchShorter(crew, best, boundsAround(crew.description, best.trace), allowance, onProgress)
  );
}

/** A wider search counts only if it gets as far as its own first failure. */
async function widen(crew: Crew, start: Searched, { budget, onProgress }: Terms): Promise<Searched> {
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
