import type { DynamicAtomicTree } from "../../../impl/bender/dynamic/tree.ts";
import { asymptoticBound } from "../../../spec/bender/expected-cost.ts";
import { spaceBlocks } from "../../../spec/bender/scan-cost.ts";
import { meanSearchCost, totalsOf } from "../../../spec/bender/search-cost.ts";
import { viewTree } from "../../../spec/tree-view.ts";
import { keyAt, randomPositions, sizesOf, spreadEntries } from "./workloads.ts";

// Every workload ends with only short keys. In blocks of 256 bytes, that is the range of the tight cost rule.

const SHORT = 4;
const COUNT = 4800;

export interface Workload {
  /** Which keys are long. All of them are deleted. */
  readonly name: string;
  /** The size of each key that the tree is built with. */
  sizeAt(rank: number, blockSize: number): number;
  /** Inserts and deletes that come before the last deletes. */
  churn?(tree: DynamicAtomicTree): void;
  /** Default: the long keys are deleted in key order. */
  readonly shuffled?: boolean;
}

const longIf = (isLong: boolean, bytes: number): number => (isLong ? Math.ceil(bytes) : SHORT);

export const everySixteenth: Workload = {
  name: "every 16th key",
  sizeAt: (rank, B) => longIf(rank % 16 === 15, 8 * B),
};

export const deletionWorkloads: readonly Workload[] = [
  everySixteenth,
  { ...everySixteenth, name: "every 16th key, in random order", shuffled: true },
  {
    name: "a run in the middle",
    sizeAt: (rank, B) => longIf(Math.abs(rank - COUNT / 2) < COUNT / 26, 8 * B),
  },
  { name: "one giant key", sizeAt: (rank, B) => longIf(rank === COUNT / 4, (COUNT * B) / 2) },
  {
    name: "giant keys, each half the last",
    sizeAt: (rank, B) => longIf(rank % 400 === 0, (COUNT * B) / 2 ** (1 + rank / 400)),
  },
  {
    name: "just too few bytes to trigger the extra rule",
    sizeAt: (rank) => longIf(rank % 400 === 0, 399 * SHORT),
  },
  {
    name: "keys inserted among short ones",
    sizeAt: () => SHORT,
    churn(tree) {
      for (const position of randomPositions(COUNT / 16)) tree.set(keyAt(position, 16 * tree.blockSize), "");
    },
  },
  {
    name: "one key that is inserted and deleted all over",
    sizeAt: () => SHORT,
    churn(tree) {
      for (const position of randomPositions(40)) {
        const key = keyAt(position, COUNT);
        tree.set(key, "");
        tree.delete(key);
      }
    },
  },
];

export interface Aftermath {
  /** The mean search cost over Theorem 5.1(1)'s bound. The tight rule holds it to 3. */
  readonly search: number;
  /** The blocks taken, over NK/B. */
  readonly space: number;
}

export function afterDeletes(Kind: typeof DynamicAtomicTree, workload: Workload, blockSize = 256): Aftermath {
  const sizes = sizesOf(COUNT, (rank) => workload.sizeAt(rank, blockSize));
  const tree = new Kind({ blockSize }, spreadEntries(sizes));
  workload.churn?.(tree);
  const long = tree.entries().flatMap(([key]) => (key.length > SHORT ? [key] : []));
  const turns = workload.shuffled ? randomPositions(long.length) : [];
  const order = long.map((key, i) => ({ key, turn: turns[i] ?? i })).sort((a, b) => a.turn - b.turn);
  for (const { key } of order) tree.delete(key);

  const view = viewTree(tree.snapshot(), "equal-left");
  const totals = totalsOf(view);
  return {
    search: meanSearchCost(view, blockSize) / asymptoticBound(totals, blockSize),
    space: (spaceBlocks(view, blockSize) * blockSize) / totals.totalBytes,
  };
}
