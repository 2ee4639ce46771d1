import type { Config, Key, Subject } from "../../spec/contract.ts";
import { withOutput } from "../failure.ts";
import { Harness } from "../run/harness.ts";
import { describe } from "../subject/describe.ts";
import type { Description } from "../subject/description.ts";
import { importModule, importSubject, reloader } from "../subject/load.ts";
import type { PipedSubject } from "../subject/pipe.ts";
import { PIPE } from "../subject/pipe.ts";
import { withReference } from "../subject/reference.ts";
import { isLocator, sourceOf, type Target } from "../subject/target.ts";
import { validateSubject } from "../subject/validate.ts";
import { drive, type Task } from "../task.ts";
import { UsageError } from "../usage-error.ts";
import { stalled } from "./fatal.ts";
import type { Heartbeat } from "./heartbeat.ts";
import type { JobLimits, Outcome } from "./outcome.ts";

/** What a context is set up with. */
export interface ContextOptions {
  readonly target: Target;
  readonly reference?: Target;
  /** In place of the subject's own. */
  readonly configs?: readonly Config[];
  /** If given, no tree is made to learn it, and the process stays fresh. */
  readonly description?: Description;
  /** The user's keys. */
  readonly ownKeys?: readonly Key[];
  /** A module whose default export is one more situation, named by its path. */
  readonly situationFile?: string;
  readonly loadTimeoutMs: number;
  /** Its speed after the first seconds matters more than how soon it is warm. */
  readonly isLongLived?: boolean;
}

/** A step on a tree of this many entries gets twice the time of one on a small tree, and so on. */
const ENTRIES_PER_TIMEOUT = 2000;

/** The subject's side: it holds the loaded subject, and runs tasks on it under a watch. */
export class WorkerContext {
  readonly harness: Harness;
  readonly options: ContextOptions;
  limits: JobLimits = { timeoutMs: 0, deadline: Infinity, known: [], careful: false };
  private readonly caches = new Map<string, { version: number; value: unknown }>();
  private readonly heartbeat: Heartbeat | undefined;
  private reload: (() => unknown) | undefined;

  private constructor(harness: Harness, options: ContextOptions, heartbeat: Heartbeat | undefined) {
    this.harness = harness;
    this.options = options;
    this.heartbeat = heartbeat;
  }

  static async open(options: ContextOptions, heartbeat?: Heartbeat): Promise<WorkerContext> {
    const { target, reference, configs, situationFile, loadTimeoutMs } = options;
    const load = async (one: Target): Promise<Subject> =>
      validateSubject(isLocator(one) ? await importSubject(one, loadTimeoutMs) : one);
    let subject = await load(target);
    const comparison = reference && withReference(subject, await load(reference));
    subject = comparison?.subject ?? subject;
    if (situationFile)
      subject = withSituation(subject, situationFile, (await importModule(situationFile)).default);
    if (options.description)
      return new WorkerContext(new Harness(subject, options.description), options, heartbeat);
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
    const warnings = [...described.value.warnings, ...(comparison?.warnings() ?? [])];
    const description = { ...described.value, warnings, reference: reference && sourceOf(reference) };
    return new WorkerContext(new Harness(subject, description), options, heartbeat);
  }

  /** What a job keeps from one run to the next, until it asks for another version. */
  cached<T>(name: string, version: number, make: () => T): T {
    if (this.caches.get(name)?.version !== version) this.caches.set(name, { version, value: make() });
    return this.caches.get(name)?.value as T;
  }

  dropCaches(): void {
    this.caches.clear();
  }

  hurry(): void {
    this.limits = { ...this.limits, deadline: 0 };
  }

  /** Runs a task, or says at which step it got stuck. `entries` is about how large its trees get. */
  async watch<T>(task: () => Task<T>, entries = 0): Promise<Outcome<T>> {
    const { harness, limits, heartbeat } = this;
    harness.known = new Set(limits.known);
    harness.journal = limits.careful ? heartbeat?.journal : undefined;
    const onProgress = (): void => {
      harness.late = Date.now() >= this.limits.deadline;
      heartbeat?.beat();
    };
    const guardAsync = limits.careful || !heartbeat;
    const limitMs = limits.timeoutMs * (1 + Math.floor(entries / ENTRIES_PER_TIMEOUT));
    for (let timeoutMs = limitMs; ; timeoutMs *= 2) {
      heartbeat?.expectBeatWithin(timeoutMs);
      onProgress();
      const watch = { timeoutMs, guardAsync, heartbeat: onProgress, pipe: harness.pipe };
      const result = await drive(task(), watch);
      const { current, closing } = harness;
      harness.closing = undefined;
      // A task that got stuck has left its trees open.
      if (!harness.openTrees.isEmpty) await drive(harness.openTrees.dispose(), watch);
      heartbeat?.expectBeatWithin(Infinity);
      if ("value" in result) return result;
      // A search's cache may hold states that were never reported.
      this.dropCaches();
      const output = harness.pipe?.stop();
      // On a busy machine, time passes in which the subject did not run.
      const wasStarved = result.stuck === "loops" && result.cpuMs < limitMs / 4 && timeoutMs < 2 * limitMs;
      const how = harness.pipe ? "is silent" : result.stuck;
      if (closing?.found) return { found: closing.found };
      if (!wasStarved && current) return { found: stalled(current, how, limitMs, output) };
      if (harness.late) return { late: true };
    }
  }

  /** Returns a function that gives the harness the subject with its modules' variables as they were at the start. */
  async reloading(): Promise<() => void> {
    const { target } = this.options;
    if (this.harness.pipe) return this.harness.pipe.stop;
    if (!isLocator(target) || target.name !== undefined || this.options.reference) return () => undefined;
    if (!this.reload) {
      this.reload = await reloader(target);
      try {
        // The first time compiles, and is too slow to be under the watch.
        this.reload();
      } catch {
        // A module that awaits at its top level cannot be evaluated in a step. It is left to fresh processes.
        this.reload = () => this.harness.subject;
      }
    }
    return () => {
      this.harness.subject = this.reload?.() as Subject;
    };
  }
}

function withSituation(subject: Subject, name: string, situation: unknown): Subject {
  if (typeof situation !== "function")
    throw new UsageError(`${name} must default-export a function of a state`);
  return Object.create(subject, { situations: { value: { ...subject.situations, [name]: situation } } });
}
