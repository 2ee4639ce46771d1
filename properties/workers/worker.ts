import type { Description } from "../subject/description.ts";
import type { Job } from "./job.ts";
import type { JobLimits, Outcome } from "./outcome.ts";

/** Somewhere that a subject runs, one job at a time. */
export interface Worker {
  readonly description: Promise<Description>;
  run<Input, Output>(job: Job<Input, Output>, input: Input, limits: JobLimits): Promise<Outcome<Output>>;
  /** Moves the deadline of the job in hand to now. If it has not returned within this time, it ends as late. */
  hurry(withinMs?: number): void;
  close(): void;
}
