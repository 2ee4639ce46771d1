import { sizeBytes } from "../../spec/keys.ts";
import type { Budget } from "../budget.ts";
import type { Bounds, EntrySize } from "../explore/bounds.ts";
import { type Exploration, exhaust } from "../explore/exhaust.ts";
import { KeyMapping, slotsFor, Values } from "../explore/key-mapping.ts";
import type { Found } from "../failure.ts";
import { tableOf } from "../operations/table.ts";
import { type OnProgress, searchProgress } from "../progress.ts";
import type { Trace } from "../trace.ts";
import type { WorkerPool } from "../workers/pool.ts";
import { keysIn, mapTrace, withKeys, withPlainKeys, withPlainValues } from "./arguments.ts";

/** A failure, with the search that looked for a shorter one. */
export interface Searched extends Found {
  readonly search: Exploration;
}

/** No trace within the search's bounds fails in fewer steps than this. */
export function lowerBoundOf({ search }: Searched): number {
  return search.trusted ? search.depth + 1 : 0;
}

export function isShortest(searched: Searched): boolean {
  return searched.search.trusted && lowerBoundOf(searched) >= searched.trace.steps.length;
}

/** Why a search by rank cannot say anything about this failure, if it cannot. */
export async function whyNotSearchable(pool: WorkerPool, { trace }: Found): Promise<string | undefined> {
  const { description } = pool;
  const keys = keysIn(description, trace);
  const entrySizes: EntrySize[] = [[Math.min(2, ...keys.map(sizeBytes)), 0]];
  const mapping = new KeyMapping(slotsFor(description, { config: trace.config, entrySizes }));
  if (2 * keys.length >= mapping.capacity) return "the trace has too many keys";
  const values = new Values();
  const renamed = withKeys(
    description,
    trace,
    keys,
    keys.map((key, rank) => mapping.key(2 * rank + 1, sizeBytes(key))),
  );
  const fails = await pool.attempt(
    mapTrace(description, renamed, { value: (value) => values.take(sizeBytes(value)) }),
  );
  return fails
    ? undefined
    : "the failure needs these very keys or values, and a search goes by order and size alone";
}

/**
 * Searches every trace within the bounds, up to the length of the known one. The first failure that it meets
 * depends on the bounds alone, so that is the one to keep, even if it is no shorter.
 */
export async function searchShorter(
  pool: WorkerPool,
  known: Found,
  bounds: Bounds,
  budget: Budget,
  { onProgress, checksLightly }: { onProgress?: OnProgress; checksLightly?: boolean },
): Promise<Searched> {
  const maxSteps = Math.max(1, known.trace.steps.length);
  // A query before the last step is in a trace only because it changes the tree.
  const queries = known.trace.steps.slice(0, -1).filter((step) => tableOf(pool.description).isQuery(step));
  const request = {
    bounds: { ...bounds, maxSteps },
    countsSituations: false,
    changingQueries: [...new Set(queries.map(({ name }) => name))],
    mustFail: true,
    checksLightly,
  };
  const search = await exhaust(
    pool,
    { ...request, onProgress: searchProgress("shortening", onProgress) },
    budget,
  );
  const met =
    search.found && search.found.trace.steps.length <= maxSteps ? await tidied(pool, search.found) : known;
  return { trace: met.trace, failure: met.failure, search: { ...search, bounds } };
}

export function tidy({ description }: WorkerPool, trace: Trace): Trace {
  return withPlainValues(description, withPlainKeys(description, trace) ?? trace);
}

/** The explorer's keys leave room in every gap, and are hard to read. */
export async function tidied(pool: WorkerPool, found: Found): Promise<Found> {
  const plain = await pool.attempt(tidy(pool, found.trace));
  return plain?.failure.rule === found.failure.rule && plain.trace.steps.length === found.trace.steps.length
    ? plain
    : found;
}
