import { plural } from "../../spec/messages.ts";
import type { Budget } from "../budget.ts";
import { isPast, reserving, shareOf, timeOr, until } from "../budget.ts";
import { defaultSizes } from "../explore/entry-sizes.ts";
import type { Exploration } from "../explore/exhaust.ts";
import { closeGrowingBounds, requestFor } from "../explore/growing-bounds.ts";
import { type Found, kindOf } from "../failure.ts";
import { RandomSearch } from "../generate/random-search.ts";
import { TINY_RUNS } from "../generate/schedule.ts";
import { counterexampleOf } from "../report/assemble.ts";
import type { Counterexample } from "../report/report.ts";
import type { Tally } from "../run/tally.ts";
import { type Finding, investigate } from "../shrink/investigate.ts";
import type { Description } from "../subject/description.ts";
import type { WorkerPool } from "../workers/pool.ts";
import type { CommandOptions, CommonOptions } from "./options.ts";

export interface CampaignPlan {
  readonly seed: number;
  /** Indexes into the subject's configs, ascending. */
  readonly configs: readonly number[];
  /** Infinity if the budget is a time. */
  readonly runs: number;
  /** How many scenarios the rules call for under those configs. */
  readonly scenarios: number;
  /** The user set no budget, so on a slow or busy machine the scenarios may run past the default one. */
  readonly allowsOvertime: boolean;
}

export interface CampaignResult {
  readonly tally: Tally;
  readonly counterexamples: readonly Counterexample[];
  /** The search behind the first counterexample, or else the one that closed a bound. */
  readonly search: Exploration | undefined;
}

interface Options extends CommonOptions, CommandOptions {
  readonly keepGoing?: boolean;
  /** Told of each failure as soon as it is found, and again whenever it is improved. */
  readonly onResultSoFar: (result: CampaignResult) => void;
}

// Shares of the time that is left. What follows each is kept for reducing a late failure.
const SHARE_FOR_RUNS = 0.78;
/** A search is unlikely to split a large node, so it gets less. */
const SHARE_FOR_MORE_RUNS = 0.55;
const SHARE_BEFORE_SCENARIOS = 0.3;
const SHARE_FOR_SCENARIOS = 0.9;
const SHARE_FOR_SEARCH = 0.75;
const SHARE_FOR_ONE_OF_MANY = 0.25;
/** To print and to end. */
const LEAVING_MS = 50;

/** In overtime: for the scenarios, to shrink a failure of theirs, and for the random runs that follow. */
const OVERTIME_MS = { scenarios: 30_000, shrinking: 3000, runs: 1000 };

const STATES_PER_RUN = 3;
const [LEAST_STATES, MOST_STATES] = [100, 50_000];

/** One `verify`: random runs and the rules' scenarios, then a search, with an investigation of each failure. */
export class Campaign {
  private readonly pool: WorkerPool;
  private readonly plan: CampaignPlan;
  private readonly options: Options;
  private readonly randomSearch: RandomSearch;
  private readonly counterexamples: Counterexample[] = [];
  private search: Exploration | undefined;
  /** Time that went to learning that the subject is slow to start, or to overtime. Like loading, it is not counted. */
  private excusedMs = 0;

  constructor(pool: WorkerPool, plan: CampaignPlan, options: Options) {
    this.pool = pool;
    this.plan = plan;
    this.options = options;
    this.randomSearch = new RandomSearch(pool, { seed: plan.seed, configs: plan.configs }, plan.runs);
  }

  async run(whole: Budget): Promise<CampaignResult> {
    const { randomSearch, counterexamples } = this;
    const budget = reserving(whole, LEAVING_MS);
    const forRuns = shareOf(budget, this.options.keepGoing ? 0.85 : SHARE_FOR_RUNS);
    if (this.plan.scenarios > 0) await this.playScenarios(forRuns, budget);
    await this.follow(randomSearch, forRuns, budget);
    if (randomSearch.hasOnlyLargeNodes)
      await this.follow(randomSearch, shareOf(budget, SHARE_FOR_MORE_RUNS), budget);
    if (counterexamples.length === 0 && !isPast(this.extended(budget)) && !this.pool.isStopped) {
      const search = await this.closeBound(shareOf(this.extended(budget), SHARE_FOR_SEARCH));
      this.search = search;
      if (search.found) await this.report(search.found, this.extended(budget));
    }
    return { tally: randomSearch.tally, counterexamples, search: this.search };
  }

