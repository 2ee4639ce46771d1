import { plural } from "../../spec/messages.ts";
import { defaultSizes } from "../explorer/entry-sizes.ts";
import type { Exploration } from "../explorer/exhaust.ts";
import { type Found, kindOf } from "../failure.ts";
import type { Crew } from "../isolation/crew.ts";
import type { CommandOptions, CommonOptions } from "../options.ts";
import { counterexampleOf } from "../report/assemble.ts";
import type { Counterexample } from "../report/report.ts";
import type { Tally } from "../runner/tally.ts";
import type { Description } from "../subject/description.ts";
import { TINY_RUNS } from "../workload/schedule.ts";
import { Budget } from "./budget.ts";
import { closeGrowingBounds, oneTreeBounds } from "./closing.ts";
import { Hunt } from "./hunt.ts";
import { investigate } from "./investigate.ts";
import { searchProgress } from "./progress.ts";

export interface CampaignPlan {
  readonly seed: number;
  /** Indexes into the subject's configs, ascending. */
  readonly configs: readonly number[];
  /** Infinity if the budget is a time. */
  readonly runs: number;
  /** How many scenarios the rules call for under those configs. */
  readonly scenarios: number;
}

export interface CampaignResult {
  readonly tally: Tally;
  readonly counterexamples: readonly Counterexample[];
  /** The search behind the first counterexample, or else the one that closed a bound. */
  readonly search: Exploration | undefined;
}

type Options = CommonOptions & CommandOptions & { readonly keepGoing?: boolean };

// Shares of the time that is left. What follows each is kept for reducing a late failure.
const SHARE_FOR_RUNS = 0.78;
const SHARE_BEFORE_SCENARIOS = 0.3;
const SHARE_FOR_SCENARIOS = 0.9;
const SHARE_FOR_SEARCH = 0.75;
const SHARE_FOR_ONE_OF_MANY = 0.25;
/** To print and to end. */
const LEAVING_MS = 60;

const STATES_PER_RUN = 3;
const [LEAST_STATES, MOST_STATES] = [100, 50_000];

/** One `verify`: random runs and the rules' scenarios, then a search, with an investigation of each failure. */
export class Campaign {
  private readonly crew: Crew;
  private readonly plan: CampaignPlan;
  private readonly options: Options;
  private readonly hunt: Hunt;
  private readonly counterexamples: Counterexample[] = [];
  private search: Exploration | undefined;

  constructor(crew: Crew, plan: CampaignPlan, options: Options) {
    this.crew = crew;
    this.plan = plan;
    this.options = options;
    this.hunt = new Hunt(crew, { seed: plan.seed, configs: plan.configs }, plan.runs);
  }

  async run(whole: Budget): Promise<CampaignResult> {
    const { hunt, counterexamples } = this;
    const budget = whole.reserving(LEAVING_MS);
    const forRuns = budget.part(this.options.keepGoing ? 0.85 : SHARE_FOR_RUNS);
    if (this.plan.scenarios > 0) await this.playScenarios(forRuns, budget);
    await this.follow(hunt, forRuns, budget);
    if (counterexamples.length === 0 && !budget.isSpent) {
      const search = await this.closeBound(budget.part(SHARE_FOR_SEARCH));
      this.search = search;
      if (search.found) await this.report(search.found, budget);
    }
    return { tally: hunt.tally, counterexamples, search: this.search };
  }

  /** There is no pass without them, so only the tiny runs come first. */
  private async playScenarios(forRuns: Budget, whole: Budget): Promise<void> {
    const { seed, configs, scenarios } = this.plan;
    await this.follow(this.hunt, forRuns.part(SHARE_BEFORE_SCENARIOS), whole, TINY_RUNS);
    const played = new Hunt(this.crew, { seed, configs, isScenario: true }, scenarios, this.hunt.tally);
    await this.follow(played, whole.part(SHARE_FOR_SCENARIOS), whole);
  }

  private async follow(hunt: Hunt, forRuns: Budget, whole: Budget, until?: number): Promise<void> {
    const { options } = this;
    const onBatch = (): void =>
      options.onProgress?.({
        phase: "testing",
        detail: `${plural(hunt.tally.runs, "run")}, ${plural(hunt.tally.steps, "step")}`,
      });
    while (options.keepGoing || this.counterexamples.length === 0) {
      const found = await hunt.find(forRuns, onBatch, until);
      if (!found) return;
      await this.report(found, options.keepGoing ? whole.part(SHARE_FOR_ONE_OF_MANY) : whole);
    }
  }

  private closeBound(budget: Budget): Promise<Exploration> {
    const { crew, plan } = this;
    const { config, sizes } = crew.description.configs[
      plan.configs[0] as number
    ] as Description["configs"][number];
    const onProgress = searchProgress("exploring", this.options.onProgress);
    const states = Math.max(LEAST_STATES, Math.min(MOST_STATES, STATES_PER_RUN * plan.runs));
    return closeGrowingBounds(
      crew,
      (maxKeys) => ({
        bounds: oneTreeBounds(crew.description, config, defaultSizes(sizes), maxKeys),
        countsSituations: true,
        mayClone: true,
        onProgress,
      }),
      budget.orStates(states),
    );
  }

  private async report(found: Found, budget: Budget): Promise<void> {
    const { crew, hunt, options } = this;
    const inquiry = {
      budget: options.skipsReducing ? new Budget(0) : budget,
      seed: this.plan.seed,
      recentRuns: (count: number) => hunt.recent(count),
      onProgress: options.onProgress,
    };
    const finding = await investigate(crew, found, inquiry);
    if (!finding) {
      // The subject has steps that are slow and do end, so it gets the whole limit from now on.
      crew.timeoutMs = crew.stepTimeoutMs;
      return;
    }
    if (crew.known.includes(kindOf(finding.failure))) return;
    const counterexample = counterexampleOf(crew, finding);
    if (this.counterexamples.length === 0) this.search = finding.search;
    this.counterexamples.push(counterexample);
    crew.known.push(kindOf(finding.failure));
    options.onCounterexample?.(counterexample, finding.frames);
  }
}
