// What five million states take. After `npm run build`: npx jiti bench/explorer-memory.ts [keys]
// A static tree gives the most states for the time: one for each sequence of sizes. The search stops once it holds them all.

import { measured, type Sample } from "./command.ts";

const SIZES = [2, 3, 4, 5];
const maxKeys = Number(process.argv[2] ?? 11);

async function peaks(keys: number): Promise<{ states: number; own: number; all: number; seconds: number }> {
  const builds = (SIZES.length ** (keys + 1) - 1) / (SIZES.length - 1);
  const bounds = [
    "--key-sizes",
    SIZES.join(),
    "--value-sizes",
    "0",
    "--max-keys",
    String(keys),
    "--max-states",
    String(builds),
  ];
  const { report, samples, seconds } = await measured(["explore", "min-third-pivot", ...bounds]);
  const peak = (field: keyof Sample): number => Math.max(...samples.map((sample) => sample[field]));
  return { states: report.stats.states, own: peak("ownMegabytes"), all: peak("allMegabytes"), seconds };
}

const [small, large] = [await peaks(7), await peaks(maxKeys)];
for (const { states, own, all, seconds } of [small, large]) {
  console.log(
    `${states} states in ${seconds.toFixed(0)} s: at most ${own.toFixed(0)} MB in the supervisor, ${all.toFixed(0)} MB with its workers`,
  );
}
console.log(
  `${((1e6 * (large.own - small.own)) / (large.states - small.states)).toFixed(0)} bytes for each further state, in the supervisor, which holds them`,
);
