import type { Description } from "../subject/description.ts";
import type { Step, Trace } from "../trace.ts";

/** A changed trace, made only if it is to be tried. It need not be legal or simpler: the reducer sees to that. */
export type Candidate = () => Trace | undefined;

/** One kind of change, boldest first. */
export type Pass = (trace: Trace, description: Description) => Iterable<Candidate>;

export function withStep({ config, steps }: Trace, index: number, change: Partial<Step>): Trace {
  return { config, steps: steps.with(index, { ...(steps[index] as Step), ...change }) };
}

/** Stretches of a list: halves, then quarters, down to single items (Zeller and Hildebrandt, 2002). */
export function* stretches(length: number): Generator<[start: number, count: number]> {
  for (let count = Math.ceil(length / 2); count >= 1; count = count === 1 ? 0 : Math.ceil(count / 2)) {
    for (let start = 0; start < length; start += count) yield [start, count];
  }
}
