// PracticalMap against sorted-btree 2.1.0. After `npm run build`: npx jiti bench/practical.ts --help

import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { InvalidArgumentError, program } from "commander";
import type { Figures, Trial } from "./practical-contender.ts";

const MEASURES = ["insert", "get", "scan", "iterate", "delete", "memory"] as const;

const wholeNumber = (least: number, most: number) => (text: string) => {
  const number = Number(text);
  if (Number.isInteger(number) && number >= least && number <= most) return number;
  throw new InvalidArgumentError(`Give a whole number from ${least} to ${most}.`);
};

const options = program
  .option("--keys <n>", "keys in each tree", wholeNumber(1000, 10_000_000), 1_000_000)
  .option("--node-sizes <list>", "keys a node", (list) => list.split(",").map(wholeNumber(4, 255)), [32, 64])
  .option("--rounds <n>", "take the best of this many runs", wholeNumber(1, 100), 1)
  .option("--ascending", "insert in ascending order, not at random", false)
  .option("--same-comparator", "give our tree sorted-btree's comparator, not its built-in order", false)
  .parse()
  .opts<{ keys: number; nodeSizes: number[]; rounds: number; ascending: boolean; sameComparator: boolean }>();

/** A new process each time, so that no contender inherits another's inline caches or heap. */
function run(trial: Trial): Figures {
  const script = fileURLToPath(new URL("practical-contender.ts", import.meta.url));
  const jiti = fileURLToPath(new URL("lib/jiti-cli.mjs", import.meta.resolve("jiti/package.json")));
  const args = ["--expose-gc", jiti, script, JSON.stringify(trial)];
  return JSON.parse(execFileSync(process.execPath, args, { encoding: "utf8" }));
}

const row = (label: string, cells: readonly string[]) =>
  console.log(label.padEnd(28) + cells.map((cell) => cell.padStart(9)).join(""));

console.log(`${options.keys.toLocaleString("en-US")} keys, Node ${process.version}.`);
console.log("CPU nanoseconds a key; memory in bytes an entry. A ratio above 1 favours PracticalMap.");
for (const keyType of ["integer", "string"] as const) {
  for (const keysPerNode of options.nodeSizes) {
    const setting = { keyType, keysPerNode, keyCount: options.keys, ascending: options.ascending };
    const rounds = Array.from({ length: options.rounds }, () => ({
      theirs: run({ ...setting, contender: "sorted-btree" }),
      ours: run({
        ...setting,
        contender: options.sameComparator ? "practical, same comparator" : "practical",
      }),
    }));
    const best = (side: "theirs" | "ours", measure: keyof Figures) =>
      Math.min(...rounds.map((round) => round[side][measure]));
    const show = (label: string, cell: (measure: keyof Figures) => string) => row(label, MEASURES.map(cell));

    console.log();
    row(`${keyType} keys, ${keysPerNode} a node`, MEASURES);
    show("  sorted-btree", (measure) => best("theirs", measure).toFixed(1));
    show("  PracticalMap", (measure) => best("ours", measure).toFixed(1));
    show("  ratio", (measure) => (best("theirs", measure) / best("ours", measure)).toFixed(2));
  }
}
