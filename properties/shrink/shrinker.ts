import type { Budget } from "../budget.ts";
import type { Found } from "../failure.ts";
import { lengthOf } from "../operations/lifecycle.ts";
import type { CheckPolicy } from "../run/check-policy.ts";
import { withChecks } from "../run/check-policy.ts";
import type { Description } from "../subject/description.ts";
import { illegality } from "../subject/legality.ts";
import type { Task } from "../task.ts";
import type { Step, Trace } from "../trace.ts";
import type { Tester } from "../workers/attempts.ts";
import { seekInstead } from "./cursor-walks.ts";
import { dropKeys, dropKinds, dropListItems, dropSteps, lookEarlier, thinKeys } from "./drop.ts";
import { isLess, type Measure, measureOf } from "./measure.ts";
import type { Pass } from "./pass.ts";
import { isAboutLengths, PATTERN_PASSES, patternMeasure } from "./pattern.ts";
import { regrow } from "./regrow.ts";
import {
  capKeySizes,
  mergeKeys,
  plainArguments,
  shrinkKeySizes,
  shrinkValues,
  simplifyKeys,
  simplifySteps,
  smallerConfig,
} from "./simplify.ts";
import { hashOfTrace } from "./trace-hash.ts";

export interface Shrunk extends Found {
  /** No pass has a change left that keeps a failure. */
  readonly isIrreducible: boolean;
  /** It is too long for that, but no pass over its pattern of key lengths has a change left. */
  readonly isSimplestPattern?: boolean;
}

const ARGUMENT_PASSES: readonly Pass[] = [
  plainArguments,
  shrinkValues,
  capKeySizes,
  shrinkKeySizes,
  simplifySteps,
];

/** An irreducible trace is one that none of these can change. */
const PASSES: readonly Pass[] = [
  dropKinds,
  smallerConfig,
  seekInstead,
  mergeKeys,
  dropKeys,
  dropSteps,
  dropListItems,
  ...ARGUMENT_PASSES,
  simplifyKeys,
];

/** Simpler keys and values are worth having only in the steps that stay. */
const SHORTENING_PASSES: readonly Pass[] = [
  dropKinds,
  smallerConfig,
  seekInstead,
  dropKeys,
  dropSteps,
  dropListItems,
  lookEarlier,
];

/** Those that can take much from a long trace at one stroke. */
const LONG_PASSES: readonly Pass[] = [smallerConfig, thinKeys, dropKeys, dropSteps, seekInstead, capKeySizes];

/** Candidates go to the tester in batches of about so many steps. What follows a success in a batch is made in vain. */
const [FIRST_BATCH_STEPS, LAST_BATCH_STEPS] = [100, 1600];

/** A longer trace has more candidates than any budget allows, and the first pass would spend it all. */
export const LONG_TRACE = 50;
/** So on such a trace each pass is left after this many misses in a row, in rounds of growing patience. */
const PATIENCES = [2, 8, 32];
/** In those rounds, a success that takes off less than this share of the trace counts as a miss. */
const SLIGHT_GAIN = 0.02;

/** A pattern of more keys than this is left as it is. Changes to single keys would gain little, and spoil it. */
const LONG_PATTERN = 200;
/** Each try at a pattern is slow, so every pass first gets only its boldest few. */
const PATTERN_PATIENCE = 6;

/** Applies every pass until none helps. Undefined if the trace does not fail a second time. */
export function shrink(
  found: Found,
  description: Description,
  test: Tester,
  budget: Budget,
): Task<Shrunk | undefined> {
  return new Shrinker(found, description, test, budget).run();
}

/** The quick part of `shrink`, for a trace that may not be kept. */
export function shorten(found: Found, description: Description, test: Tester, budget: Budget): Task<Found> {
  return new Shrinker(found, description, test, budget).shorten();
}

/** Candidates, each with its place among those of its pass. */
interface Batch {
  readonly traces: Trace[];
  readonly places: number[];
  readonly hashes: string[];
}

