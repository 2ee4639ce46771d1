import type { Found } from "../failure.ts";
import type { Crew } from "../isolation/crew.ts";
import type { Tally } from "../runner/tally.ts";
import type { Trace } from "../trace.ts";
import type { Bounds, Method } from "./bounds.ts";
import type { Brief } from "./expander.ts";
import { type Allowance, Search, type SearchProgress } from "./search.ts";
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

export interface Request extends Omit<Brief, keyof Method> {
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
  "too few keys": "a path needs more distinct keys than its smallest key size can spell",
  "too many moves": "a state has over 100,000 moves",
  "hidden state": "the tree's state cannot be read",
  disturbed: "the same path did not give the same tree twice",
} as const;

const KEYS_MATTER =
  "the tree changes with the concrete keys, or from run to run, so only the keys that were tried are covered";
const FOREIGN_KEY = "the tree holds keys that it was not given, so it does more with keys than compare them";

/** Searches by the cheapest method whose assumptions hold up. Each further one assumes less and covers less. */
export async function exhaust(crew: Crew, request: Request, allowance: Allowance): Promise<Exploration> {
  const { hasSnapshot, methods } = crew.description;
  const ladder: Method[] = [];
  if (hasSnapshot && request.mayClone && methods.includes("clone"))
    ladder.push({ identity: "snapshot", branching: "clone" });
  if (hasSnapshot) ladder.push({ identity: "snapshot", branching: "replay" });
  ladder.push({ identity: "object graph", branching: "replay" });
  const doubts: string[] = [];
  for (const method of ladder) {
    let outcome = await attempt(crew, request, method, allowance, doubts);
    // What a module sets up on first use is part of the graph, and was perhaps not yet there in every process.
    if (outcome === "" && method.identity === "object graph")
      outcome = await attempt(crew, request, method, allowance, doubts);
    if (typeof outcome !== "string") return outcome;
    if (outcome) doubts.push(outcome);
  }
  return (await attempt(
    crew,
    request,
    { identity: "sequence", branching: "replay" },
    allowance,
    doubts,
  )) as Exploration;
}

/** Returns a string if the method does not suit the subject: why, unless that needs no mention. */
async function attempt(
  crew: Crew,
  request: Request,
  method: Method,
  allowance: Allowance,
  doubts: readonly string[],
): Promise<Exploration | string> {
  const { bounds, countsSituations, reach } = request;
  const brief: Brief = { ...method, bounds, countsSituations, reach };
  const isLast = method.identity === "sequence";
  const isFragile = method.branching === "clone" || method.identity === "object graph";
  const search = await new Search(crew, brief, leavingTimeToSpotCheck(allowance)).run(
    isFragile,
    request.onProgress,
  );
  const { halt } = search;
  const obstacle = halt && "obstacle" in halt ? halt.obstacle : undefined;
  const suspect = halt && "found" in halt ? halt.found : undefined;
  const first = suspect && (suspect.failure.fatal ? suspect : await crew.attempt(suspect.trace));
  const isUnsteady = obstacle === "disturbed" || obstacle === "hidden state" || (suspect && !first);
  if (isUnsteady && method.branching === "clone")
    return "branching with clone() gave other trees than replaying, so every move was replayed";
  if (isUnsteady && method.identity === "object graph") return "";

  const spot = await spotCheck(
    crew,
    brief,
    search,
    allowance,
    first !== undefined || obstacle === "time" || request.checksLightly === true,
  );
  const missed = request.mustFail === true && !halt;
  const hidden = `two paths to one ${method.identity} led on to different states, so it does not hold all of the tree's state`;
  if ((spot.hidesState || missed) && !spot.found && !isLast && (!first || request.mustFail)) {
    return method.branching === "clone" ? "" : hidden;
  }
  const broken = [
    ...(search.replayDiffered || spot.dependsOnKeys || isUnsteady || missed ? [KEYS_MATTER] : []),
    ...(search.sawForeignKey ? [FOREIGN_KEY] : []),
    ...(spot.hidesState ? [hidden] : []),
  ];
  const trusted = broken.length === 0 && !spot.found;
  return {
    ...method,
    bounds,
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

function leavingTimeToSpotCheck({ deadline, states }: Allowance): Allowance {
  return {
    deadline: deadline === Infinity ? deadline : deadline - Math.min(1000, 0.06 * (deadline - Date.now())),
    states,
  };
}

interface SpotCheck {
  visits: number;
  hidesState: boolean;
  dependsOnKeys: boolean;
  found?: Found;
}

async function spotCheck(
  crew: Crew,
  brief: Brief,
  search: Search,
  { deadline }: Allowance,
  isBrief: boolean,
): Promise<SpotCheck> {
  const { table, expanded, halt } = search;
  const check: SpotCheck = { visits: 0, hidesState: false, dependsOnKeys: false };
  // A walk stays within what the search covered, so any failure that it meets was missed.
  const isClosed = !halt && brief.bounds.maxSteps === undefined;
  const length = isClosed ? Math.max(60, 3 * search.depth) : search.depth;
  if (length < (crew.description.creates ? 1 : 2) || expanded === 0) return check;
  const visits = isBrief ? 12 : isClosed ? Math.min(300, 90 + (expanded >> 8)) : 24;
  // One walker replays every move, which tests `clone()` too. That is slow, so it goes less far if the search cloned.
  const share = brief.branching === "clone" ? 1 / 4 : 1;
  const walkers: Walks[] = [
    { brief: { ...brief, branching: "replay" }, seed: 0, visits: Math.ceil(share * visits), length },
    { brief, seed: 1, visits, length },
  ];
  const outcomes = await Promise.all(
    walkers.map((walks, i) => crew.runPatiently(i % crew.size, "walk", walks, deadline)),
  );
  for (const outcome of outcomes) {
    if ("found" in outcome) check.found ??= outcome.found;
    if (!("value" in outcome)) continue;
    const { visited, dependsOnKeys, found } = outcome.value;
    check.found ??= found;
    check.dependsOnKeys ||= dependsOnKeys;
    check.visits += visited.length;
    for (const [high = 0, low = 0, digest] of brief.identity === "sequence" ? [] : visited) {
      const state = table.find(high, low);
      check.hidesState ||= state < 0 || (state < expanded && table.digestOf(state) !== digest);
    }
  }
  return check;
}
