import { type Budget, shareOf } from "../budget.ts";
import { type Found, isShorter } from "../failure.ts";
import { tableOf } from "../operations/table.ts";
import type { SearchProgress } from "../progress.ts";
import type { Tally } from "../run/tally.ts";
import type { Trace } from "../trace.ts";
import type { WorkerPool } from "../workers/pool.ts";
import type { Bounds } from "./bounds.ts";
import { type CrossCheck, crossCheck, noCrossCheck } from "./cross-check.ts";
import { surveyJob } from "./jobs.ts";
import { slotsFor } from "./key-mapping.ts";
import {
  fieldNamed,
  type Method,
  methodsFor,
  type SearchOptions,
  type Survey,
  unreadable,
} from "./method.ts";
import { Search } from "./search.ts";

export interface Exploration
  extends Pick<SearchOptions, "identity" | "unread" | "bounds" | "changingQueries"> {
  /** The concrete keys and values that stood for all others, in words. */
  readonly keys: string;
  /** The fields that the subject says are not state. */
  readonly notState: readonly string[];
  readonly hasSnapshot: boolean;
  readonly states: number;
  readonly transitions: number;
  /** Every trace of up to this many steps was covered. In a complete search, no state lies deeper. */
  readonly depth: number;
  /** The bounds were covered, and no assumption was seen to fail. */
  readonly complete: boolean;
  readonly stoppedBy?: string;
  /** False once an assumption that this search rests on has failed. Then `depth` proves nothing. */
  readonly trusted: boolean;
  /** Each assumption that failed, and what was done about it. */
  readonly doubts: readonly string[];
  /** States that were visited again by random walks, and random traces that tried to refute the claim. */
  readonly spotChecks: number;
  readonly randomTraces: number;
  /** Fields that only grow, so that the search is bounded in steps. With them left out, it closed in so many states. */
  readonly growing?: { readonly fields: readonly string[]; readonly statesWithout?: number };
  readonly tally: Tally;
  /** `isFirst` if the search met it, and so met no shorter one; otherwise a cross-check did. */
  readonly found?: Found & { readonly isFirst: boolean };
  readonly reached?: Trace;
}

export interface Request extends Omit<SearchOptions, keyof Method> {
  /** A trace within the bounds is known to fail. A search that finds none has merged states that differ. */
  readonly mustFail?: boolean;
  /** One of a series of searches, which share the work of cross-checks. */
  readonly checksLightly?: boolean;
  readonly onProgress?: (progress: SearchProgress) => void;
}

const STOPS = {
  time: "the time ran out",
  memory: "the memory ran out",
  states: "the budget of states ran out",
  hopeless: "the rest was beyond the budget",
  "too few keys": "a path needs more distinct keys or values than their smallest sizes can spell",
  "too many moves": "a state has over 100,000 moves",
  "hidden state": "the tree's state cannot be read",
  disturbed: "the same path did not give the same tree twice",
  refuted: "a trace that goes back to a deleted key fails",
} as const;

const KEYS_MATTER =
  "the tree changes with the concrete keys, or from run to run, so only the keys that were tried are covered";
const FOREIGN_KEY = "the tree holds keys that it was not given, so it does more with keys than compare them";
const REFUTED = "a trace within the bounds fails, and the search had passed it";
const UNTRIED = "it was stopped before random traces had tried to refute it";

/** Searches every trace within the bounds, and then tries to refute what that showed. */
export async function exhaust(pool: WorkerPool, request: Request, budget: Budget): Promise<Exploration> {
  const survey = await surveyOf(pool, request.bounds, budget);
  return survey.growingFields.length > 0
    ? searchDespiteGrowth(pool, request, survey, budget)
    : searchAsSurveyed(pool, request, survey, budget);
}