class Shrinker {
  /** Each simpler than the one before. One that failed by chance, such as a pause taken for a hang, is taken back. */
  private readonly chain: Found[];
  private readonly description: Description;
  private readonly test: Tester;
  private readonly budget: Budget;
  private stepsSpent = 0;
  private isSpent = false;
  private policy: CheckPolicy = "sparse";
  private measure: (description: Description, trace: Trace) => Iterable<number> = measureOf;
  /** For each pass, the latest failure on which it had nothing to offer. */
  private readonly exhausted = new Map<Pass, Found>();
  /** Hashes of the candidates that passed. Different passes often make the same one. */
  private readonly passed = new Set<string>();

  constructor(found: Found, description: Description, test: Tester, budget: Budget) {
    this.chain = [found];
    this.description = description;
    this.test = test;
    this.budget = budget;
  }

  *run(): Task<Shrunk | undefined> {
    const takenBack = new Set<string>();
    for (; this.chain.length > 0; this.chain.pop()) {
      const isLongPattern = (yield* this.simplifyPattern()) && lengthOf(this.best.trace) > LONG_PATTERN;
      if (!isLongPattern) yield* this.simplifyInFull();
      if (this.isSpent) return { ...this.best, isIrreducible: false };
      if ((yield* this.test([this.best.trace], this.budget.deadline)) !== "all pass")
        return { ...this.best, isIrreducible: !isLongPattern, isSimplestPattern: isLongPattern };
      // Twice is no chance: the trace fails because of the ones that are tried before it.
      const text = JSON.stringify(this.best.trace);
      if (takenBack.has(text)) return undefined;
      takenBack.add(text);
      this.passed.clear();
    }
    return undefined;
  }

  *shorten(): Task<Found> {
    this.policy = "sparse";
    yield* this.applyAll([dropKinds], Infinity);
    for (const patience of PATIENCES) {
      if (this.isLong) yield* this.applyAll(LONG_PASSES, patience);
      if (!this.isLong || this.isSpent || patience !== PATIENCES[1]) continue;
      const regrown = yield* regrow(this.best, this.description, this.test, this.budget.deadline);
      if (regrown) this.chain.push(regrown);
    }
    yield* this.applyAll(SHORTENING_PASSES, Infinity);
    return this.best;
  }

  private *simplifyInFull(): Task<void> {
    yield* this.shorten();
    yield* this.applyAll(ARGUMENT_PASSES, Infinity);
    yield* this.cutShort();
    // "Irreducible" is said only of a trace whose every change was checked in full.
    this.policy = "dense";
    const hasRules = this.description.rules.some(({ structural }) => structural);
    if (hasRules && withChecks("sparse", this.best.trace).steps.some(({ unchecked }) => unchecked)) {
      this.exhausted.clear();
      this.passed.clear();
    }
    yield* this.applyAll(PASSES, Infinity);
  }

  /** False if the failure is not one of a pattern of key lengths. */
  private *simplifyPattern(): Task<boolean> {
    if (!this.isLong) return false;
    this.policy = "sparse";
    yield* this.apply(dropKinds, Infinity);
    if (!isAboutLengths(this.best, this.description)) return false;
    this.measure = patternMeasure;
    for (const patience of [PATTERN_PATIENCE, Infinity])
      yield* this.applyAll([...PATTERN_PASSES, smallerConfig], patience);
    this.measure = measureOf;
    return true;
  }

  private get best(): Found {
    return this.chain.at(-1) as Found;
  }

  private get isLong(): boolean {
    return lengthOf(this.best.trace) > LONG_TRACE;
  }

  private *applyAll(passes: readonly Pass[], patience: number): Task<void> {
    for (let i = 0, idle = 0; idle < passes.length && !this.isSpent; i++) {
      idle = (yield* this.apply(passes[i % passes.length] as Pass, patience)) ? 0 : idle + 1;
    }
  }