  /** There is no pass without them, so only the tiny runs come first. */
  private async playScenarios(forRuns: Budget, whole: Budget): Promise<void> {
    const { seed, configs, scenarios } = this.plan;
    await this.follow(this.randomSearch, shareOf(forRuns, SHARE_BEFORE_SCENARIOS), whole, TINY_RUNS);
    const played = new RandomSearch(
      this.pool,
      { seed, configs, isScenario: true },
      scenarios,
      this.randomSearch.tally,
    );
    const share = shareOf(whole, SHARE_FOR_SCENARIOS);
    await this.follow(
      played,
      { ...share, deadline: share.deadline + this.overtimeMs(share, "scenarios") },
      whole,
    );
    this.excusedMs += this.overtimeMs(forRuns, "runs");
  }

  /** What the budget lacks for this purpose, if overtime is allowed. */
  private overtimeMs(budget: Budget, purpose: keyof typeof OVERTIME_MS): number {
    const lacking = Date.now() + OVERTIME_MS[purpose] - this.extended(budget).deadline;
    return this.plan.allowsOvertime ? Math.max(0, lacking) : 0;
  }

  private async follow(
    randomSearch: RandomSearch,
    forRuns: Budget,
    whole: Budget,
    until?: number,
  ): Promise<void> {
    const { options } = this;
    const onBatch = (): void =>
      options.onProgress?.({
        phase: "testing",
        detail: `${plural(randomSearch.tally.runs, "run")}, ${plural(randomSearch.tally.steps, "step")}`,
      });
    while (options.keepGoing || this.counterexamples.length === 0) {
      const found = await randomSearch.find(this.extended(forRuns), onBatch, until);
      if (!found) return;
      if (randomSearch !== this.randomSearch) this.excusedMs += this.overtimeMs(whole, "shrinking");
      await this.report(found, shareOf(this.extended(whole), options.keepGoing ? SHARE_FOR_ONE_OF_MANY : 1));
    }
  }

  private extended(budget: Budget): Budget {
    return { ...budget, deadline: budget.deadline + this.excusedMs };
  }

  private closeBound(budget: Budget): Promise<Exploration> {
    const { pool, plan } = this;
    const { config, sizes } = pool.description.configs[
      plan.configs[0] as number
    ] as Description["configs"][number];
    const request = requestFor(pool.description, config, defaultSizes(sizes), this.options.onProgress);
    const states = Math.max(LEAST_STATES, Math.min(MOST_STATES, STATES_PER_RUN * plan.runs));
    return closeGrowingBounds(pool, request, timeOr(budget, states));
  }

  private async report(found: Found, budget: Budget): Promise<void> {
    const { pool, randomSearch, options } = this;
    const investigation = {
      budget: options.skipsShrinking ? until(0) : budget,
      seed: this.plan.seed,
      recentRuns: (count: number) => randomSearch.recent(count),
      onProgress: options.onProgress,
      onBetter: (finding: Finding) => {
        const counterexamples = [...this.counterexamples, counterexampleOf(pool, finding)];
        options.onResultSoFar({ tally: randomSearch.tally, counterexamples, search: undefined });
      },
    };
    const [startedAt, limitBefore] = [Date.now(), pool.stepTimeoutMs];
    const finding = await investigate(pool, found, investigation);
    if (!finding) {
      // The subject has steps that are slow and do end, so it gets the whole limit from now on.
      pool.timeoutMs = pool.stepTimeoutMs;
      if (pool.stepTimeoutMs > limitBefore) this.excusedMs += Date.now() - startedAt;
      return;
    }
    if (pool.known.includes(kindOf(finding.failure))) return;
    const counterexample = counterexampleOf(pool, finding);
    if (this.counterexamples.length === 0) this.search = finding.search;
    this.counterexamples.push(counterexample);
    pool.known.push(kindOf(finding.failure));
    options.onCounterexample?.(counterexample, finding.frames);
  }
}
