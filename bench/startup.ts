// `btree-spec --help` against an empty Node program. After `npm run build`: npx jiti bench/startup.ts

import { spawnSync } from "node:child_process";
import { MAIN } from "./command.ts";

const ROUNDS = 31;

function millisecondsOf(...args: string[]): number {
  const start = performance.now();
  spawnSync(process.execPath, args);
  return performance.now() - start;
}

const rounds = Array.from({ length: ROUNDS }, () => [
  millisecondsOf("-e", ""),
  millisecondsOf(MAIN, "--help"),
]);
const [empty = 0, help = 0] = [0, 1].map(
  (i) => rounds.map((round) => round[i] as number).sort((a, b) => a - b)[ROUNDS >> 1],
);
console.log(
  `Medians of ${ROUNDS}: empty ${empty.toFixed(0)} ms, --help ${help.toFixed(0)} ms; the goal is under ${(2 * empty + 50).toFixed(0)} ms.`,
);
process.exitCode = help < 2 * empty + 50 ? 0 : 1;
