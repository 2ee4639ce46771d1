import { BlockMeter } from "../../impl/bender/block-meter.ts";
import { AtomicCacheObliviousTree } from "../../impl/bender/cache-oblivious.ts";
import { AtomicFixedTopologyTree } from "../../impl/bender/fixed-topology.ts";
import { buildTopDown, type PivotRule } from "../../impl/bender/layout.ts";
import { type LengthBlindOptions, LengthBlindTree } from "../../impl/bender/length-blind.ts";
import { MinThirdPivotTree } from "../../impl/bender/min-third-pivot.ts";
import { AtomicStaticTree } from "../../impl/bender/static-tree.ts";
import type { KeyTotals } from "../../spec/bender/search-cost.ts";
import type { Entry } from "../../spec/contract.ts";
import { type TreeView, viewTree } from "../../spec/tree-view.ts";
import { sum, wholeNumbers } from "../numbers.ts";

type Entries = readonly Entry<string>[];

export const totalsOfLengths = (lengths: readonly number[]): KeyTotals => ({
  count: lengths.length,
  totalBytes: sum(lengths),
});

/** Each tree as the spec sees it. Every cost in the ledger is computed from these, and not by the tree. */
export const views = {
  static: (entries: Entries, blockSize: number): TreeView =>
    viewTree(new AtomicStaticTree(entries, { blockSize }).snapshot(), "equal-left"),
  "fixed-topology": (entries: Entries, blockSize: number): TreeView =>
    viewTree(new AtomicFixedTopologyTree(entries, { blockSize }).snapshot(), "classic"),
  "cache-oblivious": (entries: Entries): TreeView =>
    viewTree(new AtomicCacheObliviousTree(entries).snapshot(), "classic"),
  /** Each key has a block to itself. */
  binary: (entries: Entries): TreeView => viewTree(new MinThirdPivotTree(entries).snapshot(), "classic"),
  /** The keys are inserted in ascending order. */
  "length-blind"(entries: Entries, blockSize: number, options?: Partial<LengthBlindOptions>): TreeView {
    const tree = new LengthBlindTree({ ...options, blockSize });
    for (const [key, value] of entries) tree.set(key, value);
    return viewTree(tree.snapshot(), "equal-right");
  },
};

/** The transfers of a build in a memory of 64 blocks, over the scan bound 1 + NK/B. */
export function buildRatio(rule: PivotRule, lengths: readonly number[], blockSize: number): number {
  const meter = new BlockMeter({ blockSize, memorySize: 64 * blockSize });
  buildTopDown(Uint32Array.from(lengths), rule, { blockSize, meter });
  return meter.transfers / (1 + sum(lengths) / blockSize);
}

/** 2^from, …, 2^to. */
export const powersOfTwo = (from: number, to: number): number[] =>
  wholeNumbers(from, to).map((exponent) => 2 ** exponent);
