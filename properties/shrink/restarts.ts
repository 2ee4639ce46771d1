import { setTimeout } from "node:timers/promises";
import { noExit, returns } from "../../spec/ordered-map.ts";
import type { Budget } from "../budget.ts";
import { isPast, isTimed, shareOf, timeOr } from "../budget.ts";
import { type Found, kindOf } from "../failure.ts";
import { runsJob } from "../generate/jobs.ts";
import { lengthOf } from "../operations/lifecycle.ts";
import { Random } from "../random.ts";
import { configIndex } from "../subject/description.ts";
import { complete } from "../task.ts";
import { foundIn } from "../workers/outcome.ts";
import type { WorkerPool } from "../workers/pool.ts";
import { isLess, rankOf } from "./measure.ts";
import { isAboutLengths } from "./pattern.ts";
import { runShrinkTask, type ShrinkTask, shrinkJob } from "./shrink-job.ts";
import type { Shrunk } from "./shrinker.ts";
import { inWorker } from "./testers.ts";

// The budgets of a campaign that is counted in runs.
export const STEPS_TO_SHRINK = 1_000_000;
const STEPS_FOR_A_RESTART = 40_000;

/** To simplify the keys and values of a longer trace takes long, so a shorter failure is looked for first. */
const SHORT_ENOUGH = 20;
const ROUNDS_TO_GET_SHORT = 4;
const SHARE_TO_GET_SHORT = 0.4;
/** Most failures are shrunk by then, and need no restart. */
const HEAD_START_MS = 150;
const MOST_ENTRIES_IN_A_RESTART = 40;
const RUNS_FOR_A_RESTART = 24;
const TRIES_FOR_EACH_STEP = 50;
/** Of the time that is left. */
const SHARE_FOR_A_RESTART = 0.5;

/**
 * Reducing ends in a local minimum, and another start ends in another. So shrinking restarts in rounds, on every worker:
 * by a walk from the best trace, and from a new failure in a short run. The one of the lowest rank is kept.
 */
export class Restarts {
  private readonly pool: WorkerPool;
  private readonly random: Random;
  private readonly onBetter: (best: Shrunk) => void;
  best: Shrunk;
  /** Once a trial has stalled or ended its process, each goes to a worker by itself. */
  private isFragile: boolean;
  /** Each trial that fails takes a timeout or a process, and most of those on a walk do fail. */
  readonly isCostly: boolean;
  private roundsMade = 0;

  constructor(pool: WorkerPool, start: Shrunk, seed: number, onBetter: (best: Shrunk) => void) {
    this.pool = pool;
    this.best = start;
    this.random = new Random(seed);
    this.onBetter = onBetter;
    const { fatal = false, rule } = start.failure;
    this.isFragile = fatal || pool.isCommand;
    this.isCostly = fatal || (pool.isCommand && (rule === noExit.id || rule === returns.id));
  }

  /** The first irreducible trace, if time allows. Undefined if the failure does not come again. */
  async shrink(budget: Budget): Promise<Shrunk | undefined> {
    const { best: found } = this;
    if (!this.isCostly && !isAboutLengths(found, this.pool.description)) await this.getShort(budget);
    const isChanged = this.best !== found;
    const shrunk = await this.race(budget);
    if (shrunk || !isChanged) return shrunk;
    // The shorter trace failed by chance, or because of the ones that ran before it.
    this.best = found;
    return this.race(budget);
  }

  /** Drops steps from the failure, and from new ones in short runs, until one is short. */
  private async getShort(whole: Budget): Promise<void> {
    const { pool } = this;
    const budget = timeOr(shareOf(whole, SHARE_TO_GET_SHORT), STEPS_FOR_A_RESTART);
    const isShort = (): boolean => lengthOf(this.best.trace) <= SHORT_ENOUGH;
    let idle = 0;
    const play = async (worker: number): Promise<void> => {
      for (
        let round = worker;
        !isShort() && idle < ROUNDS_TO_GET_SHORT && !isPast(budget) && !pool.isStopped;
        round++
      ) {
        const found = round === 0 ? this.best : await this.newFailure(worker, budget);
        const other =
          found &&
          !found.failure.fatal &&
          (await this.shrinkOn(worker, { found, budget, onlyShortens: true }));
        const isShorter = other && lengthOf(other.trace) < lengthOf(this.best.trace);
        idle = isShorter ? 0 : idle + 1;
        if (isShorter) this.best = other;
      }
      if (isShort()) pool.hurry();
    };
    await Promise.all(this.workers(budget).map(play));
  }