  /** After a success the pass goes on from the same place, since what came before it has just been tried. */
  private *apply(pass: Pass, patience: number): Task<boolean> {
    const before = this.best;
    if (this.exhausted.get(pass) === before) return false;
    let hasGained = false;
    for (let place: number | undefined = 0, end = patience; place !== undefined; ) {
      const { trace } = this.best;
      place = yield* this.firstSuccess(pass, place, end);
      if (place === undefined) break;
      const counts = patience === Infinity || !isSlightlyShorter(this.best.trace, trace);
      end = counts ? place + patience : end - 1;
      hasGained ||= counts;
    }
    if (patience === Infinity) this.exhausted.set(pass, before);
    if (this.best === before) return false;
    if (this.policy === "sparse" && !this.isLong && this.best.trace.steps.length < before.trace.steps.length)
      yield* this.cutShort();
    return hasGained;
  }

  /** A trace that failed under sparse checks may fail at an earlier step too. */
  private *cutShort(): Task<void> {
    if (this.isSpent) return;
    const trial = yield* this.test([this.best.trace], this.budget.deadline);
    if (typeof trial !== "string") this.chain.splice(-1, 1, trial.found);
  }

  private *firstSuccess(pass: Pass, from: number, end: number): Task<number | undefined> {
    for (const { traces, places, hashes } of this.batches(pass, from, end)) {
      const trial = yield* this.test(traces, this.budget.deadline, this.policy);
      const tried = typeof trial === "string" ? traces : traces.slice(0, (trial.index ?? 0) + 1);
      for (const trace of tried) this.stepsSpent += lengthOf(trace);
      if (trial !== "late")
        for (const hash of hashes.slice(0, trial === "all pass" ? undefined : (trial.index ?? 0)))
          this.passed.add(hash);
      this.isSpent = trial === "late" || this.stepsSpent > this.budget.count;
      if (typeof trial !== "string") this.chain.push(trial.found);
      if (this.isSpent) break;
      if (typeof trial !== "string") return places[trial.index ?? 0];
    }
    return undefined;
  }

  private *batches(pass: Pass, from: number, end: number): Generator<Batch> {
    const { description, best } = this;
    const length = lengthOf(best.trace);
    let toBeat: Measure | undefined;
    const isSimpler = (trace: Trace): boolean => {
      if (lengthOf(trace) !== length) return lengthOf(trace) < length;
      toBeat ??= [...this.measure(description, best.trace)];
      return isLess(this.measure(description, trace), toBeat);
    };
    let batch: Batch = { traces: [], places: [], hashes: [] };
    let place = -1;
    let batchSteps = FIRST_BATCH_STEPS;
    for (const make of pass(best.trace, description)) {
      this.isSpent ||= Date.now() >= this.budget.deadline;
      if (this.isSpent) return;
      if (++place >= end) break;
      const trace = place >= from ? make() : undefined;
      if (!trace) continue;
      const hash = hashOfTrace(trace);
      if (this.passed.has(hash) || !isSimpler(trace) || illegality(description, trace)) continue;
      batch.hashes.push(hash);
      batch.traces.push({ ...trace, knownToPass: stepsInCommon(trace, best.trace) });
      batch.places.push(place);
      if (batch.traces.length * length < batchSteps) continue;
      yield batch;
      batchSteps = Math.min(LAST_BATCH_STEPS, 2 * batchSteps);
      batch = { traces: [], places: [], hashes: [] };
    }
    if (batch.traces.length > 0) yield batch;
  }
}

function isSlightlyShorter(trace: Trace, than: Trace): boolean {
  return lengthOf(trace) < lengthOf(than) && lengthOf(trace) > (1 - SLIGHT_GAIN) * lengthOf(than);
}

/** How many steps two traces open with alike, short of the last step of the one that fails. */
function stepsInCommon({ config, steps }: Trace, failing: Trace): number {
  if (config !== failing.config) return 0;
  const differs = ({ name, args, tree = 0, fault }: Step, i: number): boolean => {
    const other = steps[i];
    if (other?.name !== name || (other.tree ?? 0) !== tree || other.fault !== fault) return true;
    return args.some((arg, k) => arg !== other.args[k]);
  };
  const first = failing.steps.findIndex(differs);
  return first < 0 ? failing.steps.length - 1 : first;
}
