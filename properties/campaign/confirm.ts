import type { Found } from "../failure.ts";
import { type Crew, foundIn } from "../isolation/crew.ts";
import type { Frame } from "../runner/frames.ts";
import type { Trace } from "../trace.ts";

export interface Confirmed extends Found {
  /** The trees before the last step and, if it came back, after it. */
  readonly frames: readonly Frame[];
}

/** Runs a trace in a fresh process. Undefined if it passes there. */
export async function confirm(crew: Crew, trace: Trace): Promise<Confirmed | undefined> {
  const fromStep = trace.steps.length - 1;
  const outcome = await crew.inFreshProcess("frames", { trace, fromStep }, { timeoutMs: crew.stepTimeoutMs });
  const found = foundIn(outcome);
  if (!found) return undefined;
  return {
    ...found,
    frames:
      "value" in outcome
        ? outcome.value.frames
        : await framesBefore(crew, found.trace, found.trace.steps.length - 1),
  };
}

/** A step that does not come back takes its frames with it, so the trace is run again without that step. */
export async function framesBefore(crew: Crew, { config, steps }: Trace, fromStep: number): Promise<Frame[]> {
  if (steps.length === 0 || (steps.length === 1 && steps[0]?.name === "build")) return [];
  const trace = { config, steps: steps.slice(0, -1) };
  const outcome = await crew.run(crew.size - 1, "frames", { trace, fromStep }, () => ({
    timeoutMs: crew.stepTimeoutMs,
  }));
  return "value" in outcome ? outcome.value.frames : [];
}
