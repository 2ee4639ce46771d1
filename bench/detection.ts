// `verify` against fast-check, on the mutants and the published bugs: npm run bench:detection -- --help

import { appendFileSync, existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { Option, program } from "commander";
import { wholeNumber } from "../cli/program/arguments.ts";
import { mutants } from "../tools/mutants/mutants.ts";
import { compileContestant, OUT } from "./detection/child.ts";
import { CORRECT, measureSpeed, type Speed, speedTable } from "./detection/speed.ts";
import { summary } from "./detection/summary.ts";
import { type Result, runTrial, TOOLS, type Trial } from "./detection/trial.ts";

const PUBLISHED = [
  "sorted-btree-1.2.1.ts",
  "sorted-btree-1.6.0.ts",
  "sorted-btree-fallback.ts",
  "sorted-btree-undefined.ts",
  "sorted-btree-subtract.ts",
  "serializable-bptree.ts",
].map((file) => `examples/published/${file}`);

const options = program
  .option("--seeds <n>", "run the seeds from 1 to this", wholeNumber(1), 20)
  .option(
    "--reduced-seeds <n>",
    "with later seeds, stop at the first failure and leave out verify-2s",
    wholeNumber(0),
  )
  .option("--only <pattern>", "the subjects whose names match", (text) => new RegExp(text))
  .addOption(new Option("--tools <names...>", "default: all").choices([...TOOLS, "speed"]))
  .option("--minutes <n>", "start no trial after this time", wholeNumber(1))
  .option(
    "--results <file>",
    "JSON lines; trials that it holds are not run again",
    join(OUT, "results.jsonl"),
  )
  .option("--summary", "run nothing, and print what the file holds")
  .parse()
  .opts<{
    seeds: number;
    reducedSeeds?: number;
    only?: RegExp;
    tools?: string[];
    minutes?: number;
    results: string;
    summary?: true;
  }>();

const isChosen = (subject: string): boolean => options.only?.test(subject) ?? true;
const uses = (tool: string): boolean => !options.summary && (options.tools?.includes(tool) ?? true);
const end = Date.now() + 60_000 * (options.minutes ?? Infinity);

const lines = existsSync(options.results) ? readFileSync(options.results, "utf8").split("\n") : [];
const results = new Map<string, Result>();
const speeds = new Map<string, Speed>();
const idOf = ({ tool, subject, seed }: Trial): string => `${tool} ${subject} ${seed}`;

function keep(record: Result | Speed): void {
  if ("tool" in record) results.set(idOf(record), record);
  else speeds.set(record.subject, record);
}

function save(record: Result | Speed): void {
  keep(record);
  appendFileSync(options.results, `${JSON.stringify(record)}\n`);
  console.error(JSON.stringify(record));
}

/** Seed by seed, so that a run that is cut short has treated all subjects and tools alike. */
function* trials(): Generator<Trial> {
  for (let seed = 1; seed <= options.seeds; seed++) {
    const reduces = seed <= (options.reducedSeeds ?? Infinity);
    const tools = TOOLS.filter((tool) => uses(tool) && (reduces || tool !== "verify-2s"));
    for (const subject of [...PUBLISHED, ...mutants.keys()].filter(isChosen)) {
      for (const tool of tools) yield { tool, subject, seed, reduces };
    }
  }
}

for (const line of lines) if (line !== "") keep(JSON.parse(line));
await compileContestant();
for (const subject of uses("speed") ? CORRECT.filter(isChosen) : []) {
  if (!speeds.has(subject) && Date.now() < end) save(await measureSpeed(subject));
}
for (const trial of trials()) {
  const earlier = results.get(idOf(trial));
  const isDone = earlier && (earlier.reduces || !trial.reduces || !earlier.found);
  if (!isDone && Date.now() < end) save(await runTrial(trial));
}
const chosen = [...results.values()].filter(
  ({ subject, seed }) => isChosen(subject) && seed <= options.seeds,
);
if (chosen.length > 0) console.log(`${summary(chosen)}\n`);
if (speeds.size > 0) console.log(speedTable([...speeds.values()]));
