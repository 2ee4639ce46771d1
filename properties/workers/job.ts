import type { Found } from "../failure.ts";
import type { WorkerContext } from "./context.ts";
import type { JobLimits, Outcome } from "./outcome.ts";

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
  const losses = harness.pipe?.unclearLosses();
  const outcome = await job.run(context, input);
  if (harness.pipe?.unclearLosses() === losses) return outcome;
  // Only one request at a time shows which step it was. A subject that fails so again is kept that way.
  harness.sendAhead = undefined;
  context.dropCaches();
  const again = await job.run(context, input);
  if (showsFailure(again)) return again;
  harness.sendAhead = harness.pipe?.sendAhead;
  return outcome;
}

function showsFailure(outcome: Outcome<unknown>): boolean {
  const result = ("value" in outcome ? Object(outcome.value) : outcome) as {
    found?: Found;
    halt?: { found?: Found };
  };
  return (result.found ?? result.halt?.found) !== undefined;
}
