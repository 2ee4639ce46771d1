import fc from "fast-check";
import type { Config } from "../../spec/contract.ts";
import type { Rule, Scenario } from "../../spec/rule.ts";
import { PRINTABLE } from "../keys/alphabet.ts";
import { canChange } from "../operations/table.ts";
import { Random } from "../random.ts";
import type { Description } from "../subject/description.ts";
import { scenariosFor } from "../subject/scenarios.ts";
import type { Sizes } from "../subject/sizes.ts";
import type { Trace } from "../trace.ts";
import type { KeysByConfig } from "./own-keys.ts";
import { type Plan, planFor } from "./plan.ts";
import { scenarioSteps } from "./scenario.ts";
import { largeRunNumber, TINY_RUNS } from "./schedule.ts";
import { scriptFor } from "./script.ts";

/** Names one run. */
export interface RunId {
  readonly seed: number;
  readonly index: number;
  /** The indexes of the configs to draw from, ascending. */
  readonly configs: readonly number[];
  /** For a short run that looks for a shorter failure: about how many entries. */
  readonly entries?: number;
  /** The index counts the rules' scenarios under those configs, and not the random runs. */
  readonly isScenario?: boolean;
}

/** With 64 keys a node, the third level comes by 4,300 entries in any order. */
const THREE_LEVELS_OF_64 = 5000;
const THREE_LEVELS_OF_256 = 70_000;

interface SizeClass {
  readonly entries: readonly [least: number, most: number];
  /** Of the runs. Checking each step of a tree of n entries takes time n², so each class gets a like share of the time. */
  readonly share: number;
  readonly staticShare: number;
  /** Above 1 favours the small configs, which reach deep states with few keys; below 1 the large, which need many. */
  readonly lean: number;
}

const SIZE_CLASSES: readonly SizeClass[] = [
  { entries: [3, 12], share: 0.1, staticShare: 0.2, lean: 2 },
  { entries: [12, 30], share: 0.33, staticShare: 0.25, lean: 1.5 },
  { entries: [30, 70], share: 0.37, staticShare: 0.2, lean: 0.8 },
  { entries: [70, 200], share: 0.14, staticShare: 0.2, lean: 0.5 },
  { entries: [200, 700], share: 0.06, staticShare: 0.15, lean: 0.3 },
];

/** Makes the trace of any run from its seed and index alone, so that runs can be spread over processes. */
export class Workload {
  private readonly description: Description;
  private readonly plans: fc.Arbitrary<Plan>;
  private readonly keysByConfig: KeysByConfig;
  private readonly rules: readonly Rule[];
  private readonly scenarios = new Map<number, Scenario[]>();

  constructor(description: Description, rules: readonly Rule[], keysByConfig: KeysByConfig | undefined) {
    this.description = description;
    this.rules = keysByConfig ? [] : rules;
    this.plans = planFor(description);
    this.keysByConfig = keysByConfig ?? [];
  }

  traceOf({ seed, index, configs, entries }: RunId): Trace {
    const random = new Random(seed, index);
    const anyConfig = (): number => drawConfig(configs, 1.5, random);
    if (entries !== undefined)
      return this.randomRun(anyConfig(), random.between(Math.ceil(entries / 2), entries), random);
    if (index < TINY_RUNS)
      return this.randomRun(index % 2 ? anyConfig() : (configs[0] as number), 1 + index, random);
    return this.large(index, configs, random) ?? this.ordinary(configs, random);
  }

  private ordinary(configs: readonly number[], random: Random): Trace {
    // A tree that never changes is checked once, so a large one costs far less.
    const share = canChange(this.description) ? "share" : "staticShare";
    const { entries, lean } = random.weighted(SIZE_CLASSES.map((size) => [size, size[share]]));
    return this.randomRun(drawConfig(configs, lean, random), random.between(...entries), random);
  }

  private large(index: number, configs: readonly number[], random: Random): Trace | undefined {
    const round = largeRunNumber(index);
    if (round === undefined) return undefined;
    const keyByKey = round % 4 === 3 ? this.keyByKey(round >> 2, configs) : undefined;
    if (keyByKey) return keyByKey;
    if (round % 64 === 40) return this.randomRun(configs.at(-1) as number, THREE_LEVELS_OF_256, random);
    if (round % 2 === 0)
      return this.randomRun(
        configs.at(-1 - ((round >> 1) % configs.length)) as number,
        THREE_LEVELS_OF_64,
        random,
      );
    return this.randomRun(random.pick(configs), random.between(700, 3000), random);
  }

  /** A scenario, loaded without `build` if the subject allows. */
  private keyByKey(which: number, configs: readonly number[]): Trace | undefined {
    const all = configs.flatMap((i) =>
      this.scenariosUnder(i).map((scenario) => ({ ...this.under(i), scenario })),
    );
    const chosen = all[which % all.length];
    return (
      chosen && {
        config: chosen.config,
        steps: scenarioSteps(chosen.scenario, this.description, chosen.sizes, false),
      }
    );
  }

  private randomRun(configIndex: number, wanted: number, random: Random): Trace {
    const { description } = this;
    const { config, sizes } = this.under(configIndex);
    const usableKeys = this.keysByConfig[configIndex];
    const distinctKeys =
      usableKeys?.length ??
      0.9 * Math.min(PRINTABLE.length ** sizes.maxKeyBytes, sizes.maxKey - sizes.minKey + 1);
    const entries = Math.ceil(Math.min(wanted, sizes.maxEntries, distinctKeys));
    const plan = this.plans.generate(
      new fc.Random(new Random(random.between(0, 2 ** 31)).generator),
      undefined,
    ).value;
    return { config, steps: scriptFor({ description, sizes, plan, entries, usableKeys, random }) };
  }

  private under(configIndex: number): { config: Config; sizes: Sizes } {
    return this.description.configs[configIndex] as Description["configs"][number];
  }

  private scenariosUnder(configIndex: number): Scenario[] {
    const { config, sizes } = this.under(configIndex);
    const playable =
      this.scenarios.get(configIndex) ?? scenariosFor(this.rules, this.description, config, sizes);
    this.scenarios.set(configIndex, playable);
    return playable;
  }
}

function drawConfig(configs: readonly number[], lean: number, random: Random): number {
  return configs[Math.floor(random.fraction() ** lean * configs.length)] as number;
}
