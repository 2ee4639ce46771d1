// The dynamic atomic-key tree's transfers and elements rebuilt per update: npx jiti bench/bender-dynamic.ts --help
// These are counts, so every machine prints the same figures.

import { InvalidArgumentError, program } from "commander";
import { BlockMeter } from "../impl/bender/block-meter.ts";
import { DynamicAtomicTree } from "../impl/bender/dynamic/tree.ts";
import {
  type CostRatios,
  costRatios,
  longKeys,
  shortKeys,
  updateKinds,
} from "../proofs-notes/bender/dynamic/update-cost.ts";
import * as workloads from "../proofs-notes/bender/dynamic/workloads.ts";

const { keyAt, POSITIONS, randomPositions, sizesOf, spreadEntries } = workloads;

/** Each workload runs until the root has been rebuilt this often, so that no debt is left out. */
const ROOT_REBUILDS = 3;
const MEMORY_BLOCKS = 64;

function between(least: number, most: number): (text: string) => number {
  return (text) => {
    if (/^\d+$/.test(text) && least <= Number(text) && Number(text) <= most) return Number(text);
    throw new InvalidArgumentError(`Give a whole number from ${least} to ${most}.`);
  };
}

const { keys, blockSize, keyBytes, beta } = program
  .option("--keys <n>", "N, the keys in the tree", between(100, 500_000), 100_000)
  .option("--block-size <bytes>", "B", between(1, 65_536), 4096)
  .option("--key-bytes <bytes>", "K, the length of every key", between(5, 1024), 8)
  .option("--beta <n>", "β", between(2, 100), 2)
  .parse()
  .opts<Record<"keys" | "blockSize" | "keyBytes" | "beta", number>>();

const entries = spreadEntries(sizesOf(keys, () => keyBytes));
const draws = randomPositions(keys);
/** The last byte sets it apart from a key that the tree was built with. */
const newKey = (position: number): string => `${keyAt(position, keyBytes - 1)}+`;
const storedKey = (rank: number): string => entries[rank]?.[0] as string;

const updates = {
  "random inserts": { method: "insert", keys: draws.map(newKey) },
  "inserts at the end": { method: "insert", keys: draws.map((_, i) => newKey(POSITIONS - keys + i)) },
  "random deletes": { method: "delete", keys: draws.map((draw) => storedKey(draw % keys)) },
  "deletes from the front": { method: "delete", keys: draws.map((_, i) => storedKey(i)) },
};

function measure({
  method,
  keys: updatedKeys,
}: (typeof updates)[keyof typeof updates]): Record<string, number> {
  const meter = new BlockMeter({ blockSize, memorySize: MEMORY_BLOCKS * blockSize });
  const tree = new DynamicAtomicTree({ blockSize, beta, meter }, entries);
  const totals = { updates: 0, searches: 0, transfers: 0, rootRebuilds: 0 };
  for (const key of updatedKeys) {
    meter.reset();
    tree.get(key);
    const [search, rebuiltBefore] = [meter.transfers, tree.elementsRebuilt];
    meter.reset();
    if (!(method === "insert" ? tree.insert(key, "") : tree.delete(key))) continue;
    totals.updates++;
    totals.searches += search;
    totals.transfers += meter.transfers;
    if (tree.elementsRebuilt - rebuiltBefore === tree.size && ++totals.rootRebuilds === ROOT_REBUILDS) break;
  }
  const each = (total: number): number => Number((total / totals.updates).toFixed(1));
  return {
    updates: totals.updates,
    "a search": each(totals.searches),
    "an update": each(totals.transfers),
    ratio: Number((totals.transfers / totals.searches).toFixed(1)),
    "elements rebuilt": each(tree.elementsRebuilt),
  };
}

console.log(`N = ${keys}, B = ${blockSize}, K = ${keyBytes}, β = ${beta}, M = ${MEMORY_BLOCKS} blocks.`);
console.log("Transfers and elements rebuilt, on average; each call starts with an empty memory.");
console.table(
  Object.fromEntries(Object.entries(updates).map(([name, workload]) => [name, measure(workload)])),
);

const counts = [Math.max(100, Math.round(keys / 100)), keys];
console.log(
  `\nTransfers over their bounds at N = ${counts.join(" → ")}, with B = 64, M = 8 blocks and β = 2.`,
);
const growth = [shortKeys, longKeys].flatMap((mix) =>
  updateKinds.map((kind) => {
    const runs = counts.map((count) => costRatios(count, mix, kind));
    const of = (ratio: keyof CostRatios): string => runs.map((run) => run[ratio].toFixed(1)).join(" → ");
    const row = {
      build: of("build"),
      "root's rebuilds": of("rootRebuilds"),
      "5.1(5)": of("overExpectedSearch"),
      "5.1(6)": of("overOwnSearch"),
    };
    return [`${mix.name}, ${kind}`, row];
  }),
);
console.table(Object.fromEntries(growth));
