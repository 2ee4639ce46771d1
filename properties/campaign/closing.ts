import type { Config } from "../../spec/contract.ts";
import { ARGUMENT_LIMITS, type Bounds, type EntrySize } from "../explorer/bounds.ts";
import { type Exploration, exhaust, type Request } from "../explorer/exhaust.ts";
import type { Allowance } from "../explorer/search.ts";
import type { Crew } from "../isolation/crew.ts";
import { type Description, operationsOf, sizesUnder } from "../subject/description.ts";

/** The bounds of a search that follows one tree. */
export function oneTreeBounds(
  description: Description,
  config: Config,
  entrySizes: readonly EntrySize[],
  maxKeys: number | undefined,
): Bounds {
  const maxBuildEntries = Math.min(
    maxKeys ?? ARGUMENT_LIMITS.maxListItems,
    sizesUnder(description, config).maxEntries,
  );
  return {
    config,
    operations: operationsOf(description).filter((name) => name !== "clone"),
    entrySizes,
    ...(maxKeys !== undefined && { maxKeys }),
    ...ARGUMENT_LIMITS,
    ...(description.builds && { maxBuildEntries }),
  };
}

const FIRST_BOUND = 2;
/** If two keys give more states than this, states are not merging, and no bound will close. */
const MOST_STATES_OF_THE_FIRST = 400;

/**
 * Exhausts ever larger bounds on the number of keys, and returns the last search that closed or the first that failed.
 * Where none closes, it covers all traces up to some length instead.
 */
export async function closeGrowingBounds(
  crew: Crew,
  requestFor: (maxKeys: number | undefined) => Request,
  { deadline, states }: Allowance,
): Promise<Exploration> {
  const search = (maxKeys: number | undefined, most: number): Promise<Exploration> =>
    exhaust(crew, { ...requestFor(maxKeys), checksLightly: true }, { deadline, states: most });
  let closed = await search(FIRST_BOUND, Math.min(states, MOST_STATES_OF_THE_FIRST));
  if (!closed.complete && (closed.found || !closed.trusted || Date.now() >= deadline)) return closed;
  if (!closed.complete) return search(undefined, states);

  const { maxEntries } = sizesUnder(crew.description, closed.bounds.config);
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