/** A step that hangs or crashes ends a survey. It is the search's to find, so the survey is made again with fewer. */
async function surveyOf(pool: WorkerPool, bounds: Bounds, { deadline }: Budget): Promise<Survey> {
  for (let { maxSteps } = bounds; ; ) {
    const outcome = await pool.runPatiently(0, surveyJob, { ...bounds, maxSteps }, deadline);
    if ("value" in outcome) return outcome.value;
    const fewer = "found" in outcome ? outcome.found.trace.steps.length >> 1 : 0;
    if (fewer === 0 || fewer === maxSteps) return unreadable("a tree that could not be surveyed");
    maxSteps = fewer;
  }
}

/** The states that a search with a growing field expands, if one without it has closed: at least, and for each of its. */
const STATES_WITH_GROWTH = { least: 4000, lightly: 400, aState: 2 };

/** No bound on keys closes. A search without those fields looks for deep failures, and one with them makes the claim. */
async function searchDespiteGrowth(
  pool: WorkerPool,
  request: Request,
  survey: Survey,
  budget: Budget,
): Promise<Exploration> {
  const { graph, growingFields: fields } = survey;
  const without: Survey = {
    ...survey,
    graph: graph && { ...graph, skippedFields: [...graph.skippedFields, ...fields] },
    unread: [...survey.unread, ...fields.map(fieldNamed)],
  };
  const loose = await searchAsSurveyed(pool, request, without, shareOf(budget, 0.7));
  if (loose.found) return { ...loose, trusted: false, found: { ...loose.found, isFirst: false } };
  const { least, lightly, aState } = STATES_WITH_GROWTH;
  const enough = Math.max(request.checksLightly ? lightly : least, aState * loose.states);
  const count = loose.complete ? Math.min(budget.count, enough) : budget.count;
  const exact = await searchAsSurveyed(pool, request, survey, { ...budget, count });
  if (exact.complete || exact.found || exact.reached) return exact;
  const growing = { fields, statesWithout: loose.complete ? loose.states : undefined };
  return loose.reached ? { ...loose, trusted: false, growing } : { ...exact, growing };
}

/** Searches by the first method whose assumptions hold up. Each further one reads less, or merges less. */
async function searchAsSurveyed(
  pool: WorkerPool,
  request: Request,
  survey: Survey,
  budget: Budget,
): Promise<Exploration> {
  let methods = methodsFor(survey, pool.description.hasSnapshot);
  let { changingQueries } = request;
  const doubts: string[] = [];
  for (;;) {
    const method = methods[0] as Method;
    const attempt = await searchBy(pool, { ...request, changingQueries }, method, budget);
    const { halt } = attempt.search;
    const { first, check, missed, isUnsteady } = attempt;
    const mergedWrongly = (check.hidesState || missed) && !check.found && (!first || request.mustFail);
    if (halt && "changingQuery" in halt) changingQueries = [...changingQueries, halt.changingQuery];
    else if (isUnsteady && method.graph) methods = methods.slice(1);
    else if (mergedWrongly && method.identity !== "sequence") {
      // A snapshot alone tells fewer states apart, so it cannot find what was missed.
      methods = methods.slice(1).filter((next) => (missed ? next.identity === "sequence" : !next.graph));
      if (methods[0]?.identity === "sequence") doubts.push(hiddenState(method));
    } else return explorationOf(pool, attempt, doubts);
  }
}

/** One search, and what was seen of its assumptions. */
interface Attempt {
  readonly options: SearchOptions;
  readonly search: Search;
  /** The search's failure, if it came again in a replay. */
  readonly first: Found | undefined;
  /** The same path did not give the same tree or the same failure twice. */
  readonly isUnsteady: boolean;
  /** It passed a trace that is known to fail. */
  readonly missed: boolean;
  readonly check: CrossCheck;
}

const hiddenState = ({ identity }: Method): string =>
  `two paths to one ${identity} led on to different states, so it does not hold all of the tree's state`;

