import { DynamicAtomicTree } from "../../../impl/bender/dynamic/tree.ts";
import type { Outcome } from "../../ledger/evidence.ts";
import { type Aftermath, afterDeletes, deletionWorkloads, everySixteenth } from "./deletion-workloads.ts";
import { CountOnlyTree, EveryNodeTree } from "./printed.ts";
import { type CostRatios, costRatios, type KeyMix, longDeleteRatio, updateKinds } from "./update-cost.ts";

// The figures that the ledger and the experiment share, and what each must show.

/** A ratio is called flat if it grows by less than this while N grows a hundredfold. A factor of log N would be 1.7 to 2. */
export const FLAT = 1.5;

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

export const byBlockSize = remembered((Kind: typeof DynamicAtomicTree) =>
  BLOCK_SIZES.map((blockSize) => afterDeletes(Kind, everySixteenth, blockSize)),
);

export const byWorkload = remembered((Kind: typeof DynamicAtomicTree) =>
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

export function repairHolds(): Outcome {
  const aftermaths = byWorkload(DynamicAtomicTree);
  const search = Math.max(...aftermaths.map((each) => each.search));
  const space = Math.max(...aftermaths.map((each) => each.space));
  return {
    confirmed: search < 2 && space < 2,
    detail: `at worst, ${search.toFixed(2)} times the search bound and ${space.toFixed(2)} times NK/B blocks`,
  };
}

export const byCount = remembered((mix: KeyMix) =>
  updateKinds.map((updates) => ({
    updates,
    small: costRatios(mix.counts[0], mix, updates),
    large: costRatios(mix.counts[1], mix, updates),
  })),
);

export function staysFlat(ratio: keyof CostRatios, ...mixes: KeyMix[]): Outcome {
  const pairs = mixes.flatMap(byCount).map(({ small, large }) => [small[ratio], large[ratio]] as const);
  return {
    confirmed: pairs.every(([small, large]) => large < FLAT * small),
    detail: [...new Set(pairs.map(([small, large]) => `${small.toFixed(1)} → ${large.toFixed(1)}`))].join(
      ", ",
    ),
  };
}

/** The lowest levels are the cheapest to rebuild, so this ratio climbs with the height, towards the root's. */
export function staysUnderTheRoots(...mixes: KeyMix[]): Outcome {
  const runs = mixes.flatMap(byCount).flatMap(({ small, large }) => [small, large]);
  return {
    confirmed: runs.every(({ overOwnSearch, rootRebuilds }) => overOwnSearch < rootRebuilds),
    detail: staysFlat("overOwnSearch", ...mixes).detail,
  };
}

export const LONG_DELETE_COUNTS = [512, 51_200];

export const longDeletes = remembered((Kind: typeof DynamicAtomicTree) =>
  LONG_DELETE_COUNTS.map((count) => longDeleteRatio(count, Kind)),
);

const growth = ([small = 0, large = 0]: readonly number[]): number => large / small;

export function longDeletesStayFlat(): Outcome {
  const ratios = longDeletes(DynamicAtomicTree);
  return { confirmed: growth(ratios) < FLAT, detail: `deletes over searches: ${figures(ratios)}` };
}

export function onlyTheRootIsCheap(): Outcome {
  const [root, everyNode] = [longDeletes(DynamicAtomicTree), longDeletes(EveryNodeTree)];
  return {
    confirmed: growth(root) < FLAT && growth(everyNode) > 2 * FLAT,
    detail: `deletes over searches: ${figures(root)} with the rule at the root; ${figures(everyNode)} at every node`,
  };
}