  /** One worker shrinks the best trace, while the others try new failures. */
  private async race(budget: Budget): Promise<Shrunk | undefined> {
    const { pool, best: found } = this;
    const race = new AbortController();
    const restart = async (worker: number): Promise<void> => {
      await setTimeout(HEAD_START_MS, undefined, { signal: race.signal }).catch(() => undefined);
      while (!race.signal.aborted && !isPast(budget) && !pool.isStopped) {
        const other = await this.newFailure(worker, budget);
        if (
          other &&
          !race.signal.aborted &&
          this.offer(await this.shrinkOn(worker, { found: other, budget }))
        )
          end();
      }
    };
    const end = (): void => {
      race.abort();
      pool.hurry();
    };
    const [own] = await Promise.all([
      this.shrinkOn(0, { found, budget }).finally(end),
      ...this.workers(budget).slice(1).map(restart),
    ]);
    this.offer(own);
    return this.best.isIrreducible ? this.best : own;
  }

  /** Makes restarts until so many rounds in a row have gained nothing. */
  async repeat(budget: Budget, patience: (length: number) => number): Promise<void> {
    let idle = 0;
    const play = async (worker: number): Promise<void> => {
      while (idle < patience(lengthOf(this.best.trace)) && !isPast(budget) && !this.pool.isStopped) {
        const startsAfresh = this.roundsMade++ % 2 === 1;
        const start = (startsAfresh && (await this.newFailure(worker, budget))) || this.best;
        const candidate = await this.shrinkOn(worker, {
          found: start,
          budget,
          restart: this.restartOptions(budget),
        });
        idle = this.offer(candidate) ? 0 : idle + 1;
      }
    };
    await Promise.all(this.workers(budget).map(play));
  }

  /** Rounds that run side by side end in any order, and a budget in runs promises the same report every time. */
  private workers(budget: Budget): number[] {
    return Array.from({ length: isTimed(budget) ? this.pool.size : 1 }, (_, worker) => worker);
  }

  private async newFailure(worker: number, budget: Budget): Promise<Found | undefined> {
    const { pool, random } = this;
    const { config } = this.best.trace;
    const all = [...pool.description.configs.keys()];
    const configs = random.chance(0.6) ? all.slice(0, configIndex(pool.description, config) + 1) : all;
    const entries = Math.min(MOST_ENTRIES_IN_A_RESTART, lengthOf(this.best.trace) + random.between(0, 8));
    const seed = random.between(0, 2 ** 31);
    const runs = Array.from({ length: RUNS_FOR_A_RESTART }, (_, index) => ({
      seed,
      index,
      configs,
      entries,
    }));
    const deadline = shareOf(budget, SHARE_FOR_A_RESTART).deadline;
    const found = foundIn(await pool.run(worker, runsJob, runs, () => ({ deadline })));
    return found && !pool.known.includes(kindOf(found.failure)) ? found : undefined;
  }

  private restartOptions(budget: Budget): ShrinkTask["restart"] {
    const { trace } = this.best;
    return {
      walk: {
        seed: this.random.between(0, 2 ** 31),
        tries: (this.isCostly ? 1 : TRIES_FOR_EACH_STEP) * lengthOf(trace),
      },
      budget: timeOr(shareOf(budget, SHARE_FOR_A_RESTART), STEPS_FOR_A_RESTART),
      toBeat: rankOf(this.pool.description, trace),
    };
  }

  private async shrinkOn(worker: number, wanted: ShrinkTask): Promise<Shrunk | undefined> {
    const { pool } = this;
    const { found, budget } = wanted;
    const task = wanted.onlyShortens ? wanted : { ...wanted, budget: timeOr(budget, STEPS_TO_SHRINK) };
    if (!this.isFragile && !found.failure.fatal) {
      const outcome = await pool.run(worker, shrinkJob, task, () => ({ deadline: budget.deadline }));
      if (!("found" in outcome))
        return "value" in outcome ? outcome.value : { ...found, isIrreducible: false };
      this.isFragile = true;
    }
    return complete(runShrinkTask(task, pool.description, inWorker(pool, worker)));
  }

  private offer(candidate: Shrunk | undefined): boolean {
    const { pool, best } = this;
    if (!candidate?.isIrreducible) return false;
    const isBetter = isLess(rankOf(pool.description, candidate.trace), rankOf(pool.description, best.trace));
    if (best.isIrreducible && !isBetter) return false;
    this.best = candidate;
    this.onBetter(candidate);
    return true;
  }
}