async function searchBy(
  pool: WorkerPool,
  request: Request,
  method: Method,
  budget: Budget,
): Promise<Attempt> {
  const {
    bounds,
    changingQueries,
    countsSituations,
    reach,
    mustFail = false,
    checksLightly = false,
  } = request;
  const options: SearchOptions = { ...method, bounds, changingQueries, countsSituations, reach };
  const search = new Search(pool, options, leavingTimeToCrossCheck(budget));
  const { halt } = await search.run(method.graph !== undefined, request.onProgress);
  const { first, further, isUnsteady } = await failuresOf(pool, search);
  const startsAgain = (isUnsteady && method.graph) || (halt && "changingQuery" in halt);
  const check =
    further || startsAgain
      ? { ...noCrossCheck(), found: further }
      : await crossCheck(pool, options, search, budget, checksLightly);
  // A failure that is no shorter than the known one tells nothing new.
  if (mustFail && (check.found?.trace.steps.length ?? 0) >= (bounds.maxSteps ?? Infinity))
    check.found = undefined;
  const passedAll = !halt || (further !== undefined && !check.found);
  return { options, search, first, isUnsteady, missed: mustFail && passedAll, check };
}

/** The failures that a search met, each as it came again in a replay. `further` is one that its levels did not hold. */
async function failuresOf(
  pool: WorkerPool,
  { halt, ahead, depth }: Search,
): Promise<Pick<Attempt, "first" | "isUnsteady"> & { further: Found | undefined }> {
  const again = async (found: Found | undefined): Promise<Found | undefined> =>
    found && (found.failure.fatal ? found : await pool.attempt(found.trace));
  const suspect = halt && "found" in halt ? halt.found : undefined;
  const [met, metAhead] = [await again(suspect), await again(ahead)];
  // A query that fails only after other queries has a longer trace than its level.
  const first = met && met.trace.steps.length <= depth + 1 ? met : undefined;
  const startsAgain = halt !== undefined && "changingQuery" in halt;
  const further = isShorter(metAhead, met) && !startsAgain ? metAhead : first ? undefined : met;
  const isDisturbed =
    halt && "obstacle" in halt && ["disturbed", "hidden state", "refuted"].includes(halt.obstacle);
  return {
    first,
    further,
    isUnsteady: !further && (isDisturbed === true || (suspect !== undefined && !met)),
  };
}

function explorationOf(
  { description }: WorkerPool,
  attempt: Attempt,
  doubts: readonly string[],
): Exploration {
  const { options, search, first, isUnsteady, missed, check } = attempt;
  const { identity, unread, bounds, changingQueries } = options;
  const { halt } = search;
  const broken = [
    ...(search.replayDiffered || check.dependsOnKeys || isUnsteady || (missed && !check.found)
      ? [KEYS_MATTER]
      : []),
    ...(search.sawForeignKey ? [FOREIGN_KEY] : []),
    ...(check.hidesState ? [hiddenState(options)] : []),
    ...(check.found ? [REFUTED] : check.traces === undefined ? [UNTRIED] : []),
  ];
  const trusted = broken.length === 0;
  const refutation = first && !isShorter(check.found, first) ? undefined : check.found;
  return {
    identity,
    unread,
    bounds,
    changingQueries: changingQueries.filter((name) => tableOf(description).isQuery({ name, args: [] })),
    keys: slotsFor(description, bounds).summary,
    hasSnapshot: description.hasSnapshot,
    notState: description.notState,
    states: search.states,
    transitions: search.tally.steps,
    depth: search.depth,
    complete: !halt && trusted,
    stoppedBy: halt && "obstacle" in halt ? STOPS[halt.obstacle] : undefined,
    trusted,
    doubts: [...doubts, ...broken],
    spotChecks: check.visits,
    randomTraces: check.traces ?? 0,
    tally: search.tally,
    found: refutation ? { ...refutation, isFirst: false } : first && { ...first, isFirst: trusted },
    reached: halt && "reached" in halt ? halt.reached : undefined,
  };
}

function leavingTimeToCrossCheck({ deadline, ...counts }: Budget): Budget {
  return {
    deadline: deadline === Infinity ? deadline : deadline - Math.min(2000, 0.12 * (deadline - Date.now())),
    ...counts,
  };
}
