import { plural } from "../../spec/messages.ts";
import { noExit } from "../../spec/ordered-map.ts";
import type { Budget } from "../budget.ts";
import { isPast, reserving, shareOf, timeOr } from "../budget.ts";
import type { Found } from "../failure.ts";
import type { RunId } from "../generate/schedule.ts";
import type { OnProgress } from "../progress.ts";
import { illegality } from "../subject/legality.ts";
import { complete } from "../task.ts";
import type { Trace } from "../trace.ts";
import type { Tester } from "../workers/attempts.ts";
import type { WorkerPool } from "../workers/pool.ts";
import { type Confirmed, confirm } from "./confirm.ts";
import { traceLeak } from "./leak.ts";
import { isAboutLengths } from "./pattern.ts";
import { Restarts, STEPS_TO_SHRINK } from "./restarts.ts";
import { type Shortened, shortened } from "./shorten.ts";
import { type Shrunk, shrink } from "./shrinker.ts";
import { isHang, wasSlowToStart } from "./slow-start.ts";
import { inWorker } from "./testers.ts";

/** All that is known of one failure. */
export interface Finding extends Confirmed, Shortened {
  /** Whether it failed again in a fresh process or, for a subject object, in this one. Absent until that is tried. */
  readonly isConfirmed?: boolean;
  readonly note?: string;
  readonly leaksState?: boolean;
}

export interface InvestigateOptions {
  readonly budget: Budget;
  readonly seed: number;
  /** The runs that came before the failure. */
  readonly recentRuns: (count: number) => RunId[];
  readonly onProgress?: OnProgress;
  /** Told of the failure at once, and of each simpler trace. A suspected hang is first waited for in full. */
  readonly onBetter?: (finding: Finding) => void;
}

/** The options, as the stages after the first are given them. */
interface Stage extends Omit<InvestigateOptions, "onBetter"> {
  readonly onBetter: (best: Shrunk | Finding) => void;
}

const CONFIRMING_MS = 50;
/** A watch notices that its limit has passed up to a quarter late. */
const FULL_WAIT = 1.3;
/** A hang is met many times while it is shrunk, so it is given up on early, and waited for in full only at the end. */
const SHORTEST_WAIT_MS = 20;
const MEAN_STEPS_TO_WAIT = 20;
const WAITS_TO_SPARE = 10;

/** Reduces a failure, confirms it, and looks for a shorter one. Undefined if it was only a slow step. */
export async function investigate(
  pool: WorkerPool,
  found: Found,
  options: InvestigateOptions,
): Promise<Finding | undefined> {
  const { trace, failure } = found;
  options.onProgress?.({
    phase: "reducing",
    detail: `${failure.rule} after ${plural(trace.steps.length, "step")}`,
  });
  pool.prepareFreshProcess();
  const budget = reserving(options.budget, CONFIRMING_MS);
  const onBetter: Stage["onBetter"] = (best) => {
    options.onProgress?.({ phase: "shortening", detail: plural(best.trace.steps.length, "step") });
    // A pause of the machine can pass for a hang, and must not take the place of a real failure.
    if (!isHang(best) || "isConfirmed" in best) options.onBetter?.({ frames: [], ...best });
  };
  const stage = { ...options, budget, onBetter };
  if (isHang(found)) {
    const finding = await investigateHang(pool, found, stage);
    if (!finding || isHang(finding))
      return finding && (await wasSlowToStart(pool, finding)) ? undefined : finding;
    if (finding.isIrreducible || !finding.isConfirmed || finding.leaksState) return finding;
    // It was a slow end, as while a sanitizer writes its report.
    pool.timeoutMs = pool.stepTimeoutMs;
    return (await investigate(pool, finding, options)) ?? finding;
  }

  // The rules take long on a large tree, and on a busy machine that would pass for a hang.
  if (!failure.fatal && isAboutLengths(found, pool.description)) pool.timeoutMs = pool.stepTimeoutMs;
  const asFound = { trace, failure, isIrreducible: false };
  options.onBetter?.({ ...asFound, frames: [] });
  // Until one is confirmed, a simpler trace may owe its failure to the process that it ran in.
  const shrunk = await new Restarts(pool, asFound, options.seed, () => undefined).shrink(
    shareOf(budget, 0.98),
  );
  if (shrunk && pool.isStopped) onBetter(shrunk);
  const start = shrunk && (await confirmed(pool, shrunk));
  if (!start && shrunk && isHang(shrunk) && pool.timeoutMs < pool.stepTimeoutMs) {
    // Shrinking strayed to a step that was only slow.
    pool.timeoutMs = pool.stepTimeoutMs;
    return investigate(pool, found, options);
  }
  if (!start) return leaked(pool, found, shrunk ?? found, stage);
  onBetter(start);
  if (!start.isIrreducible || isPast(budget) || pool.isStopped) return start;
  pool.prepareFreshProcess();
  const best = await shortened(pool, start, stage);
  // A shorter trace may owe its failure to the process that it ran in.
  return best.trace === start.trace ? { ...start, ...best } : ((await confirmed(pool, best)) ?? start);
}

