import type { Config, Limits } from "../contract.ts";
import { at, plural } from "../messages.ts";
import type { Rule, Violation } from "../rule.ts";
import { searchTree } from "../search-tree/profile.ts";
import type { NodeView, TreeView } from "../tree-view.ts";
import { costScenarios, hugeKeyScenarios } from "./cost-scenarios.ts";
import { blockSizeOf, isIndirect, keyBytesOf, placement, readsBlockSize } from "./placement.ts";
import { costShares, type KeyTotals, meanSearchCost, pathCosts, totalsOf } from "./search-cost.ts";
import type { Naming } from "./subtrees.ts";

/** Claim 3.2. */
export const PROVEN_CONSTANT = (3 * Math.log(6)) / Math.log(3 / 2);

/** Measured, not proved. */
const TIGHT_CONSTANT = 3;
const TIGHT_FROM = 64;

/** Section 3's c(1 + K/B) log_{2+B/K} N, plus 1 + K/B: one key costs a read, and log 1 is 0. */
export function provenBound(
  { count, totalBytes }: KeyTotals,
  blockSize: number,
  c = PROVEN_CONSTANT,
): number {
  const x = totalBytes / count / blockSize;
  return (1 + x) * (1 + (c * Math.log(count)) / Math.log(2 + 1 / x));
}

/** Theorem 2.3's ⌈K/B⌉ log_{1+⌈B/K⌉} N, with each factor taken as at least 1. */
export function asymptoticBound({ count, totalBytes }: KeyTotals, blockSize: number): number {
  const blocksPerKey = Math.max(1, Math.ceil(totalBytes / (count * blockSize)));
  const keysPerBlock = Math.ceil((count * blockSize) / totalBytes);
  return blocksPerKey * Math.max(1, Math.log(count) / Math.log(1 + keysPerBlock));
}

export const tightBound = (totals: KeyTotals, blockSize: number): number =>
  TIGHT_CONSTANT * asymptoticBound(totals, blockSize);

/** B/K >= 64 and N·K/B >= 64. Below that, rounding hides the difference between good pivots and bad. */
export function inTightRange({ count, totalBytes }: KeyTotals, blockSize: number): boolean {
  return count * blockSize >= TIGHT_FROM * totalBytes && totalBytes >= TIGHT_FROM * blockSize;
}

/** Any key is allowed. These sizes are where f and the count of blocks change. */
export function keyLandmarks(config: Config): Limits {
  const blockSize = blockSizeOf(config);
  const sizes = [blockSize / 3, blockSize / 2, blockSize, 4 * blockSize];
  return { landmarkKeyBytes: sizes.map((bytes) => Math.max(1, Math.floor(bytes))) };
}

export function* costAbove(most: number, tree: TreeView, blockSize: number): Generator<Violation> {
  const cost = meanSearchCost(tree, blockSize);
  if (cost === 0 || cost <= most) return;
  const totals = totalsOf(tree);
  const meanBytes = (totals.totalBytes / totals.count).toFixed(2);
  const keys = `${plural(totals.count, "key")} of mean size ${meanBytes} in blocks of ${blockSize}`;
  const { message, path } = costlyNode(tree, blockSize);
  yield {
    message: `a search takes ${cost.toFixed(2)} transfers on average; ${keys} allow ${most.toFixed(2)}; ${message}`,
    path,
  };
}

/** The node that adds the most to the mean. Where the cost is spread along the paths, the end of the costliest. */
function costlyNode(tree: TreeView, blockSize: number): Violation {
  const greatest = (figures: readonly number[]): [NodeView, number] => {
    const figure = figures.reduce((a, b) => Math.max(a, b));
    return [tree.nodes[figures.indexOf(figure)] as NodeView, figure];
  };
  const [view, share] = greatest(costShares(tree, blockSize));
  if (share > 2) {
    const held = `${plural(view.keys.length, "key")} of ${plural(keyBytesOf(view), "byte")}`;
    return at(view, `adds the most, ${share.toFixed(2)}, with ${held}`);
  }
  const [end, transfers] = greatest(pathCosts(tree, blockSize));
  return at(end, `costs the most to reach, ${plural(transfers, "transfer")}`);
}

/** The proven bound, for a section of the paper that derives its own constant. */
export function provenCostRule(naming: Naming, c: number): Rule {
  return {
    ...naming,
    statement: `The mean search takes at most (1 + K/B)(1 + ${c.toFixed(2)} log_{2+B/K} N) transfers, and one more if the only key is stored apart.`,
    reads: readsBlockSize,
    limits: keyLandmarks,
    check({ tree, config }) {
      const blockSize = blockSizeOf(config);
      const totals = totalsOf(tree);
      // With one key the logarithm is 0, and nothing pays for reading the pointer to it.
      const pointerReads = totals.count === 1 && tree.root && isIndirect(tree.root, 0) ? 1 : 0;
      return costAbove(provenBound(totals, blockSize, c) + pointerReads, tree, blockSize);
    },
  };
}

export const provenCost: Rule = {
  ...provenCostRule(
    {
      id: "atomic-cost/proven",
      source: "Bender et al., Theorem 2.3 and Claim 3.2",
      claim: "bender/theorem-2.3",
    },
    PROVEN_CONSTANT,
  ),
  scenarios: (config, { maxKeyBytes }) => hugeKeyScenarios(blockSizeOf(config), maxKeyBytes),
};

export const tightCost: Rule = {
  id: "atomic-cost/tight",
  statement:
    "Empirical: where B/K >= 64 and the keys fill 64 blocks, the mean search takes at most 3 log_{1+⌈B/K⌉} N transfers.",
  source: "Bender et al., Theorem 2.3, with a constant that is measured and not proved",
  claim: "bender/tight-constant",
  reads: readsBlockSize,
  scenarios: (config, { maxKeyBytes }) => costScenarios(blockSizeOf(config), maxKeyBytes),
  applies: ({ tree, config }) => inTightRange(totalsOf(tree), blockSizeOf(config)),
  check({ tree, config }) {
    const blockSize = blockSizeOf(config);
    return costAbove(tightBound(totalsOf(tree), blockSize), tree, blockSize);
  },
};

/** For any search tree, under any routing, with or without placement fields. */
export const atomicCost: readonly Rule[] = [...searchTree, placement, provenCost, tightCost];
