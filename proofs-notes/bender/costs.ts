// The figures that the ledger and the experiments share.

import { BlockMeter } from "../../impl/bender/block-meter.ts";
import { KeyLengths } from "../../impl/bender/key-lengths.ts";
import type { PivotRule } from "../../impl/bender/layout.ts";
import { multiwayMergeSort } from "../../impl/bender/merge-sort.ts";
import { asymptoticBound } from "../../spec/bender/expected-cost.ts";
import { meanSearchCost, searchCosts, totalsOf } from "../../spec/bender/search-cost.ts";
import type { TreeView } from "../../spec/tree-view.ts";
import { sum } from "../numbers.ts";
import { entriesOfLengths, workloads } from "./keys.ts";
import { views } from "./measure.ts";

/** The mean search over ⌈K/B⌉ log_{1+⌈B/K⌉} N. */
export const costRatio = (tree: TreeView, blockSize: number): number =>
  meanSearchCost(tree, blockSize) / asymptoticBound(totalsOf(tree), blockSize);

export function meanAndWorst(tree: TreeView, blockSize: number): { mean: number; worst: number } {
  const costs = searchCosts(tree, blockSize);
  return { mean: sum(costs) / costs.length, worst: costs.reduce((most, cost) => Math.max(most, cost)) };
}

/** The introduction's page. The paper gives neither figure: both are fitted, so that a leaf splits at a long key. */
export const PAGE = { blockSize: 4064, entryOverhead: 12, packAppends: true };

/** The introduction's million keys: 4 bytes each, but for one rank in 128, which has 999. */
export const introductionKeys = (longRank: number) =>
  entriesOfLengths(
    new Array(1_000_000).fill(4).map((bytes, rank) => (rank % 128 === longRank ? 999 : bytes)),
  );

/** Theorem 2.5's keys on the static tree. The short ones have 3 bytes, as there are too few keys of 1. */
export function gapOf(count: number, longBytes: number, blockSize: number) {
  const lengths = Array.from({ length: count }, (_, rank) => (rank * rank < count ? longBytes : 3));
  const { mean, worst } = meanAndWorst(views.static(entriesOfLengths(lengths), blockSize), blockSize);
  const predicted = (longBytes / blockSize) * Math.log2(blockSize + 1);
  return { meanBytes: sum(lengths) / count, mean, worst, gap: worst / mean, predicted };
}

/** The transfers of one use of the length queries, in a memory that starts empty. */
export function queryTransfers(
  count: number,
  blockSize: number,
  use: (lengths: KeyLengths) => unknown,
): number {
  const meter = new BlockMeter({ blockSize });
  const lengths = new KeyLengths(Uint32Array.from(workloads["4 to 12 bytes"](count)), meter);
  meter.reset();
  use(lengths);
  return meter.transfers;
}

/** Lemmas 4.1 and 7.5: the transfers to choose the root's pivots, for each pivot. */
export function transfersPerPivot(rule: PivotRule, count: number, blockSize: number): number {
  let pivots = 0;
  const transfers = queryTransfers(count, blockSize, (lengths) => {
    pivots = rule.choose(lengths, 0, count, blockSize).length;
  });
  return transfers / pivots;
}

/** The cost of sorting, in scans of the keys. Corollary 4.2 with M = 16B and ε = 1/2 merges keys of 4B three at a time. */
export function sortScans(count: number, blockSize: number): number {
  const meter = new BlockMeter({ blockSize, memorySize: 16 * blockSize });
  multiwayMergeSort(entriesOfLengths(new Array(count).fill(4 * blockSize)).reverse(), meter);
  return meter.transfers / (4 * count);
}
