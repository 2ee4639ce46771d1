import * as fc from "fast-check";
import type { Config } from "../../spec/contract.ts";
import { sizeBytes } from "../../spec/keys.ts";
import type { Rule, Scenario } from "../../spec/rule.ts";
import { PRINTABLE } from "../keys/alphabet.ts";
import { clamp, sumOf } from "../numbers.ts";
import { lengthOf } from "../operations/lifecycle.ts";
import { canChange, tableOf } from "../operations/table.ts";
import { Random } from "../random.ts";
import type { Description } from "../subject/description.ts";
import { adderOf, scenariosFor } from "../subject/scenarios.ts";
import type { Sizes } from "../subject/sizes.ts";
import type { Step } from "../trace.ts";
import { planFor } from "./draw-plan.ts";
import { EntryMaker } from "./entries.ts";
import type { Guide } from "./guided-run.ts";
import { lopsidedSteps } from "./lopsided.ts";
import {
  entriesInNode,
  hasLargeNodes,
  isSizedInBytes,
  type NodeSize,
  SMALL_NODE,
  SUPPOSED_NODES,
} from "./node-size.ts";
import type { KeysByConfig } from "./own-keys.ts";
import type { Plan, Setting } from "./plan.ts";
import { scenarioSteps } from "./scenario.ts";
import { largeRunNumber, type RunId, TINY_RUNS } from "./schedule.ts";
import { scriptFor } from "./script.ts";
import type { LiveTrees } from "./writer.ts";

/** One run, before any of its steps is written. Each function in it gives the same again if it is called again. */
export interface Run {
  readonly config: Config;
  /** About how many steps one of its trees gets. */
  readonly length: number;
  /** One for each tree that the run starts. */
  readonly scripts: readonly ((live: LiveTrees) => Iterable<readonly Step[]>)[];
  /** In place of scripts, for a run that keeps states and goes on from them. */
  readonly guided?: Guide;
}

/** By the index of the config. Undefined where no snapshot shows it. */
export type NodeSizes = (configIndex: number) => NodeSize | undefined;

/** With 64 keys a node, the third level comes by 4,300 entries in any order. */
const THREE_LEVELS_OF_64 = 5000;
const THREE_LEVELS_OF_256 = 70_000;
const MOST_ENTRIES_IN_AN_ORDINARY_RUN = 6000;
const STEPS_LIKE_A_START = 20;
const MOST_ENTRIES_IN_A_FEW_NODES = 600;
const STEPS_FOR_AN_ENTRY = 10;

/** For a subject that has small nodes, and one that has only large ones. Each kind of run takes about as long. */
const EFFORTS = {
  small: { lopsidedShare: 0.03, lopsidedSteps: 600, guidedWork: 1000, wideShare: 0.06 },
  large: { lopsidedShare: 0.3, lopsidedSteps: 5000, guidedWork: 6000, wideShare: 0.1 },
} as const;

interface SizeClass {
  /** For small nodes. Larger ones get more. */
  readonly entries: readonly [least: number, most: number];
  /** Of the runs. Checking each step of a tree of n entries takes time n², so each class gets a like share of the time. */
  readonly share: number;
  readonly staticShare: number;
  /** Above 1 favours the small configs, which reach deep states with few keys; below 1 the large, which need many. */
  readonly lean: number;
  /** How many trees a run makes, one after another, if more than one. */
  readonly trees?: number;
}

const SIZE_CLASSES: readonly SizeClass[] = [
  { entries: [3, 12], share: 0.1, staticShare: 0.2, lean: 2, trees: 8 },
  { entries: [12, 30], share: 0.33, staticShare: 0.25, lean: 1.5 },
  { entries: [30, 70], share: 0.37, staticShare: 0.2, lean: 0.8 },
  { entries: [70, 200], share: 0.14, staticShare: 0.2, lean: 0.5 },
  { entries: [200, 700], share: 0.06, staticShare: 0.15, lean: 0.3 },
];

/** Makes any run from its seed, its index and the sizes of the nodes, so that runs can be spread over processes. */
export class Workload {
  private readonly description: Description;
  private readonly plans: fc.Arbitrary<Plan>;
  private readonly keysByConfig: KeysByConfig;
  private readonly rules: readonly Rule[];
  private readonly nodeSizes: NodeSizes;
  private readonly scenarios = new Map<number, Scenario[]>();

