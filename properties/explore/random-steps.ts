import { match } from "ts-pattern";
import type { Entry, Key } from "../../spec/contract.ts";
import { sizeBytes } from "../../spec/keys.ts";
import {
  type ArgumentKind,
  type ArgumentSource,
  count,
  cursorNumber,
  entries,
  keys,
} from "../operations/argument-kinds.ts";
import { mapArguments } from "../operations/arguments.ts";
import { buildStep, isClone } from "../operations/lifecycle.ts";
import { changesEntries, type Declaration } from "../operations/operation.ts";
import type { Random } from "../random.ts";
import type { Harness } from "../run/harness.ts";
import type { Pair } from "../run/judge.ts";
import type { Session } from "../run/session.ts";
import { sizesUnder } from "../subject/description.ts";
import { fits, type Sizes } from "../subject/sizes.ts";
import type { Step } from "../trace.ts";
import type { Bounds } from "./bounds.ts";

/** What one trace is written with. */
export interface Material {
  /** Ascending, and of the bounds' sizes. There are few, so that each comes up again and again. */
  readonly keys: readonly Key[];
  value(bytes: number): string;
}

const TRIES_A_STEP = 20;

/** A way to choose a key. If it gives none, any will do. */
type Habit = (among: {
  readonly choices: readonly Key[];
  /** The choices, in the direction in which the trace goes. */
  readonly ahead: readonly Key[];
  readonly recent: readonly Key[];
  readonly random: Random;
  /** Whether a key lies beyond the latest one, in that direction. */
  isPast(key: Key): boolean;
}) => Key | undefined;

const HABITS: readonly Habit[] = [
  () => undefined,
  ({ choices, recent, random }) => random.pick(recent.slice(-3).filter((key) => choices.includes(key))),
  ({ ahead, isPast }) => ahead.find(isPast),
  ({ ahead }) => ahead[0],
];

/** Writes one random trace of concrete keys within some bounds. It knows nothing of ranks, states or moves. */
export class RandomSteps {
  private readonly harness: Harness;
  private readonly bounds: Bounds;
  private readonly sizes: Sizes;
  private readonly material: Material;
  private readonly random: Random;
  /** Each trace leaves out some operations, and has its own habits in choosing keys. */
  private readonly weights: readonly (readonly [Declaration, number])[];
  private readonly habits: readonly (readonly [Habit, number])[];
  private readonly weightsByCondition: (readonly (readonly [Declaration, number])[])[] = [];
  private readonly direction: 1 | -1;
  private readonly turnChance: number;
  private readonly recent: Key[] = [];
  private isGrowing = true;

  constructor(harness: Harness, bounds: Bounds, material: Material, random: Random) {
    this.harness = harness;
    this.bounds = bounds;
    this.sizes = sizesUnder(harness.description, bounds.config);
    this.material = material;
    this.random = random;
    const offered = harness.table.all.filter(({ name }) => bounds.operations.includes(name));
    const siblings = ({ effect }: Declaration): number =>
      offered.filter((other) => other.effect === effect).length;
    this.weights = offered.map((each) => [each, random.pick([0.02, 0.3, 1, 3]) / Math.sqrt(siblings(each))]);
    this.habits = HABITS.map((habit) => [habit, random.pick([0.1, 1, 4])]);
    this.direction = random.pick([1, 1, -1] as const);
    this.turnChance = random.pick([0.02, 0.15, 0.35]);
  }

  /** The `build` that starts the trace, if it has one. */
  start(): Step | undefined {
    const { random, material } = this;
    const { maxBuildEntries } = this.bounds;
    const { creates } = this.harness.description;
    if (maxBuildEntries === undefined || (creates && random.chance(0.75))) return undefined;
    const chosen = material.keys.filter((key) => this.valueSizesFor(key).length > 0);
    const length = random.between(0, maxBuildEntries);
    while (chosen.length > length) chosen.splice(random.between(0, chosen.length - 1), 1);
    return buildStep(chosen.map((key): Entry => [key, this.valueFor(key)]));
  }

  /** Undefined once the bounds allow no further step. */
  next(session: Session): Step | undefined {
    const { maxKeys = Infinity, maxStepsAfterClone = Infinity } = this.bounds;
    const { pairs, history } = session;
    if (pairs.some(({ oracle }) => oracle.size > maxKeys)) return undefined;
    if (pairs.length > 1 && stepsAfterClone(history.steps) >= maxStepsAfterClone) return undefined;
    for (let tries = 0; tries < TRIES_A_STEP; tries++) {
      const tree = this.random.between(0, pairs.length - 1);
      const step = this.draw(pairs, tree);
      if (step && session.allows(step)) return step;
    }
    return undefined;
  }

