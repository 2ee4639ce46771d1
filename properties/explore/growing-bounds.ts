import type { Config } from "../../spec/contract.ts";
import type { Budget } from "../budget.ts";
import { clone } from "../operations/lifecycle.ts";
import type { OnProgress } from "../progress.ts";
import { searchProgress } from "../progress.ts";
import { type Description, explorableOperationsOf, sizesUnder } from "../subject/description.ts";
import type { WorkerPool } from "../workers/pool.ts";
import { ARGUMENT_LIMITS, type EntrySize } from "./bounds.ts";
import { type Exploration, exhaust, type Request } from "./exhaust.ts";

/** A search that follows one tree. It has no bound on keys yet. */
export function oneTreeRequest(
  description: Description,
  config: Config,
  entrySizes: readonly EntrySize[],
  onProgress: OnProgress | undefined,
): Request {
  const operations = explorableOperationsOf(description).filter((name) => name !== clone.name);
  return {
    bounds: { config, operations, entrySizes, ...ARGUMENT_LIMITS },
    countsSituations: true,
    mayClone: true,
    onProgress: searchProgress("exploring", onProgress),
  };
}

export function withMaxKeys(
  description: Description,
  request: Request,
  maxKeys: number | undefined,
): Request {
  const { maxEntries } = sizesUnder(description, request.bounds.config);
  const maxBuildEntries = Math.min(maxKeys ?? ARGUMENT_LIMITS.maxListItems, maxEntries);
  const limits = {
    ...(maxKeys !== undefined && { maxKeys }),
    ...(description.builds && { maxBuildEntries }),
  };
  return { ...request, bounds: { ...request.bounds, ...limits } };
}

const FIRST_BOUND = 2;
/** If two keys give more states than this, states are not merging, and no bound will close. */
const MOST_STATES_OF_THE_FIRST = 400;

/**
 * Exhausts ever larger bounds on the number of keys, and returns the last search that closed or the first that failed.
 * Where none closes, it covers all traces up to some length instead.
 */
export async function closeGrowingBounds(
  pool: WorkerPool,
  request: Request,
  { deadline, count: states }: Budget,
): Promise<Exploration> {
  const search = (maxKeys: number | undefined, most: number): Promise<Exploration> =>
    exhaust(
      pool,
      { ...withMaxKeys(pool.description, request, maxKeys), checksLightly: true },
      { deadline, count: most },
    );
  let closed = await search(FIRST_BOUND, Math.min(states, MOST_STATES_OF_THE_FIRST));
  if (!closed.complete && (closed.found || !closed.trusted || Date.now() >= deadline)) return closed;
  if (!closed.complete) return search(undefined, states);

  const { maxEntries } = sizesUnder(pool.description, closed.bounds.config);
  for (
    let maxKeys = FIRST_BOUND, stride = 2, left = states - closed.states;
    maxKeys < maxEntries && Date.now() < deadline;
  ) {
    maxKeys += stride;
    const next = await search(maxKeys, left);
    if (next.found || !next.trusted) return next;
    if (!next.complete || next.states === closed.states) break;
    // Aim at three times the states, so that the earlier searches cost little beside the last.
    const growthPerKey = (next.states / closed.states) ** (1 / stride);
    stride = Math.max(1, Math.min(maxKeys, Math.round(Math.log(3) / Math.log(growthPerKey))));
    left -= next.states;
    closed = next;
  }
  return closed;
}
