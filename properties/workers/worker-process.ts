import { type ChildProcess, fork } from "node:child_process";
import { createRequire } from "node:module";
import { createInterface } from "node:readline";
import type { Readable } from "node:stream";
import { onExit } from "signal-exit";
import { UsageError } from "../usage-error.ts";
import type { ContextOptions } from "./context.ts";
import { HEARTBEAT_FD, HeartbeatReader } from "./heartbeat.ts";
import { appendOutput } from "./last-output.ts";
import type { JobLimits } from "./outcome.ts";
import { makeScratch, removeScratch, SCRATCH } from "./scratch.ts";

export type Request =
  | { readonly contextOptions: ContextOptions }
  | { readonly job: string; readonly input: unknown; readonly limits: JobLimits };
export type Reply = { readonly result: unknown } | { readonly error: string; readonly isUsage: boolean };

/** How a request ends. `died` reads after "ended the process". */
export type Ending =
  { readonly result: unknown } | { readonly died: string } | { readonly killed: "silent" | "late" };

const HEAP_MB = 1024;
/**
 * With a worker on every core, the optimizing compiler takes its time from them, and most of it in the first second.
 * These flags put that work off, at the price of some speed later.
 */
const QUICK_TO_WARM_UP = [
  "--v8-pool-size=1",
  "--always-sparkplug",
  "--max-inlined-bytecode-size-cumulative=150",
  // Later versions refuse this flag.
  ...(process.versions.node.startsWith("20.") ? ["--interrupt-budget=600000"] : []),
];
const TICK_MS = 20;
/** The worker interrupts most loops itself, and needs a moment to say so. */
const GRACE_MS = 120;

/** One worker, in a process group of its own, so that whatever the subject starts can be ended with it. */
export class WorkerProcess {
  readonly heartbeat = new HeartbeatReader();
  /** The end of what the subject wrote to standard output and standard error. */
  output = "";
  private readonly scratch = makeScratch();
  private readonly child: ChildProcess;
  private readonly forget: () => void;
  private ending: Ending | undefined;
  private isKilled = false;
  private settle: ((ending: Ending | Error) => void) | undefined;
  /** Ticks, and not time, so that a pause of this process does not count against the worker. */
  private silentTicks = 0;
  private killAt = Infinity;

  constructor(echo: boolean, isLongLived: boolean) {
    this.child = fork(createRequire(import.meta.url).resolve("#worker"), {
      execArgv: [
        `--max-old-space-size=${HEAP_MB}`,
        "--max-semi-space-size=16",
        ...(isLongLived ? [] : QUICK_TO_WARM_UP),
      ],
      stdio: ["ignore", "pipe", "pipe", "ipc", "pipe"],
      env: { ...process.env, [SCRATCH]: this.scratch },
      serialization: "advanced",
      detached: process.platform !== "win32",
    });
    this.forget = onExit(() => this.kill());
    for (const stream of [this.child.stdout, this.child.stderr]) {
      stream?.setEncoding("utf8").on("data", (text: string) => {
        this.output = appendOutput(this.output, text);
        if (echo) process.stderr.write(text);
      });
    }
    const lines = createInterface({ input: this.child.stdio[HEARTBEAT_FD] as Readable });
    lines.on("error", () => undefined);
    lines.on("line", (line) => {
      this.silentTicks = 0;
      this.heartbeat.read(line);
    });
    this.child.on("message", (reply: Reply) => {
      this.settle?.(
        "result" in reply ? reply : reply.isUsage ? new UsageError(reply.error) : new Error(reply.error),
      );
    });
    this.child.on("error", (error) => {
      if (this.child.pid === undefined) this.settle?.(error);
    });
    this.child.on("exit", () => this.kill());
    this.child.on("close", (code, signal) => {
      this.ending ??= { died: signal ? `with ${signal}` : `with status ${code}` };
      this.settle?.(this.ending);
    });
  }

  /** The worker is killed if it falls silent, or is still at it at `giveUpAt`. */
  request(request: Request, giveUpAt: number): Promise<Ending> {
    if (this.ending) return Promise.resolve(this.ending);
    this.silentTicks = 0;
    this.killAt = Infinity;
    this.heartbeat.limitMs = Infinity;
    const followsStep = "limits" in request && request.limits.followsStep;
    // It outlasts the worker's own watch, whose verdict takes a moment to arrive.
    let extraMs = 0;
    const watchdog = setInterval(() => {
      const patienceMs = this.heartbeat.limitMs * 1.25 + GRACE_MS;
      const isSilent = ++this.silentTicks * TICK_MS > patienceMs;
      if (followsStep && Number.isFinite(patienceMs)) extraMs = patienceMs;
      if (!isSilent && Date.now() < Math.min(this.killAt, giveUpAt + extraMs)) return;
      this.ending = { killed: isSilent ? "silent" : "late" };
      this.kill();
      this.settle?.(this.ending);
    }, TICK_MS);
    return new Promise((resolve, reject) => {
      this.settle = (ending) => {
        clearInterval(watchdog);
        this.settle = undefined;
        if (ending instanceof Error) reject(ending);
        else resolve(ending);
      };
      this.child.send(request);
    });
  }

  hurry(withinMs: number): void {
    this.killAt = Math.min(this.killAt, Date.now() + withinMs);
    if (!this.ending) this.child.send("hurry");
  }

  close(): void {
    this.ending ??= { killed: "late" };
    this.kill();
    this.settle?.(this.ending);
  }

  private kill(): void {
    const { pid } = this.child;
    if (pid === undefined || this.isKilled) return;
    this.isKilled = true;
    this.forget();
    try {
      process.kill(process.platform === "win32" ? pid : -pid, "SIGKILL");
    } catch {
      // The whole group has already ended.
    }
    removeScratch(this.scratch);
  }
}
