import type { Found } from "../failure.ts";
import { isBuild, lengthOf } from "../operations/lifecycle.ts";
import { withChecks } from "../run/check-policy.ts";
import type { Frame, RecordOptions } from "../run/frames.ts";
import { record } from "../run/frames.ts";
import { emptyTally } from "../run/tally.ts";
import type { Trace } from "../trace.ts";
import type { Job } from "../workers/job.ts";
import type { WorkerPool } from "../workers/pool.ts";

interface Recorded {
  readonly found?: Found;
  readonly frames: Frame[];
  readonly maxHeight: number;
}

/** One trace, with pictures from `fromStep` steps on. */
export const framesJob: Job<RecordOptions, Recorded> = {
  name: "frames",
  run: (context, options) =>
    context.watch(function* () {
      const frames: Frame[] = [];
      const tally = emptyTally();
      const trace = withChecks("dense", options.trace);
      const found = yield* record(
        context.harness,
        { ...options, trace },
        (frame) => frames.push(frame),
        tally,
      );
      return { found, frames, maxHeight: tally.maxHeight };
    }, lengthOf(options.trace)),
};

export interface Confirmed extends Found {
  /** The trees before the last step and, if it came back, after it. */
  readonly frames: readonly Frame[];
}

/** Runs a trace in a fresh process. Undefined if it passes there. */
export async function confirm(pool: WorkerPool, trace: Trace): Promise<Confirmed | undefined> {
  const { found, frames } = await recorded(pool, { trace, fromStep: trace.steps.length - 1 });
  return found && { ...found, frames };
}

/** Runs a trace in a fresh process, with frames from `fromStep` steps on. */
export async function recorded(pool: WorkerPool, recordOptions: RecordOptions): Promise<Recorded> {
  const outcome = await pool.inFreshProcess(framesJob, recordOptions, { timeoutMs: pool.stepTimeoutMs });
  if ("value" in outcome) return outcome.value;
  if ("late" in outcome) throw new Error("a replay without a deadline ran late");
  const { found } = outcome;
  const frames = await framesBefore(
    pool,
    found.trace,
    Math.min(recordOptions.fromStep, found.trace.steps.length - 1),
  );
  return { found, frames, maxHeight: 0 };
}

/** A step that does not come back takes its frames with it, so the trace is run again without that step. */
async function framesBefore(pool: WorkerPool, { config, steps }: Trace, fromStep: number): Promise<Frame[]> {
  if (steps.length === 0 || (steps.length === 1 && isBuild(steps[0]))) return [];
  const trace = { config, steps: steps.slice(0, -1) };
  const outcome = await pool.run(pool.size - 1, framesJob, { trace, fromStep }, () => ({
    timeoutMs: pool.stepTimeoutMs,
  }));
  return "value" in outcome ? outcome.value.frames : [];
}
