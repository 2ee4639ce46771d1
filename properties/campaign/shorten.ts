import { plural } from "../../spec/messages.ts";
import type { Found } from "../failure.ts";
import type { Crew } from "../isolation/crew.ts";
import { isLess, measureOf } from "../reduce/measure.ts";
import { perturb } from "../reduce/perturb.ts";
import { type Reduced, reduce } from "../reduce/reducer.ts";
import { configIndex } from "../subject/description.ts";
import { lengthOf } from "../trace.ts";
import type { Budget } from "./budget.ts";
import { Hunt } from "./hunt.ts";
import type { OnProgress } from "./progress.ts";
import { isShortest, lowerBoundOf, type Searched, searchShorter, whyNotSearchable } from "./shortest.ts";
import { boundsAround, widened } from "./shortest-bounds.ts";
import { inWorker } from "./testers.ts";

export interface Shortened extends Reduced {
  readonly search?: Searched["search"];
  readonly whyNoSearch?: string;
}

// The budgets of a campaign that is counted in runs.
const RUNS_UNDER_SMALLER_CONFIGS = 160;
const RESTARTS = 3;
const RUNS_FOR_A_RESTART = 48;
const STEPS_TO_REDUCE = 200_000;
const STEPS_TO_PERTURB = 150_000;
const STATES_AT_FIRST = 1500;
const STATES_AT_MOST = 20_000;

/** A longer trace is about size or cost, and nothing here would finish. */
const LONGEST_TRACE = 400;
/** A search that ended more levels than this short of the trace's length will not get there with more time. */
const LEVELS_WITHIN_REACH = 4;
const LENGTH_WITHIN_REACH = 8;
/** No search gets this deep in seconds, so the time goes to other ways until the trace is shorter. */
const LENGTH_BEYOND_REACH = 13;

/** Looks past an irreducible trace: under smaller configs, among its neighbours, and among all shorter traces. */
export class Shortener {
  private readonly crew: Crew;
  private readonly seed: number;
  private readonly onProgress: OnProgress | undefined;
  private best: Reduced;
  private restartsMade = 0;

  constructor(crew: Crew, start: Reduced, seed: number, onProgress: OnProgress | undefined) {
    this.crew = crew;
    this.best = start;
    this.seed = seed;
    this.onProgress = onProgress;
  }

  async run(budget: Budget): Promise<Shortened> {
    if (lengthOf(this.best.trace) > LONGEST_TRACE)
      return { ...this.best, whyNoSearch: "the trace is too long" };
    await this.trySmallerConfigs(budget.part(0.25));
    const whileFar = budget.part(0.7);
    while (budget.isTimed && !whileFar.isSpent && lengthOf(this.best.trace) >= LENGTH_BEYOND_REACH)
      await this.wander(whileFar);
    let isNear = this.best.trace.steps.length <= LENGTH_WITHIN_REACH;
    // A first, brief search settles most failures, and tells how to divide the time for the others.
    const first = await this.search(budget.part(isNear ? 0.12 : 0.3), STATES_AT_FIRST);
    if (typeof first !== "string" && isShortest(first) && first.search.found)
      return this.widen(first, budget);
    isNear ||=
      typeof first !== "string" && this.best.trace.steps.length - lowerBoundOf(first) <= LEVELS_WITHIN_REACH;
    await this.wander(budget.part(isNear ? 0.1 : 0.7));
    const second = await this.search(budget, isNear ? STATES_AT_MOST : STATES_AT_FIRST);
    if (typeof second !== "string" && isShortest(second)) return this.widen(second, budget);
    if (typeof first !== "string" && isShortest(first)) return { ...first, isIrreducible: true };
    return typeof second === "string"
      ? { ...this.best, whyNoSearch: second }
      : { ...this.best, search: second.search };
  }

  private async search(budget: Budget, states: number): Promise<Searched | string> {
    const { crew, best } = this;
    const obstacle = budget.isSpent ? "the time ran out" : await whyNotSearchable(crew, best);
    return (
      obstacle ??
      searchShorter(
        crew,
        best,
        boundsAround(crew.description, best.trace),
        budget.orStates(states),
        this.onProgress,
      )
    );
  }

  /** A wider search counts only if it gets as far as its own first failure. */
  private async widen(start: Searched, budget: Budget): Promise<Shortened> {
    let proven = start;
    while (!budget.isSpent) {
      const bounds = widened(this.crew.description, proven.search.bounds, proven.trace.steps.length);
      const next =
        bounds &&
        (await searchShorter(this.crew, proven, bounds, budget.orStates(STATES_AT_FIRST), this.onProgress));
      if (!next?.search.found?.isFirst) break;
      proven = next;
    }
    return { ...proven, isIrreducible: true };
  }

  private async trySmallerConfigs(budget: Budget): Promise<void> {
    for (let improved = true; improved; ) {
      const configs = Array.from(
        { length: configIndex(this.crew.description, this.best.trace.config) },
        (_, i) => i,
      );
      const entries = Math.max(16, 2 * lengthOf(this.best.trace));
      const hunt = new Hunt(this.crew, { seed: this.seed, configs, entries }, RUNS_UNDER_SMALLER_CONFIGS);
      improved = configs.length > 0 && (await this.offer(await hunt.find(budget), budget));
    }
  }

  /** Other failing runs end in other local minima. */
  private async wander(budget: Budget): Promise<void> {
    const { crew } = this;
    const restarts = budget.part(0.4);
    for (let i = 0; i < RESTARTS && !restarts.isSpent; i++) {
      const runs = {
        seed: this.seed + ++this.restartsMade,
        configs: [configIndex(crew.description, this.best.trace.config)],
        entries: lengthOf(this.best.trace),
      };
      await this.offer(await new Hunt(crew, runs, RUNS_FOR_A_RESTART).find(restarts), restarts);
    }
    await this.offer(
      await perturb(this.best, crew.description, inWorker(crew), budget.part(0.8).orSteps(STEPS_TO_PERTURB)),
      budget,
    );
  }

  private async offer(found: Found | undefined, budget: Budget): Promise<boolean> {
    const { crew, best } = this;
    const reduced =
      found && (await reduce(found, crew.description, inWorker(crew), budget.orSteps(STEPS_TO_REDUCE)));
    if (
      !reduced?.isIrreducible ||
      !isLess(measureOf(crew.description, reduced.trace), measureOf(crew.description, best.trace))
    )
      return false;
    this.best = reduced;
    this.onProgress?.({ phase: "shortening", detail: plural(reduced.trace.steps.length, "step") });
    return true;
  }
}
