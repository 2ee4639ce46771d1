import { Hash, TAG } from "../explore/hash.ts";
import type { Step, Trace } from "../trace.ts";

/** Most candidates share most of their steps, so each step is hashed once. */
const hashesOfSteps = new WeakMap<Step, readonly [high: number, low: number]>();
const [ofTrace, ofStep] = [new Hash(), new Hash()];

/** Tells traces apart by their calls, whichever of their steps are checked. */
export function hashOfTrace({ config, steps }: Trace): string {
  ofTrace.reset();
  ofTrace.text(JSON.stringify(config));
  for (const step of steps) {
    const halves = hashesOfSteps.get(step) ?? hashOfStep(step);
    ofTrace.join(halves[0], halves[1]);
  }
  return `${ofTrace.high} ${ofTrace.low}`;
}

function hashOfStep(step: Step): readonly [number, number] {
  ofStep.reset();
  ofStep.text(step.name);
  ofStep.word(step.tree ?? 0);
  ofStep.plain(step.fault);
  addArgument(step.args);
  const halves = [ofStep.high, ofStep.low] as const;
  hashesOfSteps.set(step, halves);
  return halves;
}

function addArgument(argument: unknown): void {
  if (Array.isArray(argument)) {
    ofStep.word(TAG.list + argument.length);
    for (const item of argument) addArgument(item);
  } else ofStep.plain(typeof argument === "object" ? JSON.stringify(argument) : argument);
}
