import type { Budget } from "../budget.ts";
import { isPast, isTimed, shareOf, timeOr } from "../budget.ts";
import { isShorter } from "../failure.ts";
import { lengthOf } from "../operations/lifecycle.ts";
import type { OnProgress } from "../progress.ts";
import type { WorkerPool } from "../workers/pool.ts";
import { isAboutLengths } from "./pattern.ts";
import { Restarts } from "./restarts.ts";
import { isShortest, type Searched, searchShorter, whyNotSearchable } from "./shortest.ts";
import { boundsAround, widened } from "./shortest-bounds.ts";
import { LONG_TRACE, type Shrunk } from "./shrinker.ts";

export interface Shortened extends Shrunk {
  readonly search?: Searched["search"];
  readonly whyNoSearch?: string;
}

// The budgets of a campaign that is counted in runs.
const STATES_AT_FIRST = 1500;
const STATES_AT_MOST = 20_000;
const TRANSITIONS_A_STATE = 8;

/** A longer trace is about size or cost, and nothing here would finish. */
const LONGEST_TRACE = 400;
/** No search gets deeper than this in seconds, so the time goes to restarts until the trace is as short. */
const LENGTH_WITHIN_REACH = 12;

/** Rounds without a gain, after which the restarts have had their chance. */
const PATIENCE = { beyondReach: 40, beforeSearch: 4, afterSearch: 24, withoutClock: 4 };

interface ShrinkOptions {
  readonly budget: Budget;
  readonly seed: number;
  readonly onProgress?: OnProgress;
  readonly onBetter: (best: Shrunk) => void;
}

/** Looks past an irreducible trace: first by restarts, then among all shorter traces. */
export async function shortened(pool: WorkerPool, start: Shrunk, options: ShrinkOptions): Promise<Shortened> {
  const { budget, seed, onBetter } = options;
  if (lengthOf(start.trace) > LONGEST_TRACE) return { ...start, whyNoSearch: "the trace is too long" };
  // A restart would trade a few keys for ever longer ones, and a budget in steps does not count bytes.
  if (lengthOf(start.trace) > LONG_TRACE && isAboutLengths(start, pool.description))
    return { ...start, whyNoSearch: "the trace has too many keys" };
  const rounds = (wanted: number): number =>
    isTimed(budget) ? wanted : Math.min(wanted, PATIENCE.withoutClock);
  const isFar = (length: number): boolean => length > LENGTH_WITHIN_REACH;
  const patienceAfterSearch = (length: number): number =>
    rounds(Math.min(PATIENCE.afterSearch, 4 * (length - 2)));
  const restarts = new Restarts(pool, start, seed + 1, onBetter);
  await restarts.repeat(shareOf(budget, 0.9), (length) => (isFar(length) ? rounds(PATIENCE.beyondReach) : 0));
  await restarts.repeat(shareOf(budget, 0.5), (length) =>
    isFar(length) ? 0 : Math.min(PATIENCE.beforeSearch, length),
  );

  for (let round = 2, best = restarts.best; ; round++) {
    const searched = await search(pool, best, options);
    if (typeof searched !== "string" && !isShortest(searched) && isShorter(searched, best)) {
      // A random trace refuted the search, and takes the place of the counterexample.
      const refutation = { trace: searched.trace, failure: searched.failure, isIrreducible: false };
      onBetter(refutation);
      best = (await new Restarts(pool, refutation, seed + round, onBetter).shrink(budget)) ?? refutation;
      if (best.isIrreducible) continue;
      return best;
    }
    if (typeof searched === "string" || !isShortest(searched)) {
      // A shorter trace is worth more than a proof, so time that the search leaves goes back to the restarts.
      const again = new Restarts(pool, best, seed + round, onBetter);
      if (isTimed(budget) && !again.isCostly) await again.repeat(shareOf(budget, 0.8), patienceAfterSearch);
      if (again.best === best)
        return typeof searched === "string"
          ? { ...best, whyNoSearch: searched }
          : { ...best, search: searched.search };
      best = again.best;
      continue;
    }
    // A proof covers one config and some sizes. Others may allow a shorter trace yet.
    const { trace, failure } = searched;
    onBetter({ trace, failure, isIrreducible: true });
    const further = new Restarts(pool, { trace, failure, isIrreducible: true }, seed + round, onBetter);
    if (!further.isCostly) await further.repeat(shareOf(budget, 0.4), patienceAfterSearch);
    best = further.best;
    if (lengthOf(best.trace) >= lengthOf(trace)) {
      const widest = await widen(pool, searched, options);
      return { ...widest, isIrreducible: isShortest(widest) };
    }
  }
}

/** Returns a string if there can be no search: why not. */
async function search(
  pool: WorkerPool,
  best: Shrunk,
  { budget, onProgress }: ShrinkOptions,
): Promise<Searched | string> {
  if (pool.isStopped) return "the run was interrupted";
  const obstacle = isPast(budget) ? "the time ran out" : await whyNotSearchable(pool, best);
  if (obstacle && !isPast(budget) && !(await pool.attempt(best.trace)))
    return "the failure does not come again in a process that has run other traces";
  const forSearch =
    best.trace.steps.length <= LENGTH_WITHIN_REACH
      ? toSearch(budget, STATES_AT_MOST)
      : toSearch(shareOf(budget, 0.2), STATES_AT_FIRST);
  return (
    obstacle ??
    searchShorter(pool, best, boundsAround(pool.description, best.trace), forSearch, { onProgress })
  );
}

/** A search for a shorter trace is given up early if it cannot finish. */
function toSearch(budget: Budget, states: number): Budget {
  return {
    ...timeOr(budget, states),
    transitions: isTimed(budget) ? Infinity : TRANSITIONS_A_STATE * states,
  };
}

/** A wider search counts only if it gets as far as its own first failure. */
async function widen(
  pool: WorkerPool,
  start: Searched,
  { budget, onProgress }: ShrinkOptions,
): Promise<Searched> {
  let proven = start;
  while (!isPast(budget) && !pool.isStopped) {
    const bounds = widened(pool.description, proven.search.bounds, proven.trace.steps.length);
    const next =
      bounds &&
      (await searchShorter(pool, proven, bounds, toSearch(budget, STATES_AT_FIRST), {
        onProgress,
        checksLightly: true,
      }));
    if (next && !next.search.found?.isFirst && isShorter(next, proven)) return next;
    if (!next?.search.found?.isFirst) break;
    proven = next;
  }
  return proven;
}