  constructor(
    description: Description,
    rules: readonly Rule[],
    keysByConfig: KeysByConfig | undefined,
    nodeSizes: NodeSizes,
  ) {
    this.description = description;
    this.rules = keysByConfig ? [] : rules;
    this.plans = planFor(
      description,
      rules.some(({ overStep }) => overStep),
    );
    this.keysByConfig = keysByConfig ?? [];
    this.nodeSizes = nodeSizes;
  }

  runOf({ seed, index, configs, entries }: RunId): Run {
    const random = new Random(seed, index);
    const anyConfig = (): number => drawConfig(configs, 1.5, random);
    if (entries !== undefined)
      return this.scripted(anyConfig(), random.between(Math.ceil(entries / 2), entries), random);
    if (index < TINY_RUNS)
      return this.scripted(index % 2 ? anyConfig() : (configs[0] as number), 1 + index, random);
    return this.large(index, configs, random) ?? this.ordinary(configs, random);
  }

  private ordinary(configs: readonly number[], random: Random): Run {
    const { description } = this;
    // A tree that never changes is checked once, so a large one costs far less.
    const share = canChange(description) ? "share" : "staticShare";
    const sizeClass = random.weighted(SIZE_CLASSES.map((size) => [size, size[share]]));
    const config = drawConfig(configs, sizeClass.lean, random);
    const wanted = random.between(...sizeClass.entries);
    const plan = this.plan(random);
    if (!adderOf(description)) return this.scripted(config, wanted, random, plan);

    const nodeSize = this.nodeSizes(config);
    // A subject that has small nodes too shows most of its faults sooner with those.
    const nodes = configs.every((other) => hasLargeNodes(this.nodeSizes(other))) ? "large" : "small";
    const sizesMatter = !nodeSize || isSizedInBytes(nodeSize);
    const hasBulkWrites = tableOf(description).withEffect("writes").length > 0;
    const effort = EFFORTS[nodes];
    if (sizesMatter && !this.keysByConfig[config] && random.chance(effort.lopsidedShare))
      return this.lopsided(config, effort.lopsidedSteps, random);
    if (nodeSize && random.chance(sizesMatter ? 0.25 : hasBulkWrites ? 0.2 : 0.03))
      return this.guided(
        sizesMatter ? drawConfig(configs, 0.35, random) : config,
        effort.guidedWork,
        random,
        plan,
      );
    const withLargeNodes = configs.filter((other) => hasLargeNodes(this.nodeSizes(other)));
    if (withLargeNodes.length > 0 && random.chance(effort.wideShare))
      return this.wide(drawConfig(withLargeNodes, 0.5, random), random, plan);
    const scales = nodes === "large" && random.chance(nodeSize ? 1 : 0.4);
    if (scales) return this.scripted(config, scaled(wanted, this.fanout(config, plan), random), random, plan);
    const run = this.scripted(config, wanted, random, plan);
    const further = Array.from({ length: (sizeClass.trees ?? 1) - 1 }, () =>
      this.scripted(config, random.between(...sizeClass.entries), random),
    );
    return { ...run, scripts: [run, ...further].flatMap(({ scripts }) => scripts) };
  }

  private large(index: number, configs: readonly number[], random: Random): Run | undefined {
    const round = largeRunNumber(index);
    if (round === undefined) return undefined;
    const keyByKey = round % 4 === 3 ? this.keyByKey(round >> 2, configs) : undefined;
    if (keyByKey) return keyByKey;
    if (round % 64 === 40) return this.scripted(configs.at(-1) as number, THREE_LEVELS_OF_256, random);
    if (round % 2 === 0)
      return this.scripted(
        configs.at(-1 - ((round >> 1) % configs.length)) as number,
        THREE_LEVELS_OF_64,
        random,
      );
    return this.scripted(random.pick(configs), random.between(700, 3000), random);
  }

  /** A scenario, loaded without `build` if the subject allows. */
  private keyByKey(which: number, configs: readonly number[]): Run | undefined {
    const all = configs.flatMap((i) =>
      this.scenariosUnder(i).map((scenario) => ({ ...this.under(i), scenario })),
    );
    const chosen = all[which % all.length];
    if (!chosen) return undefined;
    const { config, scenario, sizes } = chosen;
    const steps = scenarioSteps(scenario, this.description, sizes, false);
    return { config, length: lengthOf({ config, steps }), scripts: [() => [steps]] };
  }

