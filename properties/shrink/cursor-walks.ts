import type { Entry } from "../../spec/contract.ts";
import { next, prev, seek } from "../operations/cursors.ts";
import { simulate } from "../run/preconditions.ts";
import type { Step } from "../trace.ts";
import type { Pass } from "./pass.ts";

/** No step of a long walk can go by itself, but one `seek` can take the place of all that lead up to a key. */
export const seekInstead: Pass = function* (trace, description) {
  const isWalking = ({ name }: Step): boolean => name === next.name || name === prev.name;
  if (!trace.steps.some(isWalking)) return;
  const places = new Map(trace.steps.map((step, i) => [step, i]));
  for (const [step, entry] of [...simulate(description, trace.steps)].reverse()) {
    if (!isWalking(step) || entry === undefined) continue;
    const end = places.get(step) as number;
    const isSameWalk = (other: Step): boolean => isWalking(other) && other.args[0] === step.args[0];
    const start = trace.steps.findLastIndex((other, i) => i < end && !isSameWalk(other)) + 1;
    const sought = { name: seek.name, args: [step.args[0], (entry as Entry)[0]], tree: step.tree };
    if (start < end)
      yield () => ({ config: trace.config, steps: trace.steps.toSpliced(start, end + 1 - start, sought) });
  }
};
