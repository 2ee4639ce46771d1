import type { Budget } from "../budget.ts";
import type { Found } from "../failure.ts";
import { clone } from "../operations/lifecycle.ts";
import type { SearchProgress } from "../progress.ts";
import type { Tally } from "../run/tally.ts";
import type { Trace } from "../trace.ts";
import type { WorkerPool } from "../workers/pool.ts";
import type { Bounds, Method } from "./bounds.ts";
import type { SearchOptions } from "./expander.ts";
import { walkJob } from "./jobs.ts";
import { Search } from "./search.ts";
import type { Walks } from "./walk.ts";

export interface Exploration extends Method {
  readonly bounds: Bounds;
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
  /** States that were visited again by random walks. */
  readonly spotChecks: number;
  readonly tally: Tally;
  /** `isFirst` if the search met it, and so met no shorter one; otherwise a spot check did. */
  readonly found?: Found & { readonly isFirst: boolean };
  readonly reached?: Trace;
}

export interface Request extends Omit<SearchOptions, keyof Method> {
  readonly mayClone: boolean;
  /** A trace within the bounds is known to fail. A search that finds none has merged states that differ. */
  readonly mustFail?: boolean;
  /** One of a series of searches, which share the work of spot checks. */
  readonly checksLightly?: boolean;
  readonly onProgress?: (progress: SearchProgress) => void;
}

const STOPS = {
  time: "the time ran out",
  memory: "the memory ran out",
  states: "the budget of states ran out",
  hopeless: "the rest was beyond the budget",
  "too few keys": "a path needs more distinct keys than its smallest key size can spell",
  "too many moves": "a state has over 100,000 moves",
  "hidden state": "the tree's state cannot be read",
  disturbed: "the same path did not give the same tree twice",
} as const;

const KEYS_MATTER =
  "the tree changes with the concrete keys, or from run to run, so only the keys that were tried are covered";
const FOREIGN_KEY = "the tree holds keys that it was not given, so it does more with keys than compare them";

/** Searches by the cheapest method whose assumptions hold up. Each further one assumes less and covers less. */
export async function exhaust(pool: WorkerPool, request: Request, budget: Budget): Promise<Exploration> {
  const { hasSnapshot, methods } = pool.description;
  const ladder: Method[] = [];
  if (hasSnapshot && request.mayClone && !pool.isCommand && methods.includes(clone.name))
    ladder.push({ identity: "snapshot", branching: "clone" });
  if (hasSnapshot) ladder.push({ identity: "snapshot", branching: "replay" });
  // Twice: what a module sets up on first use is part of the graph, and was perhaps not yet there in every process.
  const byGraph: Method = { identity: "object graph", branching: "replay" };
  ladder.push(byGraph, byGraph, { identity: "sequence", branching: "replay" });
  const doubts: string[] = [];
  for (;;) {
    const method = ladder.shift() as Method;
    const attempt = await searchBy(pool, request, method, budget);
    const unsuited = method.identity === "sequence" ? undefined : whyUnsuited(attempt, request);
    if (!unsuited) return explorationOf(attempt, doubts);
    if (!unsuited.doubt) continue;
    doubts.push(unsuited.doubt);
    if (ladder[0] === method) ladder.shift();
  }
}

/** One search, and what was seen of its assumptions. */
interface Attempt {
  readonly options: SearchOptions;
  readonly search: Search;
  readonly obstacle: keyof typeof STOPS | undefined;
  /** The search's failure, if it came again in a replay. */
  readonly first: Found | undefined;
  /** The same path did not give the same tree or the same failure twice. */
  readonly isUnsteady: boolean;
  /** It passed a trace that is known to fail. */
  readonly missed: boolean;
  readonly spot: SpotCheck;
}

/** Such a method gives up at the first sign that it does not suit the subject. */
const isFragile = ({ identity, branching }: Method): boolean =>
  branching === "clone" || identity === "object graph";

const hiddenState = ({ identity }: Method): string =>
  `two paths to one ${identity} led on to different states, so it does not hold all of the tree's state`;

async function searchBy(
  pool: WorkerPool,
  request: Request,
  method: Method,
  budget: Budget,
): Promise<Attempt> {
  const { bounds, countsSituations, reach } = request;
  const options: SearchOptions = { ...method, bounds, countsSituations, reach };
  const search = new Search(pool, options, leavingTimeToSpotCheck(budget));
  const { halt } = await search.run(isFragile(method), request.onProgress);
  const obstacle = halt && "obstacle" in halt ? halt.obstacle : undefined;
  const suspect = halt && "found" in halt ? halt.found : undefined;
  const first = suspect && (suspect.failure.fatal ? suspect : await pool.attempt(suspect.trace));
  const isUnsteady =
    obstacle === "disturbed" || obstacle === "hidden state" || (suspect !== undefined && !first);
  const isShort = first !== undefined || obstacle === "time" || request.checksLightly === true;
  const spot =
    isUnsteady && isFragile(method) ? noSpotCheck() : await spotCheck(pool, options, search, budget, isShort);
  return { options, search, obstacle, first, isUnsteady, missed: request.mustFail === true && !halt, spot };
}

