import { BlockMeter } from "../../../impl/bender/block-meter.ts";
import { DynamicAtomicTree } from "../../../impl/bender/dynamic/tree.ts";
import { asymptoticBound } from "../../../spec/bender/expected-cost.ts";
import { viewTree } from "../../../spec/tree-view.ts";
import { sum } from "../../numbers.ts";
import { keyAt, POSITIONS, randomPositions, sizesOf, spreadEntries } from "./workloads.ts";

const BLOCK = 64;
/** So small that no tree measured here fits in it, which would flatter the smaller one. */
const MEMORY = 8 * BLOCK;
const FEWEST_UPDATES = 40;

export interface KeyMix {
  readonly name: string;
  /** Two values of N, a hundredfold apart. */
  readonly counts: readonly [number, number];
  sizeAt(i: number): number;
}

/** The special case of Lemmas 5.9 and 5.10. */
export const shortKeys: KeyMix = {
  name: "keys of up to a block",
  counts: [500, 50_000],
  sizeAt: (i) => (i % 16 === 0 ? BLOCK : 4 + (i % 5)),
};

export const longKeys: KeyMix = {
  name: "every other key of 12 blocks",
  counts: [100, 10_000],
  sizeAt: (i) => (i % 2 === 0 ? 12 * BLOCK : 4 + (i % BLOCK)),
};

export const updateKinds = ["random inserts", "random deletes", "inserts at the end"] as const;
export type Updates = (typeof updateKinds)[number];

/** Each is a count of transfers over the bound that section 5 gives for it. */
export interface CostRatios {
  /** Theorem 5.1(4): the build, over 1 + NK/B. */
  readonly build: number;
  /** Theorem 5.1(5): the updates, over ⌈K/B⌉ log N + |κ|/B each. */
  readonly overExpectedSearch: number;
  /** Theorem 5.1(6), Lemmas 5.10 and 5.12: the updates, over a search for the same key and 1 + |κ|/B each. */
  readonly overOwnSearch: number;
  /**
   * Those three claims, measured a few levels at a time. The updates are grouped by the size of the subtree that they rebuilt:
   * under 10 keys, under 100, and so on. This is the costliest group, over the number of all updates.
   */
  readonly costliestDecade: number;
  /** Lemmas 5.9 and 5.11: the updates that rebuilt the root, over the number of all updates. */
  readonly rootRebuilds: number;
}

function meteredTree(sizes: readonly number[], Kind: typeof DynamicAtomicTree) {
  const meter = new BlockMeter({ blockSize: BLOCK, memorySize: MEMORY });
  const entries = spreadEntries(sizes);
  const tree = new Kind({ blockSize: BLOCK, meter }, entries);
  const buildTransfers = meter.transfers;
  /** From an empty memory. */
  const transfersOf = (call: () => unknown): number => {
    meter.reset();
    call();
    return meter.transfers;
  };
  return { tree, keys: entries.map(([key]) => key), buildTransfers, transfersOf };
}

/** Loads `count` keys, then updates them. It stops just after a rebuild of the root, so that no debt is left out. */
export function costRatios(
  count: number,
  { sizeAt }: KeyMix,
  updates: Updates,
  Kind = DynamicAtomicTree,
): CostRatios {
  const sizes = sizesOf(count, sizeAt);
  const { tree, keys, buildTransfers, transfersOf } = meteredTree(sizes, Kind);
  let totalBytes = sum(sizes);
  const build = buildTransfers / (1 + totalBytes / BLOCK);

  const deleting = updates === "random deletes";
  const sums = { calls: 0, updates: 0, expectedSearch: 0, ownSearch: 0, rootRebuilds: 0 };
  const byDecade = new Map<number, number>();
  const draws = randomPositions(FEWEST_UPDATES + Math.ceil(count / 8));
  for (const [i, draw] of draws.entries()) {
    const position = updates === "inserts at the end" ? POSITIONS - draws.length + i : draw;
    const key = deleting ? (keys.splice(draw % keys.length, 1)[0] as string) : keyAt(position, sizeAt(i));
    const search = transfersOf(() => tree.get(key));
    const { size, elementsRebuilt } = tree;
    const transfers = transfersOf(() => (deleting ? tree.delete(key) : tree.set(key, "")));
    totalBytes += (tree.size - size) * key.length;
    sums.updates += transfers;
    sums.expectedSearch += asymptoticBound({ count: tree.size, totalBytes }, BLOCK) + key.length / BLOCK;
    sums.ownSearch += search + 1 + key.length / BLOCK;
    sums.calls++;
    const rebuilt = tree.elementsRebuilt - elementsRebuilt;
    const digits = String(rebuilt).length;
    byDecade.set(digits, (byDecade.get(digits) ?? 0) + transfers);
    if (rebuilt < tree.size) continue;
    sums.rootRebuilds += transfers;
    if (sums.calls >= FEWEST_UPDATES) break;
  }
  return {
    build,
    overExpectedSearch: sums.updates / sums.expectedSearch,
    overOwnSearch: sums.updates / sums.ownSearch,
    costliestDecade: Math.max(...byDecade.values()) / sums.calls,
    rootRebuilds: sums.rootRebuilds / sums.calls,
  };
}

/**
 * The worst case for the extra rule: every 128th key has 128 blocks, and all those are deleted in order.
 * Gives the transfers of the deletes, divided by those of searches for the same keys.
 */
export function longDeleteRatio(count: number, Kind: typeof DynamicAtomicTree): number {
  const sizes = sizesOf(count, (rank) => (rank % 128 === 127 ? 128 * BLOCK : 8));
  const { tree, keys, transfersOf } = meteredTree(sizes, Kind);
  const sums = { searches: 0, deletes: 0 };
  for (const key of keys.filter(({ length }) => length > BLOCK)) {
    sums.searches += transfersOf(() => tree.get(key));
    sums.deletes += transfersOf(() => tree.delete(key));
  }
  return sums.deletes / sums.searches;
}

/** The transfers of a delete that rebuilds 12 keys of this many blocks each, beyond its search. */
export function rebuildTransfers(Kind: typeof DynamicAtomicTree, keyBlocks: number): number {
  const { tree, keys, transfersOf } = meteredTree(
    sizesOf(12, () => keyBlocks * BLOCK),
    Kind,
  );
  const search = transfersOf(() => tree.get(keys[0] as string));
  return transfersOf(() => tree.delete(keys[0] as string)) - search;
}

/**
 * Equation 35 when each inner node takes a block. Keys of 4 bytes get just enough inserts to rebuild the root, each
 * of 3f blocks and evenly spread. Gives the inner nodes that the rebuild writes, for each insert.
 */
export function innerNodesPerLongInsert(blockSize: number): number {
  const inserts = 16;
  const fanout = blockSize / 4;
  const apart = 6 * fanout; // 3βf
  const entries = spreadEntries(sizesOf(inserts * apart, () => 4));
  const tree = new DynamicAtomicTree({ blockSize }, entries);
  for (const [key] of entries.filter((_, rank) => rank % apart === apart / 2)) {
    tree.set(key.padEnd(3 * fanout * blockSize, "-"), "");
  }
  const { nodes, leaves } = viewTree(tree.snapshot(), "equal-left");
  return (nodes.length - leaves.length) / inserts;
}
