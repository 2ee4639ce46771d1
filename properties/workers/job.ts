import type { Found } from "../failure.ts";
import type { Trace } from "../trace.ts";
import type { WorkerContext } from "./context.ts";
import { type JobLimits, type Outcome, showsFailure } from "./outcome.ts";

/** Something that a supervisor can ask of a worker. Its input and output are plain data. */
export interface Job<Input, Output> {
  readonly name: string;
  run(context: WorkerContext, input: Input): Promise<Outcome<Output>>;
}

/** Calls and steps sent ahead are counted alike only roughly. */
const MARGIN = 500;
/** A failure that comes this soon is met again and again while it is shrunk, so nothing is sent ahead from then on. */
const FEW_CALLS = 3000;

export async function perform<Input, Output>(
  context: WorkerContext,
  job: Job<Input, Output>,
  input: Input,
  limits: JobLimits,
): Promise<Outcome<Output>> {
  context.limits = limits;
  const { harness } = context;
  const { pipe } = harness;
  const [losses, callsBefore] = [pipe?.unclearLosses(), harness.calls];
  const outcome = await job.run(context, input);
  if (!pipe || pipe.unclearLosses() === losses) return outcome;

  // The process took unflushed replies with it. The job is run again, and from just before the first of them
  // one request is sent at a time, which shows the step at fault.
  const { intended } = harness;
  const answered = harness.calls - callsBefore;
  const cautiousFrom = harness.calls + answered - MARGIN;
  const lossesSoFar = pipe.unclearLosses();
  harness.sendAhead = (config, steps, liveTrees) =>
    pipe.sendAhead(config, steps.slice(0, Math.max(0, cautiousFrom - harness.calls)), liveTrees);
  context.dropCaches();
  const again = await job.run(context, input);
  const isClear = showsFailure(again) && pipe.unclearLosses() === lossesSoFar;
  harness.sendAhead = isClear && answered < FEW_CALLS ? undefined : pipe.sendAhead;
  if (isClear) return again;
  if (intended) return blamingAll(outcome, intended);
  return harness.late ? again : outcome;
}

/** The first step without a reply may be innocent. With all that follow it, the trace is sure to hold the guilty one. */
function blamingAll<T>(outcome: Outcome<T>, trace: Trace): Outcome<T> {
  const widen = ({ failure }: Found): Found => {
    return { trace, failure: { ...failure, message: `${failure.message}, or a later step did` } };
  };
  if ("found" in outcome) return { found: widen(outcome.found) };
  const result: { found?: Found } = "value" in outcome ? Object(outcome.value) : {};
  return result.found ? { value: { ...result, found: widen(result.found) } as T } : outcome;
}
