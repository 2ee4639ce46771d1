import type { Config, Subject } from "../../spec/contract.ts";
import { AtomicCacheObliviousTree } from "./cache-oblivious.ts";
import { AtomicFixedTopologyTree } from "./fixed-topology.ts";
import { wholeNumber } from "./input.ts";
import { LengthBlindTree } from "./length-blind.ts";
import { MinThirdPivotTree } from "./min-third-pivot.ts";
import { AtomicOptimalTree, mostOptimalKeys, type OptimalOptions } from "./optimal-tree.ts";
import { AtomicStaticTree } from "./static-tree.ts";

/** Small blocks give deep trees from few keys. The last is large enough for the tight cost rule. */
const blockSizes: readonly Config[] = [
  { blockSize: 4 },
  { blockSize: 9 },
  { blockSize: 32 },
  { blockSize: 1024 },
];

/** A build may take a few milliseconds, since a verifier builds many trees. The class itself allows far more. */
const OPTIMAL_STEPS_PER_BUILD = 1e6;

const blockSizeOf = (config: Config): number => wholeNumber("blockSize", config.blockSize, 1);

const atomicStatic = {
  name: "atomic-static",
  spec: "atomic-static",
  routing: "equal-left",
  configs: blockSizes,
  build: (config, sorted) => new AtomicStaticTree(sorted, { blockSize: blockSizeOf(config) }),
} satisfies Subject<string, AtomicStaticTree>;

const atomicOptimal = {
  name: "atomic-optimal",
  spec: "atomic-optimal",
  routing: "classic",
  configs: [
    { blockSize: 5, pointerSize: 1 },
    { blockSize: 8, pointerSize: 0 },
    { blockSize: 12, pointerSize: 2, probabilities: [8, 1, 0, 3, 1] },
    { blockSize: 64, pointerSize: 8 },
  ] as readonly Config[],
  limits: (config) => ({ maxEntries: mostOptimalKeys(blockSizeOf(config), OPTIMAL_STEPS_PER_BUILD) }),
  build: (config, sorted) => new AtomicOptimalTree(sorted, optimalOptionsOf(config, sorted.length)),
} satisfies Subject<string, AtomicOptimalTree>;

export function optimalOptionsOf(config: Config, count: number): OptimalOptions {
  return {
    blockSize: blockSizeOf(config),
    pointerSize: config.pointerSize as number,
    probabilities: probabilitiesOf(config, count),
  };
}

/** One config serves trees of every size, so its list goes by rank and repeats as often as needed. */
function probabilitiesOf({ probabilities }: Config, count: number): number[] | undefined {
  if (probabilities === undefined) return undefined;
  if (!Array.isArray(probabilities)) throw new TypeError("probabilities must be an array of numbers");
  const weights = Array.from({ length: count }, (_, rank) => probabilities[rank % probabilities.length]);
  // A small tree may get only the list's zeros. No key is then sought, and any tree is as good as another.
  return weights.every((weight) => weight === 0) ? undefined : weights;
}

const minThirdPivot = {
  name: "min-third-pivot",
  spec: "min-third-pivot",
  routing: "classic",
  build: (_config, sorted) => new MinThirdPivotTree(sorted),
} satisfies Subject<string, MinThirdPivotTree>;

const atomicFixedTopology = {
  name: "atomic-fixed-topology",
  spec: "atomic-fixed-topology",
  routing: "classic",
  configs: blockSizes,
  build: (config, sorted) => new AtomicFixedTopologyTree(sorted, { blockSize: blockSizeOf(config) }),
} satisfies Subject<string, AtomicFixedTopologyTree>;

const atomicCacheOblivious = {
  name: "atomic-cache-oblivious",
  spec: "atomic-cache-oblivious",
  routing: "classic",
  build: (_config, sorted) => new AtomicCacheObliviousTree(sorted),
} satisfies Subject<string, AtomicCacheObliviousTree>;

/** Its profile is structural only. Held to "atomic-cost" instead, it fails the tight rule. */
const lengthBlind = {
  name: "length-blind",
  spec: "length-blind",
  routing: "equal-right",
  configs: blockSizes.toSpliced(-1, 0, { blockSize: 32, entryOverhead: 2, packAppends: true }),
  create: (config) =>
    new LengthBlindTree({
      blockSize: blockSizeOf(config),
      entryOverhead: config.entryOverhead as number | undefined,
      packAppends: config.packAppends === true,
    }),
} satisfies Subject<string, LengthBlindTree>;

export const benderSubjects = {
  "atomic-static": atomicStatic,
  "atomic-optimal": atomicOptimal,
  "min-third-pivot": minThirdPivot,
  "atomic-fixed-topology": atomicFixedTopology,
  "atomic-cache-oblivious": atomicCacheOblivious,
  "length-blind": lengthBlind,
};
