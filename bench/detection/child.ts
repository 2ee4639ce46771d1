import { spawn } from "node:child_process";
import { once } from "node:events";
import { join, relative } from "node:path";
import { createInterface } from "node:readline";
import type { Readable } from "node:stream";
import { fileURLToPath } from "node:url";
import { build, type Plugin } from "esbuild";
import type { Assignment, News } from "./contestant.ts";

export const ROOT = fileURLToPath(new URL("../..", import.meta.url));
export const OUT = join(ROOT, "btree-spec-out", "detection");

const CONTESTANT = join(OUT, "contestant.mjs");
/** Only a tool that is stuck in a subject's loop gets this far. */
const KILL_AFTER_MS = 12_000;
const MOST_HEAP_MB = 1024;

const useDist: Plugin = {
  name: "use dist",
  setup(bundler) {
    bundler.onResolve({ filter: /^\.\.\/\.\.\// }, ({ path, resolveDir }) => ({
      path: `../../dist/${relative(ROOT, join(resolveDir, path)).replaceAll("\\", "/").replace(/\.ts$/, ".js")}`,
      external: true,
    }));
  },
};

/** Compiled ahead and run on the built package, so that no tool pays for a TypeScript loader. */
export async function compileContestant(): Promise<void> {
  await build({
    entryPoints: [join(ROOT, "bench/detection/contestant.ts")],
    outdir: OUT,
    outExtension: { ".js": ".mjs" },
    bundle: true,
    splitting: true,
    format: "esm",
    platform: "node",
    packages: "external",
    plugins: [useDist],
  });
}

/** Yields what a contestant tells, with the milliseconds since it was started. To stop listening ends it. */
export async function* newsOf(assignment: Assignment): AsyncGenerator<[News, number]> {
  const start = performance.now();
  const child = spawn(
    process.execPath,
    [`--max-old-space-size=${MOST_HEAP_MB}`, CONTESTANT, JSON.stringify(assignment)],
    {
      cwd: ROOT,
      stdio: ["ignore", "ignore", "pipe", "pipe"],
      timeout: KILL_AFTER_MS,
      killSignal: "SIGKILL",
    },
  );
  const closed = once(child, "close");
  let errors = "";
  child.stderr?.on("data", (text) => {
    errors += text;
  });
  try {
    for await (const line of createInterface(child.stdio[3] as Readable)) {
      // A line is cut short if the child is killed while it writes.
      if (line.endsWith("}}") || line.endsWith("true}")) yield [JSON.parse(line), performance.now() - start];
    }
    // An uncaught error is the benchmark's own fault, and must not count as a miss.
    if ((await closed)[0] === 1) throw new Error(`${JSON.stringify(assignment)} crashed:\n${errors}`);
  } finally {
    child.kill("SIGKILL");
    await closed;
  }
}
