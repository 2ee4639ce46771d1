import type { Config } from "../../spec/contract.ts";
import type { Budget } from "../budget.ts";
import { treeNumber } from "../operations/argument-kinds.ts";
import { namesCursor, openCursor } from "../operations/cursors.ts";
import { createAnother } from "../operations/lifecycle.ts";
import type { Declaration } from "../operations/operation.ts";
import { tableOf } from "../operations/table.ts";
import type { OnProgress } from "../progress.ts";
import { searchProgress } from "../progress.ts";
import { type Description, sizesUnder } from "../subject/description.ts";
import type { WorkerPool } from "../workers/pool.ts";
import { ARGUMENT_LIMITS, type EntrySize } from "./bounds.ts";
import { type Exploration, exhaust, type Request } from "./exhaust.ts";

/** A search that follows one tree, or two if an operation takes another. It has no bound on keys yet. */
export function requestFor(
  description: Description,
  config: Config,
  entrySizes: readonly EntrySize[],
  onProgress: OnProgress | undefined,
  maxCursors = 1,
): Request {
  const { all } = tableOf(description);
  const takesTree = all.some(({ args }) => args.includes(treeNumber));
  const isWanted = (operation: Declaration): boolean =>
    operation.effect === "clones"
      ? takesTree && (operation === createAnother || !all.includes(createAnother))
      : maxCursors > 0 || !namesCursor(operation);
  const wanted = all.filter(isWanted);
  const handles = { ...(takesTree && { maxClones: 1 }), ...(wanted.includes(openCursor) && { maxCursors }) };
  return {
    bounds: {
      config,
      operations: wanted.map(({ name }) => name),
      entrySizes,
      ...ARGUMENT_LIMITS,
      ...handles,
    },
    changingQueries: [],
    countsSituations: true,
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
/** If two keys give more states than this, no bound will close. */
const MOST_STATES_OF_THE_FIRST = 1000;

/** The states of a search that closed, if need be by leaving out the fields that only grow. */
export const statesWhenClosed = ({ complete, trusted, states, growing }: Exploration): number | undefined =>
  complete ? states : trusted ? growing?.statesWithout : undefined;

/**
 * Exhausts ever larger bounds on the number of keys, and returns the last search that closed or the first that failed.
 * Where none closes, it covers all traces up to some length instead, if the first has left it any budget.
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
  if (closed.found || !closed.trusted || Date.now() >= deadline) return closed;
  let closedStates = statesWhenClosed(closed);
  if (closedStates === undefined)
    return states > MOST_STATES_OF_THE_FIRST ? search(undefined, states) : closed;

  const { maxEntries } = sizesUnder(pool.description, closed.bounds.config);
  for (
    let maxKeys = FIRST_BOUND, stride = 2, left = states - closed.states;
    maxKeys < maxEntries && Date.now() < deadline;
  ) {
    maxKeys += stride;
    const next = await search(maxKeys, left);
    if (next.found || (!next.trusted && next.randomTraces > 0)) return next;
    const nextStates = statesWhenClosed(next);
    if (nextStates === undefined || nextStates === closedStates) break;
    // Aim at three times the states, so that the earlier searches cost little beside the last.
    const growthPerKey = (nextStates / closedStates) ** (1 / stride);
    stride = Math.max(1, Math.min(maxKeys, Math.round(Math.log(3) / Math.log(growthPerKey))));
    left -= next.states;
    [closed, closedStates] = [next, nextStates];
  }
  return closed;
}
