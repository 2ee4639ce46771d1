import { availableParallelism } from "node:os";
import { setImmediate } from "node:timers/promises";
import type { Found } from "../failure.ts";
import type { Description } from "../subject/description.ts";
import { isLocator } from "../subject/target.ts";
import type { Trace } from "../trace.ts";
import { attemptsJob } from "./attempts.ts";
import type { ContextOptions } from "./context.ts";
import { IsolatedWorker } from "./isolated-worker.ts";
import type { Job } from "./job.ts";
import type { JobLimits, Outcome } from "./outcome.ts";
import { foundIn } from "./outcome.ts";
import type { Worker } from "./worker.ts";

export interface PoolOptions extends Omit<ContextOptions, "description"> {
  /** Default: one for each core. A subject object has the one process that it lives in. */
  readonly workers?: number;
  /** A step that takes longer counts as one that never returns. */
  readonly stepTimeoutMs: number;
  /** Pass on what the subject prints in a fresh process, to standard error. */
  readonly echo?: boolean;
  /** Once it aborts, every job that was given a deadline is late. */
  readonly signal?: AbortSignal;
}

/** How many results may wait in memory behind one slow job. */
const AHEAD_PER_WORKER = 64;
/** After a signal, a job in hand has this long to return what it has. */
const STOPPING_MS = 700;

/** The workers of one subject, each a worker with a queue of jobs. */
export class WorkerPool {
  readonly description: Description;
  readonly loadTimeoutMs: number;
  stepTimeoutMs: number;
  /** When a step is suspected of hanging. It is below `stepTimeoutMs`, since only a suspect need be waited for in full. */
  timeoutMs: number;
  /** Kinds of failure that were already reported. */
  readonly known: string[] = [];
  /** For the report. */
  readonly warnings: Set<string>;

  private readonly options: PoolOptions;
  private readonly workers: Worker[];
  private readonly queues: Promise<unknown>[];
  private unused: Worker | undefined;
  /** A job that was queued in an earlier round is no longer wanted. */
  private round = 0;
  /** The workers whose job in hand may be cut short. */
  private readonly stoppable = new Set<Worker>();

  private constructor(
    options: PoolOptions,
    workers: Worker[],
    description: Description,
    warnings: Set<string>,
  ) {
    this.warnings = warnings;
    for (const warning of description.warnings) warnings.add(warning);
    this.loadTimeoutMs = options.loadTimeoutMs;
    this.options = options;
    this.workers = workers;
    this.queues = workers.map(() => Promise.resolve());
    this.description = description;
    this.stepTimeoutMs = options.stepTimeoutMs;
    this.timeoutMs = options.stepTimeoutMs / 4;
    options.signal?.addEventListener("abort", () => {
      for (const worker of this.stoppable) worker.hurry(STOPPING_MS);
    });
  }

  /** Opens the subject, does the work, and leaves no process behind. */
  static async with<T>(options: PoolOptions, work: (pool: WorkerPool) => Promise<T>): Promise<T> {
    const warnings = new Set<string>();
    const workers: Worker[] = isLocator(options.target)
      ? Array.from(
          { length: options.workers ?? availableParallelism() },
          () => new IsolatedWorker(options, false, warnOfEnding(warnings)),
        )
      : [new (await import("./local-worker.ts")).LocalWorker(options)];
    let pool: WorkerPool | undefined;
    try {
      pool = new WorkerPool(options, workers, await (workers[0] as Worker).description, warnings);
      return await work(pool);
    } finally {
      for (const worker of [...workers, pool?.unused]) worker?.close();
    }
  }

  get size(): number {
    return this.workers.length;
  }

  get isStopped(): boolean {
    return this.options.signal?.aborted ?? false;
  }

  get isIsolated(): boolean {
    return isLocator(this.options.target);
  }

  /** To reload a command is to start it again, which leaves nothing of its state. */
  get isCommand(): boolean {
    return this.description.isRemote;
  }

  /** `limits` is read when the job's turn comes. */
  run<Input, Output>(
    worker: number,
    job: Job<Input, Output>,
    input: Input,
    limits: () => Partial<JobLimits>,
  ): Promise<Outcome<Output>> {
    const { round } = this;
    const outcome = (this.queues[worker] as Promise<unknown>).then(() => {
      const chosen = limits();
      const isWanted = round === this.round && Date.now() < (chosen.deadline ?? Infinity);
      return isWanted
        ? this.start(this.workers[worker] as Worker, job, input, chosen)
        : ({ late: true } as const);
    });
    this.queues[worker] = outcome.catch(() => undefined);
    return outcome;
  }

