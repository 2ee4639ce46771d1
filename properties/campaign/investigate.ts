import { plural } from "../../spec/messages.ts";
import { returns } from "../../spec/ordered-map.ts";
import type { Found } from "../failure.ts";
import type { Crew } from "../isolation/crew.ts";
import { reduce, type Tester } from "../reduce/reducer.ts";
import { complete } from "../runner/task.ts";
import { illegality } from "../subject/description.ts";
import type { Trace } from "../trace.ts";
import type { RunId } from "../workload/workload.ts";
import type { Budget } from "./budget.ts";
import { type Confirmed, confirm } from "./confirm.ts";
import { traceLeak } from "./leak.ts";
import type { OnProgress } from "./progress.ts";
import { Rivals, STEPS_TO_REDUCE } from "./rivals.ts";
import { type Shortened, shortened } from "./shorten.ts";
import { inWorker } from "./testers.ts";

/** All that is known of one failure. */
export interface Finding extends Confirmed, Shortened {
  /** Whether it failed again in a fresh process or, for a subject object, in this one. */
  readonly isConfirmed: boolean;
  readonly leaksState?: boolean;
}

export interface Inquiry {
  readonly budget: Budget;
  readonly seed: number;
  /** The runs that came before the failure. */
  readonly recentRuns: (count: number) => RunId[];
  readonly onProgress?: OnProgress;
}

const CONFIRMING_MS = 120;
/** A watch notices that its limit has passed up to a quarter late. */
const FULL_WAIT = 1.3;
/** A hang is met many times while it is reduced, so it is given up on early, and waited for in full only at the end. */
const SHORTEST_WAIT_MS = 20;
const MEAN_STEPS_TO_WAIT = 20;

/** Reduces a failure, confirms it, and looks for a shorter one. Undefined if it was only a slow step. */
export async function investigate(crew: Crew, found: Found, inquiry: Inquiry): Promise<Finding | undefined> {
  const { trace, failure } = found;
  inquiry.onProgress?.({
    phase: "reducing",
    detail: `${failure.rule} after ${plural(trace.steps.length, "step")}`,
  });
  crew.prepareFreshProcess();
  const budget = inquiry.budget.reserving(CONFIRMING_MS);
  if (failure.fatal && failure.rule === returns.id)
    return investigateHang(crew, found, { ...inquiry, budget });

  const reduced = await new Rivals(
    crew,
    { ...found, isIrreducible: false },
    inquiry.seed,
    inquiry.onProgress,
  ).reduce(budget.part(0.95));
  const start = reduced && (await confirmed(crew, reduced));
  if (!start) return leaked(crew, found, reduced ?? found, { ...inquiry, budget });
  if (!start.isIrreducible || budget.isSpent) return start;
  crew.prepareFreshProcess();
  const best = await shortened(crew, start, { ...inquiry, budget });
  // A shorter trace may owe its failure to the process that it ran in.
  return best.trace === start.trace ? { ...start, ...best } : ((await confirmed(crew, best)) ?? start);
}

/** One process waits for the hang in full, while another reduces it. */
async function investigateHang(crew: Crew, found: Found, inquiry: Inquiry): Promise<Finding | undefined> {
  const usualMs = crew.timeoutMs;
  const budget = inquiry.budget.reserving(FULL_WAIT * crew.stepTimeoutMs);
  let hasReturned = false;
  const test: Tester = function* (...trial) {
    return hasReturned ? "late" : yield* inWorker(crew)(...trial);
  };
  try {
    const [whole, reduced] = await Promise.all([
      confirmed(crew, { ...found, isIrreducible: false }).then((finding) => {
        hasReturned = !finding;
        return finding;
      }),
      shortWaitMs(crew, found.trace).then((waitMs) => {
        crew.timeoutMs = Math.min(usualMs, waitMs);
        return complete(reduce(found, crew.description, test, budget.part(0.9).orSteps(STEPS_TO_REDUCE)));
      }),
    ]);
    if (!whole) {
      crew.timeoutMs = crew.stepTimeoutMs;
      const again = await crew.attempt(found.trace);
      return again && (await leaked(crew, again, again, { ...inquiry, budget }));
    }
    if (!reduced) return whole;
    crew.prepareFreshProcess();
    const best = reduced.isIrreducible ? await shortened(crew, reduced, { ...inquiry, budget }) : reduced;
    const fallback = async (): Promise<Finding | undefined> =>
      best.trace === reduced.trace ? undefined : confirmed(crew, reduced);
    return (await confirmed(crew, best)) ?? (await fallback()) ?? whole;
  } finally {
    crew.timeoutMs = usualMs;
  }
}

async function shortWaitMs(crew: Crew, { config, steps }: Trace): Promise<number> {
  const before = { config, steps: steps.slice(0, -1) };
  if (illegality(crew.description, before)) return SHORTEST_WAIT_MS;
  // The first attempt may have to wait for the lane, and for the subject's code to be compiled.
  await crew.attempt(before);
  const start = performance.now();
  await crew.attempt(before);
  const meanStepMs = (performance.now() - start) / Math.max(10, steps.length);
  return Math.max(SHORTEST_WAIT_MS, Math.ceil(MEAN_STEPS_TO_WAIT * meanStepMs));
}

/** What was shown of a trace does not carry over to a part of it that fails earlier in a fresh process. */
async function confirmed(crew: Crew, claimed: Shortened): Promise<Finding | undefined> {
  const again = await confirm(crew, claimed.trace);
  const isSame = again?.trace.steps.length === claimed.trace.steps.length;
  return again && { ...(isSame ? claimed : { isIrreducible: false }), ...again, isConfirmed: true };
}

/** For a failure that did not come again, or not in a fresh process. */
async function leaked(
  crew: Crew,
  run: Found,
  tainted: Found,
  { budget, recentRuns }: Inquiry,
): Promise<Finding> {
  const asFound = { ...run, isIrreducible: false };
  const unconfirmed = { ...asFound, frames: [], isConfirmed: false };
  if (!crew.isIsolated) return unconfirmed;
  crew.prepareFreshProcess();
  const reduced = await complete(
    traceLeak(crew, { run: run.trace, tainted: tainted.trace, recentRuns }, budget),
  );
  const finding = (reduced && (await confirmed(crew, reduced))) ?? (await confirmed(crew, asFound));
  return finding ? { ...finding, leaksState: true } : unconfirmed;
}
