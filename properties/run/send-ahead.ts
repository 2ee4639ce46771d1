import type { Config } from "../../spec/contract.ts";
import { CREATE, isBuild, isCreate } from "../operations/lifecycle.ts";
import { sizesUnder } from "../subject/description.ts";
import type { Step } from "../trace.ts";
import type { Harness } from "./harness.ts";
import { mustRefuse, type Pair } from "./judge.ts";
import { simulate } from "./preconditions.ts";

// A subject behind a pipe answers sooner if it is sent its calls ahead. These say which calls a session will make.

/** Sends the steps up to the first that takes other calls than its own, and returns how many those are. */
export function sendPlainSteps(
  harness: Harness,
  config: Config,
  pairs: readonly Pair[],
  steps: readonly Step[],
  from: number,
): number {
  const { description, table } = harness;
  const sizes = sizesUnder(description, config);
  const isPlain = (step: Step): boolean =>
    !isCreate(step) && !table.of(step).isCustom && !mustRefuse(harness, sizes, step);
  let end = from;
  while (end < steps.length && isPlain(steps[end] as Step)) end++;
  let ahead = steps.slice(from, end);
  if (ahead.some((step) => table.of(step).statePrecondition)) {
    const oracles = pairs.map(({ oracle }) => oracle.copy());
    ahead = Array.from(simulate(description, ahead, oracles), ([step]) => step);
  }
  harness.sendAhead?.(config, ahead, pairs.length);
  return end - from;
}

/** The calls that start a tree and take these steps, with no snapshots. */
export function callsFromScratch(steps: readonly Step[]): Step[] {
  const all = isBuild(steps[0]) ? steps : [CREATE, ...steps];
  return all.map((step) => (step.unchecked ? step : { ...step, unchecked: true }));
}
