import { availableParallelism } from "node:os";
import type { Found } from "../failure.ts";
import type { Description } from "../subject/description.ts";
import { isLocator } from "../subject/load.ts";
import type { Trace } from "../trace.ts";
import type { Host, Outcome, Terms } from "./host.ts";
import type { JobInput, JobName, JobOutput } from "./jobs.ts";
import { ProcessHost } from "./process-host.ts";
import type { Opening } from "./station.ts";

export interface CrewOptions extends Omit<Opening, "description"> {
  /** Default: one for each core. A subject object has the one process that it lives in. */
  readonly workers?: number;
  /** A step that takes longer counts as one that never returns. */
  readonly stepTimeoutMs: number;
  /** Pass on what the subject prints in a fresh process, to standard error. */
  readonly echo?: boolean;
}

/** How many results may wait in memory behind one slow job. */
const AHEAD_PER_HOST = 64;

/** The hosts of one subject, each a lane with a queue of jobs. */
export class Crew {
  readonly description: Description;
  readonly stepTimeoutMs: number;
  /** When a step is suspected of hanging. It is below `stepTimeoutMs`, since only a suspect need be waited for in full. */
  timeoutMs: number;
  /** Kinds of failure that were already reported. */
  readonly known: string[] = [];

  private readonly options: CrewOptions;
  private readonly hosts: Host[];
  private readonly queues: Promise<unknown>[];
  private unused: Host | undefined;
  /** A job that was queued in an earlier round is no longer wanted. */
  private round = 0;

  private constructor(options: CrewOptions, hosts: Host[], description: Description) {
    this.options = options;
    this.hosts = hosts;
    this.queues = hosts.map(() => Promise.resolve());
    this.description = description;
    this.stepTimeoutMs = options.stepTimeoutMs;
    this.timeoutMs = options.stepTimeoutMs / 4;
  }

  /** Opens the subject, does the work, and leaves no process behind. */
  static async with<T>(options: CrewOptions, work: (crew: Crew) => Promise<T>): Promise<T> {
    const hosts: Host[] = isLocator(options.target)
      ? Array.from(
          { length: options.workers ?? availableParallelism() },
          () => new ProcessHost(options, false),
        )
      : [new (await import("./local-host.ts")).LocalHost(options)];
    let crew: Crew | undefined;
    try {
      crew = new Crew(options, hosts, await (hosts[0] as Host).description);
      return await work(crew);
    } finally {
      for (const host of [...hosts, crew?.unused]) host?.close();
    }
  }

  get size(): number {
    return this.hosts.length;
  }

  get isIsolated(): boolean {
    return isLocator(this.options.target);
  }

  /** To reload a command is to start it again, which leaves nothing of its state. */
  get isCommand(): boolean {
    return isLocator(this.options.target) && "exec" in this.options.target.source;
  }

  /** `terms` is read when the job's turn comes. */
  run<Name extends JobName>(
    lane: number,
    name: Name,
    input: JobInput<Name>,
    terms: () => Partial<Terms>,
  ): Promise<Outcome<JobOutput<Name>>> {
    const { round } = this;
    const outcome = (this.queues[lane] as Promise<unknown>).then(() => {
      const full = this.terms(terms());
      const isWanted = round === this.round && Date.now() < full.deadline;
      return isWanted ? (this.hosts[lane] as Host).run(name, input, full) : ({ late: true } as const);
    });
    this.queues[lane] = outcome.catch(() => undefined);
    return outcome;
  }

  /** As `run`, but a step that stalls must do so again by itself. If it does not, the job gets more time. */
  async runPatiently<Name extends JobName>(
    lane: number,
    name: Name,
    input: JobInput<Name>,
    deadline: number,
  ): Promise<Outcome<JobOutput<Name>>> {
    const { round } = this;
    const outcome = await this.run(lane, name, input, () => ({ deadline }));
    if (!("found" in outcome) || round !== this.round) return outcome;
    const again = await this.run(lane, "attempts", { traces: [outcome.found.trace] }, () => ({
      known: [],
    }));
    if (!("value" in again) || foundIn(again)) return outcome;
    return this.run(lane, name, input, () => ({ deadline, timeoutMs: 2 * this.stepTimeoutMs }));
  }

  async attempt(trace: Trace): Promise<Found | undefined> {
    return foundIn(await this.run(0, "attempts", { traces: [trace] }, () => ({})));
  }

  /**
   * Gives each lane more work as soon as it is free, and yields the results in the order of the work.
   * Work that is under way is cut short once nobody listens, or a result is `decisive`.
   */
  async *inOrder<Work, Result>(
    works: Iterator<Work>,
    start: (lane: number, work: Work) => Promise<Result>,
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
    const perform = async (lane: number, work: Work): Promise<[Work, Result]> => {
      busy.add(lane);
      const result = await start(lane, work);
      busy.delete(lane);
      if (decisive?.(result)) stop();
      deal();
      return [work, result];
    };
    const deal = (): void => {
      for (const lane of this.hosts.keys()) {
        if (isOver || busy.has(lane) || pending.length >= AHEAD_PER_HOST * this.size) continue;
        const next = works.next();
        if (next.done) return;
        pending.push(perform(lane, next.value));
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
    for (const host of this.hosts) host.hurry();
  }

  /** Starts the process that `inFreshProcess` will use. */
  prepareFreshProcess(): void {
    if (this.isIsolated)
      this.unused ??= new ProcessHost(
        { ...this.options, ownKeys: undefined, description: this.description },
        this.options.echo ?? false,
      );
  }

  /** Runs a job where no tree was made before. A subject object has no such place, and runs where it always does. */
  async inFreshProcess<Name extends JobName>(
    name: Name,
    input: JobInput<Name>,
    terms: Partial<Terms>,
  ): Promise<Outcome<JobOutput<Name>>> {
    this.prepareFreshProcess();
    const host = this.unused;
    if (!host) return this.run(0, name, input, () => terms);
    this.unused = undefined;
    try {
      return await host.run(name, input, this.terms({ careful: true, ...terms }));
    } finally {
      host.close();
    }
  }

  private terms(chosen: Partial<Terms>): Terms {
    return {
      timeoutMs: this.timeoutMs,
      deadline: Infinity,
      known: [...this.known],
      careful: false,
      ...chosen,
    };
  }
}

export function foundIn(outcome: Outcome<{ found?: Found } | string>): Found | undefined {
  const result = "value" in outcome ? outcome.value : outcome;
  return typeof result === "object" && "found" in result ? result.found : undefined;
}
