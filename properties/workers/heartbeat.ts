import { writeSync } from "node:fs";
import type { Harness, History, Position } from "../run/harness.ts";
import type { Step, Trace } from "../trace.ts";

// A worker writes lines to a pipe of their own, synchronously, so they arrive even if it never runs again.
// An empty line is a heartbeat, a number is how long the next may take, and an object says where the worker is.

export const HEARTBEAT_FD = 4;
const BEAT_MS = 10;

/** How a worker tells a supervisor in another process that it is alive, and where it is. */
export interface Heartbeat {
  /** The next beat comes within this time, or the worker is stuck. */
  expectBeatWithin(ms: number): void;
  beat(): void;
  readonly journal: NonNullable<Harness["journal"]>;
}

interface Entry {
  /** Present when a new history starts. */
  readonly config?: Trace["config"];
  readonly isClosing?: boolean;
  /** How many of the steps so far still stand, and those that follow them. */
  readonly kept: number;
  readonly steps: readonly Step[];
}

export function workerHeartbeat(onBroken: () => void): Heartbeat {
  let lastBeat = 0;
  let lastHistory: History | undefined;
  let written = 0;
  const write = (line: string): void => {
    try {
      const bytes = Buffer.from(`${line}\n`);
      for (let sent = 0; sent < bytes.length; ) sent += writeSync(HEARTBEAT_FD, bytes, sent);
    } catch {
      onBroken();
    }
  };
  return {
    expectBeatWithin: (ms) => write(String(ms)),
    beat() {
      if (performance.now() - lastBeat < BEAT_MS) return;
      lastBeat = performance.now();
      write("");
    },
    journal(history, step, isClosing) {
      const isNew = history !== lastHistory;
      const kept = isNew ? 0 : written;
      const steps = [...history.steps.slice(kept), ...(step ? [step] : [])];
      write(
        JSON.stringify({
          config: isNew ? history.config : undefined,
          isClosing,
          kept,
          steps,
        } satisfies Entry),
      );
      lastHistory = history;
      written = history.steps.length;
    },
  };
}

/** The supervisor's end. */
export class HeartbeatReader {
  /** How long the worker may now be silent. */
  limitMs = Infinity;
  private config: Trace["config"] | undefined;
  private steps: Step[] = [];
  private isClosing: boolean | undefined;

  read(line: string): void {
    if (line.startsWith("{")) this.enter(line);
    else if (line !== "") this.limitMs = Number(line);
  }

  /** The trace whose last step is the call in progress, if the worker keeps a journal. */
  get current(): Position | undefined {
    return this.config && { config: this.config, steps: this.steps.slice(), isClosing: this.isClosing };
  }

  private enter(line: string): void {
    // A worker that was killed may leave half a line.
    if (!line.endsWith("]}")) return;
    const { config, isClosing, kept, steps } = JSON.parse(line) as Entry;
    this.config = config ?? this.config;
    this.isClosing = isClosing;
    this.steps.length = kept;
    for (const step of steps) this.steps.push(step);
  }
}
