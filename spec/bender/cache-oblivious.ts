import { at } from "../messages.ts";
import type { Rule } from "../rule.ts";
import type { TreeView } from "../tree-view.ts";
import { awareSearchCost } from "./aware-blocking.ts";
import { layoutScenarios } from "./cost-scenarios.ts";
import { costAbove, inTightRange, provenBound, tightBound } from "./expected-cost.ts";
import { FIXED_TOPOLOGY_CONSTANT } from "./fixed-topology.ts";
import { minThirdPivot } from "./min-third-pivot.ts";
import { extentOf, placement } from "./placement.ts";
import { totalsOf } from "./search-cost.ts";

/** The powers of two from half the mean key to all the keys. A smaller block scales cost and bound alike. */
function blockSizesFor(tree: TreeView): number[] {
  const { count, totalBytes } = totalsOf(tree);
  const sizes: number[] = [];
  for (let blockSize = 1; blockSize < 2 * totalBytes; blockSize *= 2) {
    if (2 * blockSize * count >= totalBytes) sizes.push(blockSize);
  }
  return sizes;
}

function tightBlockSizesFor(tree: TreeView): number[] {
  const totals = totalsOf(tree);
  return blockSizesFor(tree).filter((blockSize) => inTightRange(totals, blockSize));
}

/** The placement rule forbids overlap, so keys that end within their total size can leave no gap. */
const packed: Rule = {
  id: "atomic-cache-oblivious/packed",
  statement: "The keys lie end to end in one region, from its first byte.",
  source: "Bender et al., section 7, cache-oblivious layout",
  claim: "bender/split-and-refine",
  *check({ tree }) {
    const { totalBytes } = totalsOf(tree);
    const home = tree.root && extentOf(tree.root).region;
    for (const view of tree.nodes) {
      const { region, offset, sizeBytes } = extentOf(view);
      const end = offset + sizeBytes;
      if (typeof region !== "string") yield at(view, "gives no `offset`");
      else if (region !== home) yield at(view, "is not in the root's region");
      else if (end > totalBytes) yield at(view, `runs to byte ${end}, but the keys take only ${totalBytes}`);
    }
  },
};

const searchCost: Rule = {
  id: "atomic-cache-oblivious/search-cost",
  statement: `For every power of two B from K/2 up, the mean search takes at most (1 + K/B)(1 + ${FIXED_TOPOLOGY_CONSTANT.toFixed(2)} log_{2+B/K} N) transfers.`,
  source: "Bender et al., Corollary 7.8, which names no constant; this one is Claim 7.4's",
  claim: "bender/corollary-7.8",
  limits: () => ({ landmarkKeyBytes: [4, 16, 256] }),
  *check({ tree }) {
    const totals = totalsOf(tree);
    for (const blockSize of blockSizesFor(tree)) {
      yield* costAbove(provenBound(totals, blockSize, FIXED_TOPOLOGY_CONSTANT), tree, blockSize);
    }
  },
};

const tightCost: Rule = {
  id: "atomic-cache-oblivious/tight",
  statement:
    "Empirical: for every power of two B where B/K >= 64 and the keys fill 64 blocks, the mean search takes at most 3 log_{1+⌈B/K⌉} N transfers.",
  source: "Bender et al., Corollary 7.8, with a constant that is measured and not proved",
  claim: "bender/tight-constant",
  scenarios: layoutScenarios,
  applies: ({ tree }) => tightBlockSizesFor(tree).length > 0,
  *check({ tree }) {
    const totals = totalsOf(tree);
    for (const blockSize of tightBlockSizesFor(tree)) {
      yield* costAbove(tightBound(totals, blockSize), tree, blockSize);
    }
  },
};

/** Measured, not proved. With up to 2^17 keys, cache-oblivious layouts stay below this factor, and others exceed it. */
const AWARE_FACTOR = 2.2;
const MOST_KEYS_MEASURED = 2 ** 17;

/** The bounds above leave room for a layout whose cost grows as log_2 N, at any size that can be tested. */
const nearAware: Rule = {
  id: "atomic-cache-oblivious/near-aware",
  statement: `Empirical: with up to 2^17 keys, for every power of two B where B/K >= 64 and the keys fill 64 blocks, the mean search takes at most ${AWARE_FACTOR} times what it would if the same tree were cut greedily into blocks of B.`,
  source: "Bender et al., Theorem 7.7, with a constant that is measured and not proved",
  claim: "bender/theorem-7.7",
  scenarios: layoutScenarios,
  applies: ({ tree }) => totalsOf(tree).count <= MOST_KEYS_MEASURED && tightBlockSizesFor(tree).length > 0,
  *check({ tree }) {
    for (const blockSize of tightBlockSizesFor(tree)) {
      yield* costAbove(AWARE_FACTOR * awareSearchCost(tree, blockSize), tree, blockSize);
    }
  },
};

/** Section 7. It reads no config: one layout, given by each node's `offset`, must suit every block size. */
export const atomicCacheOblivious: readonly Rule[] = [
  ...minThirdPivot,
  placement,
  packed,
  searchCost,
  tightCost,
  nearAware,
];
