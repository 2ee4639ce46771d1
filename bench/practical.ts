// PracticalMap against sorted-btree 2.1.0. After `npm run build`: npx jiti bench/practical.ts --help

import { type ChildProcess, fork } from "node:child_process";
import { once } from "node:events";
import { fileURLToPath } from "node:url";
import { program } from "commander";
import { wholeNumber } from "../cli/program/arguments.ts";
import type { Measure, Trial, Turn } from "./practical-contender.ts";

const MEASURES = ["insert", "get", "scan", "iterate", "delete", "memory"] as const;

const [THEIRS, OURS] = [0, 1];

type Figures = Record<Measure, number>;

const options = program
  .option("--keys <n>", "keys in each tree", wholeNumber(1000), 1_000_000)
  .option("--node-sizes <list>", "keys a node", (list) => list.split(",").map(wholeNumber(4)), [32, 64])
  .option("--rounds <n>", "take the best of this many runs", wholeNumber(1), 1)
  .option("--ascending", "insert in ascending order, not at random", false)
  .option("--same-comparator", "give our tree sorted-btree's comparator, not its built-in order", false)
  .parse()
  .opts<{ keys: number; nodeSizes: number[]; rounds: number; ascending: boolean; sameComparator: boolean }>();

/** A new process each time, so that no contender inherits another's inline caches or heap. */
async function start(trial: Trial): Promise<ChildProcess> {
  const script = fileURLToPath(new URL("practical-contender.ts", import.meta.url));
  const jiti = fileURLToPath(new URL("lib/jiti-cli.mjs", import.meta.resolve("jiti/package.json")));
  const child = fork(jiti, [script, JSON.stringify(trial)], { execArgv: ["--expose-gc"] });
  child.on("exit", (status) => {
    if (status !== 0) throw new Error(`the process of ${trial.contender} failed`);
  });
  await once(child, "message");
  return child;
}

/** The contenders take short turns, so that a change in the machine's load falls on both alike. */
async function race(trials: readonly Trial[]): Promise<Figures[]> {
  const contenders = (await Promise.all(trials.map(start))).map((child) => ({
    child,
    figures: { insert: 0, get: 0, scan: 0, iterate: 0, delete: 0, memory: 0 },
  }));
  while (contenders.some(({ child }) => child.connected)) {
    for (const { child, figures } of contenders) {
      child.send("your turn");
      const [turn] = (await once(child, "message")) as [Turn | null];
      if (turn) figures[turn[0]] += turn[1];
      else child.disconnect();
    }
  }
  return contenders.map(({ figures }) => figures);
}

const row = (label: string, cells: readonly string[]) =>
  console.log(label.padEnd(28) + cells.map((cell) => cell.padStart(9)).join(""));

console.log(`${options.keys.toLocaleString("en-US")} keys, Node ${process.version}.`);
console.log("CPU nanoseconds a key; memory in bytes an entry. A ratio above 1 favours PracticalMap.");
for (const keyType of ["integer", "string"] as const) {
  for (const keysPerNode of options.nodeSizes) {
    const setting = { keyType, keysPerNode, keyCount: options.keys, ascending: options.ascending };
    const ours = options.sameComparator ? "practical, same comparator" : "practical";
    const trials = (["sorted-btree", ours] as const).map((contender) => ({ ...setting, contender }));
    const rounds: Figures[][] = [];
    while (rounds.length < options.rounds) rounds.push(await race(trials));
    const best = (side: number, measure: Measure) =>
      Math.min(...rounds.map((round) => (round[side] as Figures)[measure]));
    const show = (label: string, cell: (measure: Measure) => string) => row(label, MEASURES.map(cell));

    console.log();
    row(`${keyType} keys, ${keysPerNode} a node`, MEASURES);
    show("  sorted-btree", (measure) => best(THEIRS, measure).toFixed(1));
    show("  PracticalMap", (measure) => best(OURS, measure).toFixed(1));
    show("  ratio", (measure) => (best(THEIRS, measure) / best(OURS, measure)).toFixed(2));
  }
}
