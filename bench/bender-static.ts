// The static atomic-key trees of Bender et al. After `npm run build`: npx jiti bench/bender-static.ts [KEYS]
// It exits with 1 if a figure misses its target. The targets are for the default, a million keys.

import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { topOfBinaryTree } from "../impl/bender/fixed-topology.ts";
import { greedyPivots } from "../impl/bender/static-tree.ts";
import { entriesOfLengths, workloads } from "../proofs-notes/bender/keys.ts";
import { buildRatio, powersOfTwo, views } from "../proofs-notes/bender/measure.ts";
import { meanSearchCost } from "../spec/bender/search-cost.ts";
import type { Figures, Trial } from "./bender-static-build.ts";

const TREES = ["AtomicStaticTree", "AtomicFixedTopologyTree"] as const;
const BLOCK_SIZES = [64, 4096];
const KEYS = Number(process.argv[2] ?? 1_000_000);
if (!(KEYS >= 10_000 && KEYS % 100 === 0)) {
  console.error("KEYS must be a multiple of 100, from 10,000.");
  process.exit(2);
}

function row(label: string, cells: readonly (string | number)[]): void {
  console.log(label.padEnd(56) + cells.map((cell) => String(cell).padStart(11)).join(""));
}

function atMost(figure: number, target: number, digits = 2): string {
  if (figure <= target) return figure.toFixed(digits);
  process.exitCode = 1;
  return `MISS ${figure.toFixed(digits)}`;
}

/** A new process each time, so that the peak memory is this trial's own. */
function run(trial: Trial): Figures {
  const script = fileURLToPath(new URL("bender-static-build.ts", import.meta.url));
  const jiti = fileURLToPath(new URL("lib/jiti-cli.mjs", import.meta.resolve("jiti/package.json")));
  const args = [jiti, script, JSON.stringify(trial)];
  return JSON.parse(execFileSync(process.execPath, args, { encoding: "utf8" }));
}

console.log(`Node ${process.version}. Targets: 3 times the sort, 13 times the build of a tenth, 1,000 MB.`);
row(`${KEYS} keys, in CPU time`, ["build ms", "sort ms", "÷ sort", "÷ a tenth", "peak MB"]);
for (const workload of ["4 to 12 bytes", "1 in 128 of 999 bytes"] as const) {
  for (const tree of TREES) {
    for (const blockSize of BLOCK_SIZES) {
      const { buildMs, sortMs, tenthMs, peakMegabytes } = run({ tree, workload, blockSize, count: KEYS });
      row(`${tree}, B=${blockSize}, ${workload}`, [
        buildMs.toFixed(0),
        sortMs.toFixed(0),
        atMost(buildMs / sortMs, 3),
        atMost(buildMs / tenthMs, 13, 1),
        atMost(peakMegabytes, 1000, 0),
      ]);
    }
  }
}

const COUNTS = [KEYS / 100, KEYS / 10, KEYS];
console.log("\nTheorems 2.4 and 7.6, with B = 64 and M = 64B. Target: the ratio grows by under a quarter.");
row("Build transfers ÷ (1 + NK/B) at N =", COUNTS);
for (const [tree, rule] of Object.entries({ static: greedyPivots, "fixed-topology": topOfBinaryTree })) {
  const ratios = COUNTS.map((count) => buildRatio(rule, workloads["4 to 12 bytes"](count), 64));
  row(
    tree,
    ratios.map((ratio) => atMost(ratio, 1.25 * (ratios[0] as number))),
  );
}

console.log(`\nThe cache-oblivious layout of ${KEYS / 10} keys, at its worst B from 2^4 to 2^16. Target: 2.`);
row("Mean search transfers ÷ those of the B-aware tree", ["static", "fixed"]);
for (const [name, lengthsOf] of Object.entries(workloads)) {
  const entries = entriesOfLengths(lengthsOf(KEYS / 10));
  const oblivious = views["cache-oblivious"](entries);
  const costs = powersOfTwo(4, 16).map((blockSize) => ({
    blockSize,
    cost: meanSearchCost(oblivious, blockSize),
  }));
  const worst = (aware: typeof views.static): number =>
    Math.max(
      ...costs.map(({ blockSize, cost }) => cost / meanSearchCost(aware(entries, blockSize), blockSize)),
    );
  row(name, [atMost(worst(views.static), 2), atMost(worst(views["fixed-topology"]), 2)]);
}
