import type { Config, Key, Subject } from "../../spec/contract.ts";
import type { BatchRunner } from "../explorer/batch.ts";
import { withOutput } from "../failure.ts";
import { PIPE, type PipedSubject } from "../runner/pipe.ts";
import { Rig } from "../runner/rig.ts";
import { drive, type Task } from "../runner/task.ts";
import { describe } from "../subject/describe.ts";
import type { Description } from "../subject/description.ts";
import { importModule, importSubject, isLocator, reloader, type Target } from "../subject/load.ts";
import { validateSubject } from "../subject/validate.ts";
import { UsageError } from "../usage-error.ts";
import type { Workload } from "../workload/workload.ts";
import { stalled } from "./fatal.ts";
import type { Outcome, Terms } from "./host.ts";

/** What a station is set up with. */
export interface Opening {
  readonly target: Target;
  /** In place of the subject's own. */
  readonly configs?: readonly Config[];
  /** If given, no tree is made to learn it, and the process stays fresh. */
  readonly description?: Description;
  /** The user's keys. */
  readonly ownKeys?: readonly Key[];
  /** A module whose default export is one more situation, named by its path. */
  readonly situationFile?: string;
  readonly loadTimeoutMs: number;
}

/** How a station tells a supervisor in another process that it is alive, and where it is. */
export interface Lifeline {
  /** The next word comes within this time, or the station is stuck. */
  expectWordWithin(ms: number): void;
  beat(): void;
  readonly journal: NonNullable<Rig["journal"]>;
}

/** A step on a tree of this many entries gets twice the time of one on a small tree, and so on. */
const ENTRIES_PER_TIMEOUT = 2000;

/** The subject's side: it holds the loaded subject, and runs tasks on it under a watch. */
export class Station {
  readonly rig: Rig;
  readonly opening: Opening;
  terms: Terms = { timeoutMs: 0, deadline: Infinity, known: [], careful: false };
  workload: Workload | undefined;
  batchRunner: BatchRunner | undefined;
  private readonly lifeline: Lifeline | undefined;
  private reload: (() => unknown) | undefined;

  private constructor(rig: Rig, opening: Opening, lifeline: Lifeline | undefined) {
    this.rig = rig;
    this.opening = opening;
    this.lifeline = lifeline;
  }

  static async open(opening: Opening, lifeline?: Lifeline): Promise<Station> {
    const { target, configs, situationFile, loadTimeoutMs } = opening;
    let subject = validateSubject(isLocator(target) ? await importSubject(target, loadTimeoutMs) : target);
    if (situationFile)
      subject = withSituation(subject, situationFile, (await importModule(situationFile)).default);
    if (opening.description) return new Station(new Rig(subject, opening.description), opening, lifeline);
    const pipe = (subject as PipedSubject)[PIPE];
    // A command's standard error is lost unless this gives up before the supervisor does.
    const timeoutMs = pipe ? Math.max(100, 0.75 * (loadTimeoutMs - performance.now())) : loadTimeoutMs;
    const watch = { timeoutMs, guardAsync: true, heartbeat: () => undefined, pipe };
    const described = await drive(describe(subject, configs), watch);
    if ("stuck" in described) {
      const how = pipe ? "is silent" : described.stuck;
      const message = `making the subject's first tree took over ${(watch.timeoutMs / 1000).toFixed(1)} s: it ${how}`;
      throw new UsageError(withOutput(message, pipe?.stop()));
    }
    return new Station(new Rig(subject, described.value), opening, lifeline);
  }

  hurry(): void {
    this.terms = { ...this.terms, deadline: 0 };
  }

  /** Runs a task, or says at which step it got stuck. `entries` is about how large its trees get. */
  async watch<T>(task: () => Task<T>, entries = 0): Promise<Outcome<T>> {
    const { rig, terms, lifeline } = this;
    rig.known = new Set(terms.known);
    rig.journal = terms.careful ? lifeline?.journal : undefined;
    const heartbeat = (): void => {
      rig.late = Date.now() >= this.terms.deadline;
      lifeline?.beat();
    };
    const guardAsync = terms.careful || !lifeline;
    const limitMs = terms.timeoutMs * (1 + Math.floor(entries / ENTRIES_PER_TIMEOUT));
    for (let timeoutMs = limitMs; ; timeoutMs *= 2) {
      lifeline?.expectWordWithin(timeoutMs);
      heartbeat();
      const result = await drive(task(), { timeoutMs, guardAsync, heartbeat, pipe: rig.pipe });
      lifeline?.expectWordWithin(Infinity);
      if ("value" in result) return result;
      // Its cache may hold states that were never reported.
      this.batchRunner = undefined;
      const output = rig.pipe?.stop();
      // On a busy machine, time passes in which the subject did not run.
      const wasStarved = result.stuck === "loops" && result.cpuMs < limitMs / 4 && timeoutMs < 2 * limitMs;
      const how = rig.pipe ? "is silent" : result.stuck;
      if (!wasStarved && rig.current) return { found: stalled(rig.current, how, limitMs, output) };
      if (rig.late) return { late: true };
    }
  }

  /** Returns a function that gives the rig the subject with its modules' variables as they were at the start. */
  async reloading(): Promise<() => void> {
    const { target } = this.opening;
    if (this.rig.pipe) return this.rig.pipe.stop;
    if (!isLocator(target) || target.name !== undefined) return () => undefined;
    if (!this.reload) {
      this.reload = await reloader(target);
      try {
        // The first time compiles, and is too slow to be under the watch.
        this.reload();
      } catch {
        // A module that awaits at its top level cannot be evaluated in a step. It is left to fresh processes.
        this.reload = () => this.rig.subject;
      }
    }
    return () => {
      this.rig.subject = this.reload?.() as Subject;
    };
  }
}

function withSituation(subject: Subject, name: string, situation: unknown): Subject {
  if (typeof situation !== "function")
    throw new UsageError(`${name} must default-export a function of a state`);
  return Object.create(subject, { situations: { value: { ...subject.situations, [name]: situation } } });
}
