import type { Found } from "../failure.ts";
import { kindOf } from "../failure.ts";
import { lengthOf } from "../operations/lifecycle.ts";
import type { CheckPolicy } from "../run/check-policy.ts";
import { withChecks } from "../run/check-policy.ts";
import type { Harness } from "../run/harness.ts";
import { Session } from "../run/session.ts";
import type { Task } from "../task.ts";
import type { Trace } from "../trace.ts";
import type { Job } from "./job.ts";

/** The first of some traces that fails, with its place among them if that is known. */
export type Trial = { readonly found: Found; readonly index?: number } | "all pass" | "late";

/** Runs traces, each from a new tree. With "sparse" checks it may pass one that breaks a rule and mends it again. */
export type Tester = (traces: readonly Trace[], deadline: number, policy?: CheckPolicy) => Task<Trial>;

/** Runs traces on the harness's subject, each after `prepare`. */
export function testerOn(harness: Harness, prepare?: () => void): Tester {
  return function* (traces, _, policy = "dense") {
    for (const [index, trace] of traces.entries()) {
      prepare?.();
      const session = new Session(harness, trace.config);
      const found = yield* session.close(yield* session.run(withChecks(policy, trace).steps));
      if (found && !harness.known.has(kindOf(found.failure))) return { found, index };
      if (harness.late) return "late";
    }
    yield;
    return "all pass";
  };
}

export const attemptsJob: Job<{ traces: readonly Trace[]; reloads?: boolean; policy?: CheckPolicy }, Trial> =
  {
    name: "attempts",
    async run(context, { traces, reloads, policy }) {
      const test = testerOn(context.harness, reloads ? await context.reloading() : undefined);
      return context.watch(
        () => test(traces, context.limits.deadline, policy),
        Math.max(0, ...traces.map(lengthOf)),
      );
    },
  };
