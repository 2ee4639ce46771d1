// How soon `verify` finds and reduces the bugs of real engines, with no hint of where they lie.
// After `npm run build`: npx jiti bench/engines.ts --help

import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { verify } from "btree-spec";
import { program } from "commander";
import { wholeNumber } from "../cli/program/arguments.ts";
import { commandOf, EXAMPLES } from "../examples/fixtures/programs.ts";
import { aligned, print } from "../render/terminal.ts";

const { seeds, only, workers } = program
  .option("--seeds <n>", "run the seeds from 1 to this", wholeNumber(1), 10)
  .option("--only <pattern>", "the searches whose names match", (text) => new RegExp(text))
  .option("--workers <n>", "processes (default: one for each core)", wholeNumber(1))
  .parse()
  .opts<{ seeds: number; only?: RegExp; workers?: number }>();

const folder = mkdtempSync(join(tmpdir(), "btree-spec-bench-"));
process.on("exit", () => rmSync(folder, { recursive: true }));

interface Search {
  readonly name: string;
  readonly timeSeconds: number;
  /** Tells the bug from any other failure. */
  readonly message: RegExp;
  subject(): string | { exec: string };
}

const searches: Search[] = [
  {
    name: "lmdb",
    timeSeconds: 30,
    message: /MDB_PAGE_FULL/,
    subject: () => ({ exec: commandOf("lmdb", folder) }),
  },
  {
    name: "lmdb, answers alone",
    timeSeconds: 60,
    message: /MDB_PAGE_FULL/,
    subject: () => ({ exec: `${commandOf("lmdb", folder)} --answers-only` }),
  },
  {
    name: "bbolt",
    timeSeconds: 15,
    message: /reverse: true|\.prev\(|\.last\(/,
    subject: () => ({ exec: commandOf("bbolt", folder) }),
  },
  {
    name: "sorted-btree's subtract",
    timeSeconds: 5,
    message: /inner node with 1 child/,
    subject: () => join(EXAMPLES, "published/sorted-btree-subtract.ts"),
  },
];

interface Find {
  readonly seconds: number;
  readonly steps: number;
  readonly isReduced: boolean;
}

async function find(
  { name, timeSeconds, message, subject }: Search,
  seed: number,
): Promise<Find | undefined> {
  const target = subject();
  const start = performance.now();
  let failedAt: number | undefined;
  const { counterexample } = await verify(target, {
    seed,
    timeSeconds,
    workers,
    onProgress({ phase }) {
      if (phase === "reducing") failedAt ??= performance.now();
    },
  });
  if (!counterexample) return undefined;
  if (!message.test(counterexample.message)) {
    print(`${name}, seed ${seed}, met another failure: ${counterexample.message}`);
    return undefined;
  }
  return {
    seconds: ((failedAt ?? performance.now()) - start) / 1000,
    steps: counterexample.ops.length,
    isReduced: counterexample.minimality !== "unreduced",
  };
}

function medianAndMost(numbers: readonly number[], digits: number): string {
  const sorted = numbers.toSorted((a, b) => a - b);
  return [sorted[sorted.length >> 1], sorted.at(-1)].map((each) => each?.toFixed(digits) ?? "-").join(", ");
}

const rows = [
  ["search", "budget", "found", "irreducible", "seconds to fail: median, most", "steps: median, most"],
];
for (const search of searches.filter(({ name }) => only?.test(name) ?? true)) {
  const finds: Find[] = [];
  for (let seed = 1; seed <= seeds; seed++) {
    const found = await find(search, seed);
    if (found) finds.push(found);
  }
  const seconds = finds.map((each) => each.seconds);
  const steps = finds.map((each) => each.steps);
  rows.push([
    search.name,
    `${search.timeSeconds} s`,
    `${finds.length} of ${seeds}`,
    `${finds.filter(({ isReduced }) => isReduced).length}`,
    medianAndMost(seconds, 1),
    medianAndMost(steps, 0),
  ]);
}
print(...aligned(rows));
