import { plural } from "../../spec/messages.ts";
import { returns } from "../../spec/ordered-map.ts";
import type { Found } from "../failure.ts";
import type { Crew } from "../isolation/crew.ts";
import { reduce } from "../reduce/reducer.ts";
import { illegality } from "../subject/description.ts";
import type { Trace } from "../trace.ts";
import type { RunId } from "../workload/workload.ts";
import type { Budget } from "./budget.ts";
import { type Confirmed, confirm } from "./confirm.ts";
import { traceLeak } from "./leak.ts";
import type { OnProgress } from "./progress.ts";
import { type Shortened, Shortener } from "./shorten.ts";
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

const STEPS_TO_REDUCE = 1_000_000;
const CONFIRMING_MS = 120;
/** A hang is met many times while it is reduced, so it is given up on early, and waited for in full only at the end. */
const SHORTEST_WAIT_MS = 20;
const MEAN_STEPS_TO_WAIT = 20;

/** Reduces a failure, confirms it, and looks for a shorter one. Undefined if it was only a slow step. */
export async function investigate(crew: Crew, found: Found, inquiry: Inquiry): Promise<Finding | undefined> {
  const usualMs = crew.timeoutMs;
  const isStall = found.failure.fatal === true && found.failure.rule === returns.id;
  if (isStall) crew.timeoutMs = Math.min(usualMs, await shortWaitMs(crew, found.trace));
  const budget = inquiry.budget.reserving(CONFIRMING_MS + (isStall ? crew.stepTimeoutMs : 0));
  try {
    inquiry.onProgress?.({
      phase: "reducing",
      detail: `${found.failure.rule} after ${plural(found.trace.steps.length, "step")}`,
    });
    crew.prepareFreshProcess();
    const reduced = await reduce(
      found,
      crew.description,
      inWorker(crew),
      budget.part(0.9).orSteps(STEPS_TO_REDUCE),
    );
    // A fresh process is a cold one, and its first tree may take long to make.
    const confirmed = reduced && (await confirm(crew, reduced.trace, isStall ? crew.timeoutMs : undefined));
    const finding = confirmed
      ? await shortened(
          crew,
          {
            ...confirmed,
            isIrreducible: reduced.isIrreducible && isSameLength(confirmed, reduced),
            isConfirmed: true,
          },
          { ...inquiry, budget },
        )
      : await leaked(crew, found, reduced ?? found, { ...inquiry, budget });
    return (
      finding ?? (isStall ? undefined : { ...found, frames: [], isIrreducible: false, isConfirmed: false })
    );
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
  return Math.max(
    SHORTEST_WAIT_MS,
    Math.ceil((MEAN_STEPS_TO_WAIT * (performance.now() - start)) / Math.max(10, steps.length)),
  );
}

async function shortened(
  crew: Crew,
  start: Finding,
  { budget, seed, onProgress }: Inquiry,
): Promise<Finding | undefined> {
  const isSettled = !start.failure.fatal;
  if (isSettled && (!start.isIrreducible || budget.isSpent)) return start;
  crew.prepareFreshProcess();
  const best: Shortened = start.isIrreducible
    ? await new Shortener(crew, start, seed, onProgress).run(budget)
    : start;
  if (isSettled && best.trace === start.trace) return { ...start, ...best };
  const confirmed = await confirm(crew, best.trace);
  if (confirmed && isSameLength(confirmed, best)) return { ...best, ...confirmed, isConfirmed: true };
  // The shorter trace owed its failure to the process that it ran in.
  const again = isSettled ? start : best.trace === start.trace ? undefined : await confirm(crew, start.trace);
  return again && { ...start, ...again };
}

async function leaked(
  crew: Crew,
  run: Found,
  tainted: Found,
  { budget, recentRuns }: Inquiry,
): Promise<Finding | undefined> {
  if (!crew.isIsolated) return undefined;
  const whole = tainted === run && run.failure.fatal;
  if (!whole) crew.prepareFreshProcess();
  const reduced = whole
    ? undefined
    : await traceLeak(crew, { run: run.trace, tainted: tainted.trace, recentRuns }, budget);
  const confirmed = await confirm(crew, (reduced ?? run).trace);
  const isIrreducible = confirmed && reduced?.isIrreducible === true && isSameLength(confirmed, reduced);
  return (
    confirmed && {
      ...confirmed,
      isIrreducible: isIrreducible === true,
      isConfirmed: true,
      leaksState: !whole,
    }
  );
}

function isSameLength(a: Found, b: Found): boolean {
  return a.trace.steps.length === b.trace.steps.length;
}