  private scripted(config: number, entries: number, random: Random, plan = this.plan(random)): Run {
    const setting = this.setting(config, entries, plan, random);
    return {
      config: this.under(config).config,
      length: STEPS_FOR_AN_ENTRY * entries,
      scripts: [(live) => scriptFor(setting(), live)],
    };
  }

  private lopsided(configIndex: number, length: number, random: Random): Run {
    const { config, sizes } = this.under(configIndex);
    const scripts: Run["scripts"][number][] = [];
    for (let left = length; left > 0; ) {
      const steps = lopsidedSteps(this.description, sizes, this.nodeSizes(configIndex), random);
      if (steps.length > 0) scripts.push(() => [steps]);
      left -= steps.length + STEPS_LIKE_A_START;
    }
    return { config, length, scripts };
  }

  /** A few nodes with as many entries as they can hold, and queries in every gap. */
  private wide(config: number, random: Random, drawn: Plan): Run {
    const [first, second = first] = drawn.phases;
    const small = { keySizes: "smallest", valueSizes: "smallest" } as const;
    const phases = [
      { ...first, ...small },
      { ...second, ...small },
    ] as const;
    const plan: Plan = { ...drawn, phases, probeRate: 1, episodeRate: 0.5 };
    const entries = Math.min(
      MOST_ENTRIES_IN_A_FEW_NODES,
      this.fanout(config, plan) * (1.2 + 4 * random.fraction()),
    );
    return this.scripted(config, Math.ceil(entries), random, plan);
  }

  private guided(config: number, work: number, random: Random, drawn: Plan): Run {
    const nodeSize = this.nodeSizes(config);
    const seeksFull = random.chance(nodeSize && isSizedInBytes(nodeSize) ? 0.85 : 0.3);
    // Large values fill the inner nodes in the fewest steps, and separators of unlike sizes strain them.
    const [phase] = drawn.phases;
    const first = random.chance(0.75)
      ? ({ ...phase, keySizes: "extremes", valueSizes: "largest" } as const)
      : phase;
    const plan: Plan = { ...drawn, phases: [first], faultRate: 0 };
    const entries = Math.ceil(
      Math.min(MOST_ENTRIES_IN_A_FEW_NODES, this.fanout(config, plan) * random.between(5, 14)),
    );
    const guided = { setting: this.setting(config, entries, plan, random), work, seeksFull };
    return { config: this.under(config).config, length: STEPS_FOR_AN_ENTRY * entries, scripts: [], guided };
  }

  private plan(random: Random): Plan {
    return this.plans.generate(new fc.Random(new Random(random.between(0, 2 ** 31)).generator), undefined)
      .value;
  }

  private setting(config: number, wanted: number, plan: Plan, random: Random): () => Setting {
    const { description } = this;
    const { sizes } = this.under(config);
    const usableKeys = this.keysByConfig[config];
    const distinctKeys =
      usableKeys?.length ??
      0.9 * Math.min(PRINTABLE.length ** sizes.maxKeyBytes, sizes.maxKey - sizes.minKey + 1);
    const entries = Math.ceil(Math.min(wanted, sizes.maxEntries, distinctKeys));
    const seed = random.between(0, 2 ** 31);
    return () => ({ description, sizes, plan, entries, usableKeys, random: new Random(seed) });
  }

  /** About how many of the entries that the plan starts with fill a node. */
  private fanout(config: number, plan: Plan): number {
    const maker = new EntryMaker(this.setting(config, 100, { ...plan, hasOutliers: false }, new Random(0))());
    maker.enter(plan.phases[0]);
    const keys = Array.from({ length: 8 }, () => maker.any());
    const meanBytes = sumOf(keys, (key) => sizeBytes(key) + sizeBytes(maker.valueFor(key))) / keys.length;
    return entriesInNode(this.nodeSizes(config) ?? SUPPOSED_NODES, meanBytes);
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

/** As many entries as give large nodes the leaves that `wanted` gives small ones, or fewer; now and then, three levels. */
function scaled(wanted: number, fanout: number, random: Random): number {
  if (fanout <= SMALL_NODE) return wanted;
  const entries = random.chance(0.08)
    ? fanout ** 2 * (0.6 + random.fraction())
    : wanted * (fanout / SMALL_NODE) ** random.fraction();
  return clamp(Math.ceil(entries), wanted, MOST_ENTRIES_IN_AN_ORDINARY_RUN);
}

function drawConfig(configs: readonly number[], lean: number, random: Random): number {
  return configs[Math.floor(random.fraction() ** lean * configs.length)] as number;
}