  private draw(pairs: readonly Pair[], tree: number): Step | undefined {
    const { random, bounds } = this;
    const { oracle } = pairs[tree] as Pair;
    const room = Math.min(bounds.maxKeys ?? Infinity, this.sizes.maxEntries);
    if (oracle.size === 0) this.isGrowing = true;
    else if (oracle.size >= Math.min(room, this.material.keys.length)) this.isGrowing = random.chance(0.3);
    else if (random.chance(this.turnChance)) this.isGrowing = !this.isGrowing;
    const weights = this.weightsFor(pairs.length <= (bounds.maxClones ?? 0));
    if (weights.length === 0) return undefined;
    const operation = random.weighted(weights);

    let latest: Key | undefined;
    const source: ArgumentSource = {
      random,
      entries: oracle.size,
      trees: pairs.length,
      key: () => (latest = this.keyFor(operation, oracle)),
      value: (key) => this.valueFor(key ?? latest, operation.effect === "adds"),
    };
    const drawn = operation.args.map((kind) => this.withinLimits(kind, kind.draw(source)));
    const args = operation.arrange?.(drawn) ?? drawn;
    const fault =
      changesEntries(operation) && bounds.faults && random.chance(0.3)
        ? random.pick(bounds.faults)
        : undefined;
    const step = { name: operation.name, args, tree, fault };
    const overfills = operation.effect === "adds" && oracle.size >= room && !oracle.has(args[0] as Key);
    return overfills || operation.precondition?.(args) || !this.hasLegalSizes(operation, step)
      ? undefined
      : step;
  }

  /** The weights of the operations now. They change only with the two conditions. */
  private weightsFor(mayClone: boolean): readonly (readonly [Declaration, number])[] {
    const { isGrowing } = this;
    const weightOf = ({ effect }: Declaration, weight: number): number =>
      match(effect)
        .with("adds", () => (1 + weight) * (isGrowing ? 4 : 0.2))
        .with("removes", () => (1 + weight) * (isGrowing ? 0.2 : 4))
        .with("reads", "writes", "ends a transaction", () => weight)
        .with("uses a cursor", () => 3 * weight)
        .with("clones", () => (mayClone ? weight : 0))
        .with("builds", "restarts", () => 0)
        .exhaustive();
    const place = 2 * Number(isGrowing) + Number(mayClone);
    this.weightsByCondition[place] ??= this.weights
      .map(([each, weight]) => [each, weightOf(each, weight)] as const)
      .filter(([, weight]) => weight > 0);
    return this.weightsByCondition[place];
  }

  /** Most adds are of a new key, and most deletes of a stored one. */
  private keyFor({ effect }: Declaration, oracle: Pair["oracle"]): Key {
    const { random, recent } = this;
    const all = this.material.keys;
    const wanted =
      (effect === "adds" || effect === "removes") && random.chance(0.85)
        ? all.filter((key) => oracle.has(key) === (effect === "removes"))
        : all;
    const choices = wanted.length > 0 ? wanted : all;
    const last = all.indexOf(recent.at(-1) as Key);
    const direction = effect === "removes" && random.chance(0.5) ? -this.direction : this.direction;
    const ahead = direction === 1 ? choices : choices.toReversed();
    const key = random.weighted(this.habits)({
      choices,
      ahead,
      recent,
      random,
      isPast: (each) => direction * (all.indexOf(each) - last) > 0,
    });
    recent.push(key ?? random.pick(choices));
    return recent.at(-1) as Key;
  }

  private valueSizesFor(key: Key | undefined, mayBeOversize = false): number[] {
    return this.bounds.entrySizes
      .filter(
        (size) =>
          (key === undefined || size[0] === sizeBytes(key)) && (mayBeOversize || fits(this.sizes, ...size)),
      )
      .map(([, bytes]) => bytes);
  }

  private valueFor(key: Key | undefined, mayBeOversize = false): string {
    return this.material.value(this.random.pick(this.valueSizesFor(key, mayBeOversize)) ?? 0);
  }

  private withinLimits(kind: ArgumentKind, arg: unknown): unknown {
    const { maxListItems, maxCount, maxCursors = 1 } = this.bounds;
    if (kind === keys || kind === entries) return (arg as unknown[]).slice(0, maxListItems);
    if (kind === cursorNumber) return this.random.between(1, maxCursors);
    return kind === count ? this.random.between(0, maxCount) : arg;
  }

  /** An oversized key is only ever added. */
  private hasLegalSizes({ effect, args }: Declaration, step: Step): boolean {
    let isLegal = true;
    mapArguments(step, args, {
      key: (key) => {
        isLegal &&= effect === "adds" || this.valueSizesFor(key).length > 0;
        return key;
      },
    });
    return isLegal;
  }
}

/** How many steps follow the first that made a further tree. */
export function stepsAfterClone(steps: readonly Step[]): number {
  return steps.length - 1 - steps.findIndex(isClone);
}
