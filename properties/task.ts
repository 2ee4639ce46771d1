import { setImmediate } from "node:timers/promises";
import { createContext, Script } from "node:vm";

/**
 * Work that calls a subject. It yields a promise to have it settled, and yields nothing to pause
 * between steps. So one runner serves both kinds of subject, and a synchronous one never waits
 * for the event loop.
 */
export type Task<T> = Generator<PromiseLike<unknown> | undefined, T, unknown>;

export function isThenable(value: unknown): value is PromiseLike<unknown> {
  return typeof (value as PromiseLike<unknown> | null | undefined)?.then === "function";
}

/** Goes on at once with a value, and later with a promise. */
export function andThen<T>(value: unknown, next: (value: unknown) => T): T | PromiseLike<T> {
  return isThenable(value) ? value.then(next) : next(value);
}

/** Makes a call, and hands what it throws or rejects with to `fail`. */
export function orElse(call: () => unknown, fail: (error: unknown) => never): unknown {
  try {
    const answer = call();
    return isThenable(answer) ? Promise.resolve(answer).catch(fail) : answer;
  } catch (error) {
    return fail(error);
  }
}

export function* settle<T>(value: T): Task<Awaited<T>> {
  return (isThenable(value) ? yield value : value) as Awaited<T>;
}

/** Runs a task with no watch for hangs. */
export async function complete<T>(task: Task<T>): Promise<T> {
  let result = task.next();
  while (!result.done) {
    result = await Promise.resolve(result.value).then(
      (value) => task.next(value),
      (error) => task.throw(error),
    );
  }
  return result.value;
}

export interface Watch {
  /** How long the task may go without a pause. */
  readonly timeoutMs: number;
  /** Keep interrupting loops after the first promise, which costs about 0.1 ms for each. */
  readonly guardAsync: boolean;
  /** Called now and then while the task makes progress. */
  heartbeat(): void;
  /** A subject behind a pipe cannot loop in this process, and its starting up is no step's time. */
  readonly pipe?: { isBetweenSteps(): boolean };
}

export type Driven<T> =
  { readonly value: T } | { readonly stuck: "loops" | "never settles"; readonly cpuMs: number };

/** Each slice starts a thread to watch it, so it is long; and adds to the wait for a hang, so it is a part of that. */
const LONGEST_SLICE_MS = 25;

/** When the event loop is next due a turn, which a message from the supervisor needs. */
let nextTurn = 0;

/** Runs a task to its end, or until it is stuck. */
export async function drive<T>(task: Task<T>, watch: Watch): Promise<Driven<T>> {
  const waiter = new Waiter(watch);
  const sliceMs = Math.min(LONGEST_SLICE_MS, watch.timeoutMs / 4);
  let resume = (): IteratorResult<unknown, T> => task.next();
  let guarded = !watch.pipe;
  const slice = (): IteratorResult<unknown, T> => {
    const until = performance.now() + sliceMs;
    let result = resume();
    while (!result.done && result.value === undefined && performance.now() < until) result = task.next();
    return result;
  };
  try {
    for (;;) {
      if (performance.now() >= nextTurn) {
        await setImmediate();
        nextTurn = performance.now() + sliceMs;
        watch.heartbeat();
      }
      const cpuBefore = guarded ? process.cpuUsage() : undefined;
      const result = guarded ? interruptible(slice, watch.timeoutMs + sliceMs) : slice();
      if (!result) {
        const { user, system } = process.cpuUsage(cpuBefore);
        return { stuck: "loops", cpuMs: (user + system) / 1000 };
      }
      if (result.done) return { value: result.value };
      watch.heartbeat();
      resume = () => task.next();
      if (result.value === undefined) continue;
      guarded = watch.guardAsync && !watch.pipe;
      const outcome = await waiter.wait(result.value as PromiseLike<unknown>);
      if (!outcome) return { stuck: "never settles", cpuMs: 0 };
      resume = "error" in outcome ? () => task.throw(outcome.error) : () => task.next(outcome.value);
    }
  } finally {
    waiter.stop();
  }
}

let sandbox: { run?: () => unknown } | undefined;
const runScript = new Script("run()");

/** A script's timeout is the one way to stop a loop without losing the process. It isolates nothing. */
function interruptible<T>(run: () => T, timeoutMs: number): T | undefined {
  sandbox ??= createContext({});
  sandbox.run = run;
  try {
    return runScript.runInContext(sandbox, { timeout: Math.ceil(timeoutMs), displayErrors: false });
  } catch (error) {
    if ((error as NodeJS.ErrnoException | undefined)?.code === "ERR_SCRIPT_EXECUTION_TIMEOUT")
      return undefined;
    throw error;
  }
}

type Outcome = { value: unknown } | { error: unknown } | undefined;

/** Waits for one promise after another with a single timer, since a timer for each would cost more than the step. */
class Waiter {
  private readonly watch: Watch;
  private timer: NodeJS.Timeout | undefined;
  private giveUp: (() => void) | undefined;
  private idleTicks = 0;

  constructor(watch: Watch) {
    this.watch = watch;
  }

  wait(promise: PromiseLike<unknown>): Promise<Outcome> {
    const ticksPerTimeout = 4;
    this.idleTicks = 0;
    this.timer ??= setInterval(() => {
      if (this.watch.pipe?.isBetweenSteps()) {
        this.idleTicks = 0;
        this.watch.heartbeat();
      } else if (++this.idleTicks > ticksPerTimeout) this.giveUp?.();
    }, this.watch.timeoutMs / ticksPerTimeout);
    return new Promise((resolve) => {
      this.giveUp = () => resolve(undefined);
      Promise.resolve(promise).then(
        (value) => resolve({ value }),
        (error) => resolve({ error }),
      );
    });
  }

  stop(): void {
    clearInterval(this.timer);
  }
}
