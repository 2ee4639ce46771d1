import { DynamicAtomicTree } from "../../../impl/bender/dynamic/tree.ts";
import type { Outcome } from "../../ledger/evidence.ts";
import { type Aftermath, afterDeletes, deletionWorkloads, everySixteenth } from "./deletion-workloads.ts";
import { CountOnlyTree, EveryNodeTree } from "./printed.ts";
import {
  type CostRatios,
  costRatios,
  type KeyMix,
  longDeleteRatio,
  type Updates,
  updateKinds,
} from "./update-cost.ts";

// The figures that the ledger and the experiment share, and what each must show.

type TreeClass = typeof DynamicAtomicTree;

/** A ratio is called flat if it grows by less than this while N grows a hundredfold. A factor of log N would be 1.7 to 2. */
export const FLAT = 1.5;

/** One rebuild is a scan, and its cost a key hardly varies. The other ratios depend on which levels came due. */
export const mostGrowthOf = (ratio: keyof CostRatios): number =>
  ratio === "build" || ratio === "rootRebuilds" ? 1.25 : FLAT;

/** Several entries of the ledger read the same runs. */
function remembered<Argument, Result>(
  compute: (argument: Argument) => Result,
): (argument: Argument) => Result {
  const results = new Map<Argument, Result>();
  return (argument) => {
    if (!results.has(argument)) results.set(argument, compute(argument));
    return results.get(argument) as Result;
  };
}

const figures = (numbers: readonly number[]): string => numbers.map((each) => each.toFixed(1)).join(", ");

export const BLOCK_SIZES = [64, 256, 1024, 4096];

export const byBlockSize = remembered((Kind: TreeClass) =>
  BLOCK_SIZES.map((blockSize) => afterDeletes(Kind, everySixteenth, blockSize)),
);

export const byWorkload = remembered((Kind: TreeClass) =>
  deletionWorkloads.map((workload) => afterDeletes(Kind, workload)),
);

/** No constant can hide a ratio that keeps growing with B. */
export function growsAsPrinted(measure: keyof Aftermath): Outcome {
  const printed = byBlockSize(CountOnlyTree).map((aftermath) => aftermath[measure]);
  const repaired = byBlockSize(DynamicAtomicTree).map((aftermath) => aftermath[measure]);
  return {
    confirmed:
      printed.every((ratio, i) => ratio > (printed[i - 1] ?? 0) + 1) && repaired.every((ratio) => ratio < 2),
    detail: `over the bound: ${figures(printed)} as printed; ${figures(repaired)} with the extra rule`,
  };
}

export function recoversFromDeletes(Kind: TreeClass): Outcome {
  const aftermaths = byWorkload(Kind);
  const search = Math.max(...aftermaths.map((each) => each.search));
  const space = Math.max(...aftermaths.map((each) => each.space));
  return {
    confirmed: search < 2 && space < 2,
    detail: `at worst, ${search.toFixed(2)} times the search bound and ${space.toFixed(2)} times NK/B blocks`,
  };
}

export const byCount = remembered((Kind: TreeClass) =>
  remembered((mix: KeyMix) =>
    remembered((updates: Updates) => ({
      small: costRatios(mix.counts[0], mix, updates, Kind),
      large: costRatios(mix.counts[1], mix, updates, Kind),
    })),
  ),
);

export function staysFlat(Kind: TreeClass, ratio: keyof CostRatios, ...mixes: KeyMix[]): Outcome {
  const changes = new Set<string>();
  for (const mix of mixes) {
    for (const updates of updateKinds) {
      const { small, large } = byCount(Kind)(mix)(updates);
      const change = `${small[ratio].toFixed(1)} → ${large[ratio].toFixed(1)}`;
      if (large[ratio] >= mostGrowthOf(ratio) * small[ratio]) return { confirmed: false, detail: change };
      changes.add(change);
    }
  }
  return { confirmed: true, detail: [...changes].join(", ") };
}

export const LONG_DELETE_COUNTS = [512, 51_200];

export const longDeletes = remembered((Kind: TreeClass) =>
  LONG_DELETE_COUNTS.map((count) => longDeleteRatio(count, Kind)),
);

const growth = ([small = 0, large = 0]: readonly number[]): number => large / small;

export function longDeletesStayFlat(Kind: TreeClass): Outcome {
  const ratios = longDeletes(Kind);
  return { confirmed: growth(ratios) < FLAT, detail: `deletes over searches: ${figures(ratios)}` };
}

export function onlyTheRootIsCheap(): Outcome {
  const [root, everyNode] = [longDeletes(DynamicAtomicTree), longDeletes(EveryNodeTree)];
  return {
    confirmed: growth(root) < FLAT && growth(everyNode) > 2 * FLAT,
    detail: `deletes over searches: ${figures(root)} with the rule at the root; ${figures(everyNode)} at every node`,
  };
}