/** Undefined if the attempt's result stands. A `doubt` is worth telling the user. */
function whyUnsuited(attempt: Attempt, { mustFail }: Request): { doubt?: string } | undefined {
  const { options, first, isUnsteady, missed, spot } = attempt;
  const clones = options.branching === "clone";
  if (isUnsteady && clones)
    return { doubt: "branching with clone() gave other trees than replaying, so every move was replayed" };
  if (isUnsteady && isFragile(options)) return {};
  const mergedWrongly = (spot.hidesState || missed) && !spot.found && (!first || mustFail);
  return mergedWrongly ? { doubt: clones ? undefined : hiddenState(options) } : undefined;
}

function explorationOf(attempt: Attempt, doubts: readonly string[]): Exploration {
  const { options, search, obstacle, first, isUnsteady, missed, spot } = attempt;
  const { halt } = search;
  const broken = [
    ...(search.replayDiffered || spot.dependsOnKeys || isUnsteady || missed ? [KEYS_MATTER] : []),
    ...(search.sawForeignKey ? [FOREIGN_KEY] : []),
    ...(spot.hidesState ? [hiddenState(options)] : []),
  ];
  const trusted = broken.length === 0 && !spot.found;
  return {
    identity: options.identity,
    branching: options.branching,
    bounds: options.bounds,
    states: search.states,
    transitions: search.tally.steps,
    depth: search.depth,
    complete: !halt && trusted,
    stoppedBy: obstacle && STOPS[obstacle],
    trusted,
    doubts: [...doubts, ...broken],
    spotChecks: spot.visits,
    tally: search.tally,
    found: spot.found ? { ...spot.found, isFirst: false } : first && { ...first, isFirst: trusted },
    reached: halt && "reached" in halt ? halt.reached : undefined,
  };
}

function leavingTimeToSpotCheck({ deadline, ...counts }: Budget): Budget {
  return {
    deadline: deadline === Infinity ? deadline : deadline - Math.min(1000, 0.06 * (deadline - Date.now())),
    ...counts,
  };
}

interface SpotCheck {
  visits: number;
  hidesState: boolean;
  dependsOnKeys: boolean;
  found?: Found;
}

const noSpotCheck = (): SpotCheck => ({ visits: 0, hidesState: false, dependsOnKeys: false });

async function spotCheck(
  pool: WorkerPool,
  options: SearchOptions,
  search: Search,
  { deadline }: Budget,
  isShort: boolean,
): Promise<SpotCheck> {
  const { table, expanded, halt } = search;
  const check = noSpotCheck();
  // A walk stays within what the search covered, so any failure that it meets was missed.
  const isClosed = !halt && options.bounds.maxSteps === undefined;
  const length = isClosed ? Math.max(60, 3 * search.depth) : search.depth;
  if (length < (pool.description.creates ? 1 : 2) || expanded === 0) return check;
  const visits = isShort ? 12 : isClosed ? Math.min(300, 90 + (expanded >> 8)) : 24;
  // One walker replays every move, which tests `clone()` too. That is slow, so it goes less far if the search cloned.
  const share = options.branching === "clone" ? 1 / 4 : 1;
  const walkers: Walks[] = [
    { options: { ...options, branching: "replay" }, seed: 0, visits: Math.ceil(share * visits), length },
    { options, seed: 1, visits, length },
  ];
  const outcomes = await Promise.all(
    walkers.map((walks, i) => pool.runPatiently(i % pool.size, walkJob, walks, deadline)),
  );
  for (const outcome of outcomes) {
    if ("found" in outcome) check.found ??= outcome.found;
    if (!("value" in outcome)) continue;
    const { visited, dependsOnKeys, found } = outcome.value;
    check.found ??= found;
    check.dependsOnKeys ||= dependsOnKeys;
    check.visits += visited.length;
    for (const [high = 0, low = 0, digest] of options.identity === "sequence" ? [] : visited) {
      const state = table.find(high, low);
      check.hidesState ||= state < 0 || (state < expanded && table.digestOf(state) !== digest);
    }
  }
  return check;
}
