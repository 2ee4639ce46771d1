import type { Description } from "../subject/description.ts";
import { UsageError } from "../usage-error.ts";
import type { ContextOptions } from "./context.ts";
import { crashed, stalled } from "./fatal.ts";
import type { Job } from "./job.ts";
import { type JobLimits, type Outcome, showsFailure } from "./outcome.ts";
import type { Worker } from "./worker.ts";
import { WorkerProcess } from "./worker-process.ts";

interface Started {
  readonly worker: WorkerProcess;
  readonly description: Promise<Description>;
}

/** A job that has not returned this long after its deadline is given up. */
const OVERTIME_MS = 400;
/** To come again to where a process died: a new one is cold, and its journal slows it. */
const timeToRepeat = (tookMs: number): number => 1000 + 4 * tookMs;

/** Runs a subject in a worker process, and replaces the process when the subject brings it down. */
export class IsolatedWorker implements Worker {
  readonly description: Promise<Description>;
  private readonly contextOptions: ContextOptions;
  private readonly echo: boolean;
  /** Told how a process ended, if no step could be blamed. */
  private readonly onUnexplained: (ending: string) => void;
  private current: Started | undefined;
  /** A subject that has ended one process will end more, so the next is started ahead. */
  private spare: Started | undefined;
  private hasDied = false;
  private isHurried = false;
  private isClosed = false;

  constructor(contextOptions: ContextOptions, echo: boolean, onUnexplained: (ending: string) => void) {
    this.onUnexplained = onUnexplained;
    this.contextOptions = contextOptions;
    this.echo = echo;
    this.current = this.start();
    this.description = this.current.description;
  }

  async run<Input, Output>(
    job: Job<Input, Output>,
    input: Input,
    limits: JobLimits,
    leastMs?: number,
  ): Promise<Outcome<Output>> {
    if (this.isClosed) return { late: true };
    const { worker, description } = this.take();
    this.isHurried = false;
    await description;
    if (this.isHurried) return { late: true };
    const careful = limits.careful || this.hasDied;
    const start = Date.now();
    const deadline = leastMs ? Math.max(limits.deadline, start + leastMs) : limits.deadline;
    const ending = await worker.request(
      { job: job.name, input, limits: { ...limits, careful, deadline } },
      deadline + OVERTIME_MS,
    );
    if ("result" in ending) return ending.result as Outcome<Output>;
    this.current = undefined;
    if ("killed" in ending && ending.killed === "late") return { late: true };
    this.hasDied = true;
    if (this.isHurried) return { late: true };
    // Without a journal, nothing says which step it was. The job is deterministic, so it is run again with one.
    if (!careful) {
      const timeMs = limits.followsStep ? timeToRepeat(Date.now() - start) : undefined;
      const again = await this.run(job, input, limits, timeMs);
      if ("died" in ending && !showsFailure(again)) this.onUnexplained(`${ending.died}${lastOutput(worker)}`);
      return again;
    }
    const { current: trace, limitMs } = worker.heartbeat;
    if (!trace) throw new UsageError(`the subject's process ended before any step${lastOutput(worker)}`);
    return {
      found: "died" in ending ? crashed(trace, ending.died, worker.output) : stalled(trace, "loops", limitMs),
    };
  }

  hurry(withinMs = Infinity): void {
    this.isHurried = true;
    this.current?.worker.hurry(withinMs);
  }

  close(): void {
    this.isClosed = true;
    this.current?.worker.close();
    this.spare?.worker.close();
  }

  private take(): Started {
    if (!this.current) {
      this.current = this.spare ?? this.start();
      this.spare = this.hasDied ? this.start() : undefined;
    }
    return this.current;
  }

  private start(): Started {
    const worker = new WorkerProcess(this.echo, this.contextOptions.isLongLived ?? false);
    const { loadTimeoutMs } = this.contextOptions;
    const description = worker
      .request({ contextOptions: this.contextOptions }, Date.now() + loadTimeoutMs + OVERTIME_MS)
      .then((ending) => {
        if ("result" in ending) return ending.result as Description;
        if ("died" in ending)
          throw new UsageError(`loading the subject ended the process ${ending.died}${lastOutput(worker)}`);
        throw new UsageError(
          `the subject did not load and make its first tree within ${loadTimeoutMs / 1000} s`,
        );
      });
    // Whoever needs this worker will hear of its failure; one that nobody needs does not matter.
    description.catch(() => undefined);
    return { worker, description };
  }
}

function lastOutput({ output }: WorkerProcess): string {
  const lines = output.split("\n").filter((line) => line.trim() !== "" && !/^\s+at /.test(line));
  return lines.length > 0 ? `:\n${lines.slice(-8).join("\n")}` : "";
}
