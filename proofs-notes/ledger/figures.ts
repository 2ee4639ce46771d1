import { plural } from "../../spec/messages.ts";
import { type Evidence, measured, type Wrong } from "./evidence.ts";

interface Measurement<T, Result> {
  readonly of: T;
  readonly rejects: Wrong<NoInfer<T>>;
  measure(candidate: T): Result;
}

/** Every figure lies in the range, which the summary states. */
export function figuresWithin<T>(
  summary: string,
  [least, most]: readonly [number, number],
  { of, rejects, measure }: Measurement<T, readonly number[]>,
): Evidence {
  return measured(summary, {
    of,
    rejects,
    check(candidate) {
      const all = measure(candidate);
      const [low, high] = [Math.min(...all), Math.max(...all)];
      return {
        confirmed: all.length > 0 && least <= low && high <= most,
        detail: `${plural(all.length, "figure")} from ${low.toFixed(2)} to ${high.toFixed(2)}`,
      };
    },
  });
}

/** The result, put into words, is exactly the one that the summary states. */
export function resultIs<T>(
  summary: string,
  expected: string,
  { of, rejects, measure }: Measurement<T, string>,
): Evidence {
  return measured(summary, {
    of,
    rejects,
    check(candidate) {
      const detail = measure(candidate);
      return { confirmed: detail === expected, detail };
    },
  });
}
