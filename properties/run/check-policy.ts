import { lengthOf } from "../operations/lifecycle.ts";
import type { OperationTable } from "../operations/table.ts";
import type { Step, Trace } from "../trace.ts";

// A snapshot costs many times what a step does, and most damage lasts. So the structure is not checked after every
// step, and this file alone says how often it is. Every answer is always checked.

/** "dense" checks after every step where the tree is small enough. "sparse" checks after a few. */
export type CheckPolicy = "dense" | "sparse";

/** A random run of up to so many entries is checked after every change: under either policy, and under "dense". */
export const [ALWAYS_CHECKED, DENSELY_CHECKED] = [16, 70];
/** While a sparse run makes as many changes as the tree has entries. */
const SPARSE_CHECKS = 3;

/** The share of a random run's steps that may take time in proportion to the tree's size. */
export function checkRateOf(policy: CheckPolicy, entries: number): number {
  if (entries <= ALWAYS_CHECKED) return 1;
  const dense = entries <= DENSELY_CHECKED ? 1 : (DENSELY_CHECKED / entries) ** 2 / 2 + 1 / entries;
  return policy === "sparse" ? Math.min(dense, SPARSE_CHECKS / entries) : dense;
}

/** Up to this length, "dense" checks a given trace after each step. */
const FULLY_CHECKED_STEPS = 400;
const CHECKS_OF_A_LONG_TRACE = 4;

/**
 * Marks the steps of a given trace that go unchecked. The last two never do, since some rules compare two snapshots.
 * "sparse" checks no other: a trace that was made from a failing one mostly fails at its end.
 */
export function withChecks(policy: CheckPolicy, trace: Trace): Trace {
  const { config, steps, knownToPass = 0 } = trace;
  const length = policy === "sparse" ? Infinity : lengthOf(trace);
  const stride = length <= FULLY_CHECKED_STEPS ? 1 : Math.ceil(length / CHECKS_OF_A_LONG_TRACE);
  return {
    config,
    steps: steps.map((step, i) => {
      const unchecked = ((i + 1) % stride !== 0 || i + 1 < knownToPass) && i < steps.length - 2;
      const { name, args, tree, fault } = step;
      return unchecked === (step.unchecked ?? false) ? step : { name, args, tree, fault, unchecked };
    }),
  };
}

/** Two trees can differ and be alike again one step later, so a comparison with a reference leaves out no change. */
export function withEveryChangeChecked(table: OperationTable, steps: readonly Step[]): Step[] {
  return steps.map((step) => {
    const { effect } = table.of(step);
    return !step.unchecked || effect === "reads" || effect === "uses a cursor"
      ? step
      : { ...step, unchecked: false };
  });
}
