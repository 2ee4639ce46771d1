import { setTimeout } from "node:timers/promises";
import { plural } from "../../spec/messages.ts";
import { noExit, returns } from "../../spec/ordered-map.ts";
import { type Found, kindOf } from "../failure.ts";
import { type Crew, foundIn } from "../isolation/crew.ts";
import { isLess, rankOf } from "../reduce/measure.ts";
import type { Reduced } from "../reduce/reducer.ts";
import { type Refinement, refined } from "../reduce/refinement.ts";
import { complete } from "../runner/task.ts";
import { configIndex } from "../subject/description.ts";
import { lengthOf } from "../trace.ts";
import { Dice } from "../workload/dice.ts";
import type { Budget } from "./budget.ts";
import type { OnProgress } from "./progress.ts";
import { inWorker } from "./testers.ts";

// The budgets of a campaign that is counted in runs.
export const STEPS_TO_REDUCE = 1_000_000;
const STEPS_FOR_A_DETOUR = 40_000;

/** Most failures are reduced by then, and need no rival. */
const HEAD_START_MS = 150;
const MOST_ENTRIES_IN_A_RESTART = 40;
const RUNS_FOR_A_RESTART = 24;
const TRIES_FOR_EACH_STEP = 50;
/** Of the time that is left. */
const SHARE_FOR_A_DETOUR = 0.5;

/**
 * Reducing ends in a local minimum, and another start ends in another. So rivals are made in rounds, on every lane:
 * by a walk from the best trace, and from a new failure in a short run. The one of the lowest rank is kept.
 */
export class Rivals {
  private readonly crew: Crew;
  private readonly dice: Dice;
  private readonly onProgress: OnProgress | undefined;
  private leader: Reduced;
  /** Once a trial has stalled or ended its process, each goes to a worker by itself. */
  private isFragile: boolean;
  /** Each trial that fails takes a timeout or a process, and most of those on a walk do fail. */
  readonly isCostly: boolean;
  private roundsMade = 0;

  constructor(crew: Crew, start: Reduced, seed: number, onProgress: OnProgress | undefined) {
    this.crew = crew;
    this.leader = start;
    this.dice = new Dice(seed);
    this.onProgress = onProgress;
    const { fatal = false, rule } = start.failure;
    this.isFragile = fatal || crew.isCommand;
    this.isCostly = fatal || (crew.isCommand && (rule === noExit.id || rule === returns.id));
  }

  get best(): Reduced {
    return this.leader;
  }

  /** The first irreducible trace, if time allows. Undefined if the failure does not come again. */
  async reduce(budget: Budget): Promise<Reduced | undefined> {
    const { crew, leader: found } = this;
    const race = new AbortController();
    const restart = async (lane: number): Promise<void> => {
      await setTimeout(HEAD_START_MS, undefined, { signal: race.signal }).catch(() => undefined);
      while (!race.signal.aborted && !budget.isSpent) {
        const other = await this.restart(lane, budget);
        if (other && !race.signal.aborted && this.offer(await this.refine(lane, other, budget))) end();
      }
    };
    const end = (): void => {
      race.abort();
      crew.hurry();
    };
    const [own] = await Promise.all([
      this.refine(0, found, budget).finally(end),
      ...this.lanes(budget).slice(1).map(restart),
    ]);
    this.offer(own);
    return this.leader.isIrreducible ? this.leader : own;
  }

  /** Makes rivals until so many rounds in a row have gained nothing. */
  async compete(budget: Budget, patience: (length: number) => number): Promise<void> {
    let idle = 0;
    const play = async (lane: number): Promise<void> => {
      while (idle < patience(lengthOf(this.leader.trace)) && !budget.isSpent) {
        const restarts = this.roundsMade++ % 2 === 1;
        const start = (restarts && (await this.restart(lane, budget))) || this.leader;
        const rival = await this.refine(lane, start, budget, this.detour(budget));
        idle = this.offer(rival) ? 0 : idle + 1;
      }
    };
    await Promise.all(this.lanes(budget).map(play));
  }

  /** Rounds that run side by side end in any order, and a budget in runs promises the same report every time. */
  private lanes(budget: Budget): number[] {
    return Array.from({ length: budget.isTimed ? this.crew.size : 1 }, (_, lane) => lane);
  }

  private async restart(lane: number, budget: Budget): Promise<Found | undefined> {
    const { crew, dice } = this;
    const { config } = this.leader.trace;
    const all = [...crew.description.configs.keys()];
    const configs = dice.chance(0.6) ? all.slice(0, configIndex(crew.description, config) + 1) : all;
    const entries = Math.min(MOST_ENTRIES_IN_A_RESTART, lengthOf(this.leader.trace) + dice.between(0, 8));
    const seed = dice.between(0, 2 ** 31);
    const runs = Array.from({ length: RUNS_FOR_A_RESTART }, (_, index) => ({
      seed,
      index,
      configs,
      entries,
    }));
    const deadline = budget.part(SHARE_FOR_A_DETOUR).end;
    const found = foundIn(await crew.run(lane, "runs", runs, () => ({ deadline })));
    return found && !crew.known.includes(kindOf(found.failure)) ? found : undefined;
  }

  private detour(budget: Budget): Refinement["detour"] {
    const { trace } = this.leader;
    return {
      walk: {
        seed: this.dice.between(0, 2 ** 31),
        tries: (this.isCostly ? 1 : TRIES_FOR_EACH_STEP) * lengthOf(trace),
      },
      effort: budget.part(SHARE_FOR_A_DETOUR).orSteps(STEPS_FOR_A_DETOUR),
      rival: rankOf(this.crew.description, trace),
    };
  }

  private async refine(
    lane: number,
    found: Found,
    budget: Budget,
    detour?: Refinement["detour"],
  ): Promise<Reduced | undefined> {
    const { crew } = this;
    const refinement = { found, effort: budget.orSteps(STEPS_TO_REDUCE), detour };
    if (!this.isFragile && !found.failure.fatal) {
      const outcome = await crew.run(lane, "refine", refinement, () => ({ deadline: budget.end }));
      if (!("found" in outcome))
        return "value" in outcome ? outcome.value : { ...found, isIrreducible: false };
      this.isFragile = true;
    }
    return complete(refined(refinement, crew.description, inWorker(crew, lane)));
  }

  private offer(rival: Reduced | undefined): boolean {
    const { crew, leader } = this;
    if (!rival?.isIrreducible) return false;
    const isBetter = isLess(rankOf(crew.description, rival.trace), rankOf(crew.description, leader.trace));
    if (leader.isIrreducible && !isBetter) return false;
    this.leader = rival;
    this.onProgress?.({ phase: "shortening", detail: plural(rival.trace.steps.length, "step") });
    return true;
  }
}
