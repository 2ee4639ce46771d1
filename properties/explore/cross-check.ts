import type { Budget } from "../budget.ts";
import { type Found, isShorter } from "../failure.ts";
import type { WorkerPool } from "../workers/pool.ts";
import { refuteJob, walkJob } from "./jobs.ts";
import type { SearchOptions } from "./method.ts";
import { Search } from "./search.ts";
import type { Walks } from "./walk.ts";

/** What was seen when a search's claim was put to the test. */
export interface CrossCheck {
  /** States that random walks came to again. */
  visits: number;
  /** Random traces with concrete keys. Undefined if there were some to try, and none could be. */
  traces: number | undefined;
  hidesState: boolean;
  dependsOnKeys: boolean;
  /** A failure that the search should have met. */
  found?: Found;
}

export const noCrossCheck = (): CrossCheck => ({
  visits: 0,
  traces: 0,
  hidesState: false,
  dependsOnKeys: false,
});

/** The steps that random traces take, in proportion to the search's transitions. Unread state calls for more. */
const REFUTING_STEPS = {
  whole: { aTransition: 1, least: 2000, most: 100_000 },
  unread: { aTransition: 10, least: 5000, most: 100_000 },
};
/** A light check takes this share of them, and so does one of a subject that answers from another process. */
const LIGHT_SHARE = 1 / 5;
/** There are few short traces. No more steps are taken than this to the power of their length. */
const STEPS_BY_LENGTH = 7;

const TRANSITIONS_WITH_DELETED_KEYS = 6000;

export async function crossCheck(
  pool: WorkerPool,
  options: SearchOptions,
  search: Search,
  { deadline }: Budget,
  isLight: boolean,
): Promise<CrossCheck> {
  const check = noCrossCheck();
  const isClosed = !search.halt && options.bounds.maxSteps === undefined;
  if (!isClosed && search.depth === 0) return check;
  const { aTransition, least, most } = REFUTING_STEPS[options.unread.length > 0 ? "unread" : "whole"];
  const share = (isLight ? LIGHT_SHARE : 1) * (pool.isCommand ? LIGHT_SHARE : 1);
  const longest = isClosed ? Infinity : search.depth;
  const wanted = Math.max(least, Math.min(most, aTransition * search.tally.steps));
  const steps = Math.min(share * wanted, STEPS_BY_LENGTH ** longest);
  const usual = isClosed ? 3 * search.depth + 10 : longest;
  // Always two halves, so that the result does not depend on the number of workers.
  const refutations = await Promise.all(
    [0, 1].map((seed) => {
      const attempts = { bounds: options.bounds, seed, steps: steps / 2, longest, usual, deadline };
      return pool.runPatiently(seed % pool.size, refuteJob, attempts, Infinity);
    }),
  );
  let traces = 0;
  for (const outcome of refutations) {
    const result = "value" in outcome ? outcome.value : { traces: 0, found: undefined, ...outcome };
    traces += result.traces;
    if (isShorter(result.found, check.found)) check.found = result.found;
  }
  check.traces = traces > 0 ? traces : undefined;
  if (options.unread.length > 0 && options.identity !== "sequence" && !check.found) {
    const movesAState = search.tally.steps / Math.max(1, search.expanded);
    const count = Math.ceil((isLight ? LIGHT_SHARE : 1) * (TRANSITIONS_WITH_DELETED_KEYS / movesAState));
    check.found = await searchWithDeletedKeys(pool, options, longest, { deadline, count });
  }
  if (!check.found)
    await spotCheck(pool, options, search, check, deadline, isLight || search.halt !== undefined);
  return check;
}

/**
 * Unread state is mostly what a delete left behind, and the search merges that path with one that never had the key.
 * This one keeps the two apart, as deep as a small budget allows.
 */
async function searchWithDeletedKeys(
  pool: WorkerPool,
  options: SearchOptions,
  longest: number,
  budget: Budget,
): Promise<Found | undefined> {
  const bounds = { ...options.bounds, maxSteps: longest === Infinity ? undefined : longest };
  const finer = { ...options, bounds, remembersKeys: true, countsSituations: false, reach: undefined };
  const { halt } = await new Search(pool, finer, budget).run(false);
  const found = halt && "found" in halt ? halt.found : undefined;
  return found && (found.failure.fatal ? found : await pool.attempt(found.trace));
}

async function spotCheck(
  pool: WorkerPool,
  options: SearchOptions,
  { table, expanded, halt, depth }: Search,
  check: CrossCheck,
  deadline: number,
  isLight: boolean,
): Promise<void> {
  // A walk stays within what the search covered, so any failure that it meets was missed.
  const isClosed = !halt && options.bounds.maxSteps === undefined;
  const length = isClosed ? Math.max(60, 3 * depth) : depth;
  if (length < (pool.description.creates ? 1 : 2) || expanded === 0) return;
  const visits = isLight
    ? 12
    : isClosed
      ? Math.min(300, 16 + Math.min(74, expanded >> 1) + (expanded >> 8))
      : 24;
  // One walker replays every move, which tests the checkpoints too. That is slow, so it goes less far if they were used.
  const share = options.branching === "restore" ? 1 / 4 : 1;
  const walkers: Walks[] = [
    { options: { ...options, branching: "replay" }, seed: 0, visits: Math.ceil(share * visits), length },
    { options, seed: 1, visits, length },
  ];
  const outcomes = await Promise.all(
    walkers.map((walks, i) => pool.runPatiently(i % pool.size, walkJob, walks, deadline)),
  );
  for (const outcome of outcomes) {
    const found = "value" in outcome ? outcome.value.found : "found" in outcome ? outcome.found : undefined;
    check.found ??= found && (found.failure.fatal ? found : await pool.attempt(found.trace));
    if (!("value" in outcome)) continue;
    const { visited, dependsOnKeys, hidesState } = outcome.value;
    check.dependsOnKeys ||= dependsOnKeys;
    check.hidesState ||= hidesState || (found !== undefined && !check.found);
    check.visits += visited.length;
    for (const [high = 0, low = 0, digest] of visited) {
      if (high === 0 && low === 0) continue;
      const state = table.find(high, low);
      check.hidesState ||= state < 0 || (state < expanded && table.digestOf(state) !== digest);
    }
  }
}