  /** As `run`, but a step that stalls must do so again by itself. If it does not, the job gets more time. */
  async runPatiently<Input, Output>(
    worker: number,
    job: Job<Input, Output>,
    input: Input,
    deadline: number,
  ): Promise<Outcome<Output>> {
    const { round } = this;
    const outcome = await this.run(worker, job, input, () => ({ deadline }));
    if (!("found" in outcome) || round !== this.round) return outcome;
    const again = await this.run(worker, attemptsJob, { traces: [outcome.found.trace] }, () => ({
      known: [],
    }));
    if (!("value" in again) || foundIn(again)) return outcome;
    return this.run(worker, job, input, () => ({ deadline, timeoutMs: 2 * this.stepTimeoutMs }));
  }

  async attempt(trace: Trace): Promise<Found | undefined> {
    return foundIn(await this.run(0, attemptsJob, { traces: [trace] }, () => ({})));
  }

  /**
   * Gives each worker more work as soon as it is free, and yields the results in the order of the work.
   * Work that is under way is cut short once nobody listens, or a result is `decisive`.
   */
  async *inOrder<Work, Result>(
    works: Iterator<Work>,
    start: (worker: number, work: Work) => Promise<Result>,
    decisive?: (result: Result) => boolean,
  ): AsyncGenerator<[Work, Result]> {
    const pending: Promise<[Work, Result]>[] = [];
    const busy = new Set<number>();
    let isOver = false;
    const stop = (): void => {
      if (isOver) return;
      isOver = true;
      this.hurry();
    };
    const perform = async (worker: number, work: Work): Promise<[Work, Result]> => {
      busy.add(worker);
      const result = await start(worker, work);
      busy.delete(worker);
      if (decisive?.(result)) stop();
      deal();
      return [work, result];
    };
    const deal = (): void => {
      for (const worker of this.workers.keys()) {
        if (isOver || busy.has(worker) || pending.length >= AHEAD_PER_WORKER * this.size) continue;
        const next = works.next();
        if (next.done) return;
        pending.push(perform(worker, next.value));
        pending.at(-1)?.catch(() => undefined);
      }
    };
    try {
      for (deal(); pending.length > 0; deal()) yield await (pending.shift() as Promise<[Work, Result]>);
    } finally {
      stop();
    }
  }

  /** Cuts short the jobs in hand, and drops those that wait. */
  hurry(): void {
    this.round++;
    for (const worker of this.workers) worker.hurry();
  }

  /** Starts the process that `inFreshProcess` will use. */
  prepareFreshProcess(): void {
    if (this.isIsolated)
      this.unused ??= new IsolatedWorker(
        { ...this.options, ownKeys: undefined, isLongLived: false, description: this.description },
        this.options.echo ?? false,
        warnOfEnding(this.warnings),
      );
  }

  /** Runs a job where no tree was made before. A subject object has no such place, and runs where it always does. */
  async inFreshProcess<Input, Output>(
    job: Job<Input, Output>,
    input: Input,
    limits: Partial<JobLimits>,
  ): Promise<Outcome<Output>> {
    this.prepareFreshProcess();
    const worker = this.unused;
    if (!worker) return this.run(0, job, input, () => limits);
    this.unused = undefined;
    try {
      return await this.start(worker, job, input, {
        careful: true,
        ...limits,
      });
    } finally {
      worker.close();
    }
  }

  /** A job without a deadline, such as the confirmation of a failure, is run to its end even after a signal. */
  private async start<Input, Output>(
    worker: Worker,
    job: Job<Input, Output>,
    input: Input,
    chosen: Partial<JobLimits>,
  ): Promise<Outcome<Output>> {
    const mayStop = chosen.deadline !== undefined;
    // The wait gives the event loop a turn, whatever loop this is called in.
    if (mayStop && this.isStopped) return setImmediate({ late: true } as const);
    if (mayStop) this.stoppable.add(worker);
    try {
      return await worker.run(job, input, this.limits(chosen));
    } finally {
      this.stoppable.delete(worker);
    }
  }

  private limits(chosen: Partial<JobLimits>): JobLimits {
    return {
      timeoutMs: this.timeoutMs,
      deadline: Infinity,
      known: [...this.known],
      careful: false,
      ...chosen,
    };
  }
}

function warnOfEnding(warnings: Set<string>): (ending: string) => void {
  return (ending) =>
    warnings.add(
      `A process of the subject ended, and no step could be shown to end it again. It ended ${ending}`,
    );
}
