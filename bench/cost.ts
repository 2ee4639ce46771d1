// The `cost` command on a million keys. After `npm run build`: npx jiti bench/cost.ts [keys]
// It exits with 1 if a run takes over a minute or 2 GB.

import { spawnSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { Random } from "../properties/random.ts";

const MAX_SECONDS = 60;
const MAX_MEGABYTES = 2000;

const count = Number(process.argv[2] ?? 1_000_000);
const random = new Random(1);
const word = (letters: string, least: number, most: number): string =>
  Array.from({ length: random.between(least, most) }, () => random.pick(letters)).join("");
const LATIN = "abcdefghijklmnopqrstuvwxyz";

const workloads: Record<string, () => string> = {
  words: () => word(LATIN, 6, 16),
  URLs: () => `https://example.org/${word("abcd", 3, 3)}/${word(LATIN, 5, 30)}/${word(LATIN, 5, 40)}`,
  "Cyrillic words": () => word("абвгдежзиклмнопрстуфхцчшэюя", 6, 16),
  // Near the limit on a file's size, and slow to compare.
  "long paths": () => `${"/folder".repeat(8)}/${word(LATIN, 50, 90)}`,
};

const main = fileURLToPath(new URL("../dist/cli/main.js", import.meta.url));
const reportUsage = `data:text/javascript,process.on("exit",()=>console.error(JSON.stringify(process.resourceUsage())))`;

function secondsOf<T>(work: () => T): [seconds: number, result: T] {
  const start = performance.now();
  const result = work();
  return [(performance.now() - start) / 1000, result];
}

function row(label: string, ...cells: string[]): void {
  console.log(label.padEnd(16) + cells.map((cell) => cell.padStart(10)).join(""));
}

console.log(`Node ${process.version}, ${count} keys, blocks of 4096. The peer is one sort of the keys.`);
row("keys", "trees", "seconds", "CPU", "÷ sort", "peak MB");
for (const [name, draw] of Object.entries(workloads)) {
  const keys = Array.from({ length: count }, draw);
  const input = keys.join("\n");
  const [sortSeconds] = secondsOf(() => keys.sort());
  const args = ["--import", reportUsage, main, "cost", "-", "--json"];
  const [seconds, run] = secondsOf(() => spawnSync(process.execPath, args, { input, encoding: "utf8" }));
  if (run.status !== 0) throw new Error(`cost failed on ${name}: ${run.stderr}`);

  const { maxRSS, userCPUTime, systemCPUTime }: NodeJS.ResourceUsage = JSON.parse(run.stderr);
  const megabytes = (maxRSS * 1024) / 1e6;
  const built = JSON.parse(run.stdout).trees.filter((tree: object) => !("refused" in tree)).length;
  const figures = [built, seconds, (userCPUTime + systemCPUTime) / 1e6, seconds / sortSeconds, megabytes];
  const missed = seconds > MAX_SECONDS || megabytes > MAX_MEGABYTES;
  row(name, ...figures.map((figure) => figure.toFixed(0)), missed ? "MISS" : "");
  if (missed) process.exitCode = 1;
}
