import type { Config } from "../contract.ts";
import { at, plural, show } from "../messages.ts";
import { configNumber, type Rule, type State } from "../rule.ts";
import { searchTree } from "../search-tree/profile.ts";
import { forEachKey, isEntry } from "../tree-view.ts";
import { PROVEN_CONSTANT, provenCostRule, tightCost } from "./expected-cost.ts";
import { leastCost, roomOf, type WeightedKeys } from "./least-cost.ts";
import { blockSizeOf, keyBytesOf, placement, readsBlockSize } from "./placement.ts";
import { subtreesOf } from "./subtrees.ts";

/** The largest B·N³ that is checked, which takes a few seconds. */
const MOST_WORK = 5e9;
/** Sums of the same weights in another order differ by far less. */
const TOLERANCE = 1e-9;

const reads = { ...readsBlockSize, pointerSize: { min: 0 } };
const pointerSizeOf = (config: Config): number => configNumber(config, "pointerSize");

/** `config.probabilities` goes by rank and repeats, so that one config serves trees of every size. */
function weightPattern({ probabilities = [1] }: Config): readonly number[] {
  const isWeight = (weight: unknown): boolean => Number.isFinite(weight) && (weight as number) >= 0;
  if (Array.isArray(probabilities) && probabilities.every(isWeight) && probabilities.some((p) => p > 0)) {
    return probabilities;
  }
  throw new RangeError(
    `config.probabilities must list numbers from 0 up, not all 0; got ${show(probabilities)}`,
  );
}

function problemOf({ tree, config }: State): WeightedKeys {
  const lengths = subtreesOf(tree)[0]?.lengths ?? [];
  const pattern = weightPattern(config);
  const weights = Array.from(lengths, (_, rank) => pattern[rank % pattern.length] as number);
  return { lengths, weights, blockSize: blockSizeOf(config), pointerSize: pointerSizeOf(config) };
}

const fitsBlock: Rule = {
  id: "atomic-optimal/fits-block",
  statement: "A node's keys, with a pointer for each child that is not null, fit in one block.",
  source: "Bender et al., section 6",
  claim: "bender/optimal-model",
  reads,
  // With room for one pointer beside any key, some tree always exists.
  limits(config) {
    const maxKeyBytes = blockSizeOf(config) - pointerSizeOf(config);
    if (maxKeyBytes < 1) throw new RangeError("config.blockSize must exceed config.pointerSize");
    weightPattern(config);
    return { maxKeyBytes };
  },
  *check({ tree, config }) {
    for (const view of tree.nodes) {
      const pointers = view.children?.filter((child) => child).length ?? 0;
      const bytes = keyBytesOf(view) + pointers * pointerSizeOf(config);
      if (bytes <= blockSizeOf(config)) continue;
      yield at(
        view,
        `takes ${bytes} bytes with ${plural(pointers, "pointer")}; a block has ${blockSizeOf(config)}`,
      );
    }
  },
};

const optimality: Rule = {
  id: "atomic-optimal/least-cost",
  statement: "No search tree whose nodes each fit a block reads fewer nodes in an expected search.",
  source: "Bender et al., section 6",
  claim: "bender/optimal-recurrence",
  reads,
  applies(state) {
    const problem = problemOf(state);
    return roomOf(problem) * problem.lengths.length ** 3 <= MOST_WORK;
  },
  *check(state) {
    const problem = problemOf(state);
    let rank = 0;
    let cost = 0;
    forEachKey(state.tree, (view, i) => {
      if (isEntry(state.tree, view, i)) cost += (problem.weights[rank++] as number) * (view.depth + 1);
    });
    const least = leastCost(problem);
    if (cost <= least * (1 + TOLERANCE)) return;
    const total = problem.weights.reduce((sum, weight) => sum + weight, 0);
    const mean = (sum: number): string => (sum / total).toFixed(4);
    yield { message: `a search reads ${mean(cost)} nodes on average; the best tree reads ${mean(least)}` };
  },
};

/** Theorem 2.3 speaks of equal probabilities, and of nodes that can have two children. */
const provenCost: Rule = {
  ...provenCostRule(
    {
      id: "atomic-optimal/proven",
      source:
        "Bender et al., Theorem 2.3, where searches are uniform and any key leaves room for two pointers",
      claim: "bender/theorem-2.3",
    },
    PROVEN_CONSTANT,
  ),
  reads,
  applies(state) {
    const { lengths, weights, blockSize, pointerSize } = problemOf(state);
    const canBranch = Array.from(lengths).every((bytes) => bytes + 2 * pointerSize <= blockSize);
    return canBranch && weights.every((weight) => weight > 0 && weight === weights[0]);
  },
};

/** Section 6. The tight rule needs 4,096 keys, which is past what the dynamic program can finish. */
export const atomicOptimal: readonly Rule[] = [
  ...searchTree,
  placement,
  fitsBlock,
  optimality,
  provenCost,
  tightCost,
];
