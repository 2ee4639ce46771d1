import { spawn } from "node:child_process";
import { once } from "node:events";
import { readdirSync, readFileSync } from "node:fs";
import { text } from "node:stream/consumers";
import { fileURLToPath } from "node:url";
import type { Report } from "../properties/report/report.ts";

// Runs the built command, and watches it from outside. Memory is read from /proc, so it needs Linux.

export const MAIN = fileURLToPath(new URL("../dist/cli/main.js", import.meta.url));
const SAMPLE_MS = 500;

export interface Sample {
  readonly seconds: number;
  /** Resident, of the supervisor alone and with its workers. */
  readonly ownMegabytes: number;
  readonly allMegabytes: number;
}

export async function measured(
  args: readonly string[],
): Promise<{ report: Report; seconds: number; samples: Sample[] }> {
  const start = performance.now();
  const elapsed = (): number => (performance.now() - start) / 1000;
  const child = spawn(process.execPath, [MAIN, ...args, "--json"], { stdio: ["ignore", "pipe", "inherit"] });
  const samples: Sample[] = [];
  const timer = setInterval(() => {
    const [own = 0, ...workers] = [String(child.pid), ...childrenOf(String(child.pid))].map(megabytesOf);
    samples.push({
      seconds: elapsed(),
      ownMegabytes: own,
      allMegabytes: workers.reduce((a, b) => a + b, own),
    });
  }, SAMPLE_MS);
  const [output] = await Promise.all([text(child.stdout), once(child, "exit")]);
  clearInterval(timer);
  return { report: JSON.parse(output), seconds: elapsed(), samples };
}

function childrenOf(parent: string): string[] {
  return readdirSync("/proc").filter((pid) => /^\d+$/.test(pid) && statusOf(pid, "PPid") === Number(parent));
}

function megabytesOf(pid: string): number {
  return (statusOf(pid, "VmRSS") * 1024) / 1e6;
}

/** 0 for a process that has just ended. */
function statusOf(pid: string, field: string): number {
  try {
    return Number(
      new RegExp(`^${field}:\\s*(\\d+)`, "m").exec(readFileSync(`/proc/${pid}/status`, "utf8"))?.[1] ?? 0,
    );
  } catch {
    return 0;
  }
}