/** One process waits for the hang in full, while another reduces it. */
async function investigateHang(pool: WorkerPool, found: Found, options: Stage): Promise<Finding | undefined> {
  const usualMs = pool.timeoutMs;
  const budget = reserving(options.budget, FULL_WAIT * pool.stepTimeoutMs);
  let hasReturned = false;
  const test: Tester = function* (...trial) {
    return hasReturned ? "late" : yield* inWorker(pool)(...trial);
  };
  try {
    const [whole, shrunk] = await Promise.all([
      confirmed(pool, { ...found, isIrreducible: false }).then((finding) => {
        hasReturned = !finding || !isHang(finding);
        if (finding) options.onBetter(finding);
        return finding;
      }),
      shortWaitMs(pool, found.trace).then((waitMs) => {
        pool.prepareFreshProcess();
        pool.timeoutMs = Math.min(usualMs, waitMs);
        return complete(shrink(found, pool.description, test, timeOr(shareOf(budget, 0.9), STEPS_TO_SHRINK)));
      }),
    ]);
    if (!whole) {
      pool.timeoutMs = pool.stepTimeoutMs;
      const again = await pool.attempt(found.trace);
      return again && (await leaked(pool, again, again, { ...options, budget }));
    }
    if (!shrunk || hasReturned) return whole;
    // Where the search may take long, what there is so far is worth saving first.
    const isWorthSaving =
      shrunk.isIrreducible && !isPast(reserving(budget, WAITS_TO_SPARE * pool.stepTimeoutMs));
    const early = isWorthSaving ? await confirmed(pool, shrunk) : undefined;
    if (early) options.onBetter(early);
    pool.prepareFreshProcess();
    const best = shrunk.isIrreducible ? await shortened(pool, shrunk, { ...options, budget }) : shrunk;
    if (early?.isIrreducible && best.trace === shrunk.trace) return { ...best, ...early };
    const fallback = async (): Promise<Finding | undefined> =>
      early ?? (best.trace === shrunk.trace ? undefined : confirmed(pool, shrunk));
    return (await confirmed(pool, best)) ?? (await fallback()) ?? whole;
  } finally {
    pool.timeoutMs = usualMs;
  }
}

async function shortWaitMs(pool: WorkerPool, { config, steps }: Trace): Promise<number> {
  const before = { config, steps: steps.slice(0, -1) };
  if (illegality(pool.description, before)) return SHORTEST_WAIT_MS;
  // The first attempt may have to wait for the worker, and for the subject's code to be compiled.
  await pool.attempt(before);
  const start = performance.now();
  await pool.attempt(before);
  const meanStepMs = (performance.now() - start) / Math.max(10, steps.length);
  return Math.max(SHORTEST_WAIT_MS, Math.ceil(MEAN_STEPS_TO_WAIT * meanStepMs));
}

/** What was shown of a trace does not carry over to a part of it that fails earlier in a fresh process. */
async function confirmed(pool: WorkerPool, claimed: Shortened): Promise<Finding | undefined> {
  const again = await confirm(pool, claimed.trace);
  const isSame = again?.trace.steps.length === claimed.trace.steps.length;
  return again && { ...(isSame ? claimed : { isIrreducible: false }), ...again, isConfirmed: true };
}

/** For a failure that did not come again, or not in a fresh process. */
async function leaked(
  pool: WorkerPool,
  run: Found,
  tainted: Found,
  { budget, recentRuns, onBetter }: Stage,
): Promise<Finding> {
  const asFound = { ...run, isIrreducible: false };
  const unconfirmed = { ...asFound, frames: [], isConfirmed: false };
  if (!pool.isIsolated) return unconfirmed;
  pool.prepareFreshProcess();
  const shrunk = await complete(
    traceLeak(
      pool,
      {
        run: run.trace,
        tainted: tainted.trace,
        recentRuns,
        isCrash: run.failure.rule === noExit.id,
        onReproduced: (found) => onBetter({ ...found, frames: [], isIrreducible: false, leaksState: true }),
      },
      budget,
    ),
  );
  const finding = (shrunk && (await confirmed(pool, shrunk))) ?? (await confirmed(pool, asFound));
  if (finding) return { ...finding, leaksState: true };
  const note = "The time ran out before the runs that came before it could be tried with it.";
  return isPast(budget) || pool.isStopped ? { ...unconfirmed, note } : unconfirmed;
}
