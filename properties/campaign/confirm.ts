import type { Found } from "../failure.ts";
import type { Crew } from "../isolation/crew.ts";
import type { JobOutput } from "../isolation/jobs.ts";
import type { Frame, Shooting } from "../runner/frames.ts";
import type { Trace } from "../trace.ts";

export interface Confirmed extends Found {
  /** The trees before the last step and, if it came back, after it. */
  readonly frames: readonly Frame[];
}

/** Runs a trace in a fresh process. Undefined if it passes there. */
export async function confirm(crew: Crew, trace: Trace): Promise<Confirmed | undefined> {
  const { found, frames } = await filmed(crew, { trace, fromStep: trace.steps.length - 1 });
  return found && { ...found, frames };
}

/** Runs a trace in a fresh process, with frames from `fromStep` steps on. */
export async function filmed(crew: Crew, shooting: Shooting): Promise<JobOutput<"frames">> {
  const outcome = await crew.inFreshProcess("frames", shooting, { timeoutMs: crew.stepTimeoutMs });
  if ("value" in outcome) return outcome.value;
  if ("late" in outcome) throw new Error("a replay without a deadline ran late");
  const { found } = outcome;
  const frames = await framesBefore(
    crew,
    found.trace,
    Math.min(shooting.fromStep, found.trace.steps.length - 1),
  );
  return { found, frames, maxHeight: 0 };
}

/** A step that does not come back takes its frames with it, so the trace is run again without that step. */
async function framesBefore(crew: Crew, { config, steps }: Trace, fromStep: number): Promise<Frame[]> {
  if (steps.length === 0 || (steps.length === 1 && steps[0]?.name === "build")) return [];
  const trace = { config, steps: steps.slice(0, -1) };
  const outcome = await crew.run(crew.size - 1, "frames", { trace, fromStep }, () => ({
    timeoutMs: crew.stepTimeoutMs,
  }));
  return "value" in outcome ? outcome.value.frames : [];
}
