import type { Found } from "../failure.ts";

export interface JobLimits {
  /** How long one step may take. */
  readonly timeoutMs: number;
  /** As `Date.now()` counts. A job returns what it has by then. */
  readonly deadline: number;
  /** Kinds of failure that were already reported. */
  readonly known: readonly string[];
  /** Journal each call and interrupt any loop. It is slower, so it starts only once a process has died. */
  readonly careful: boolean;
  /** A step under way is followed past the deadline. Otherwise a hang or a crash near it looks like lack of time. */
  readonly followsStep?: boolean;
}

/** A job ends with its value, with a step that did not come back, or with nothing for lack of time. */
export type Outcome<T> = { readonly value: T } | { readonly found: Found } | { readonly late: true };

export function foundIn(outcome: Outcome<{ found?: Found } | string>): Found | undefined {
  const result = "value" in outcome ? outcome.value : outcome;
  return typeof result === "object" && "found" in result ? result.found : undefined;
}

/** Whether a job of any kind came to a failure. */
export function showsFailure(outcome: Outcome<unknown>): boolean {
  const result = ("value" in outcome ? Object(outcome.value) : outcome) as {
    found?: Found;
    halt?: { found?: Found };
  };
  return (result.found ?? result.halt?.found) !== undefined;
}
