import type { Found } from "../failure.ts";
import type { Trace } from "../trace.ts";
import type { WorkerContext } from "./context.ts";
import { type JobLimits, type Outcome, showsFailure } from "./outcome.ts";

/** Something that a supervisor can ask of a worker. Its input and output are plain data. */
export interface Job<Input, Output> {
  readonly name: string;
  run(context: WorkerContext, input: Input): Promise<Outcome<Output>>;
}

export async function perform<Input, Output>(
  context: WorkerContext,
  job: Job<Input, Output>,
  input: Input,
  limits: JobLimits,
): Promise<Outcome<Output>> {
  context.limits = limits;
  const { harness } = context;
  if (limits.inLockstep) harness.sendAhead = undefined;
  const losses = harness.pipe?.unclearLosses();
  const outcome = await job.run(context, input);
  if (harness.pipe?.unclearLosses() === losses) return outcome;
  // The process took unflushed replies with it. Only one request at a time shows which step it was,
  // and a subject that fails so again is kept that way.
  const { intended } = harness;
  harness.sendAhead = undefined;
  context.dropCaches();
  const again = await job.run(context, input);
  if (showsFailure(again)) return again;
  harness.sendAhead = harness.pipe?.sendAhead;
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
