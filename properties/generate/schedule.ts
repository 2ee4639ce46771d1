// Apart from the workload itself, which loads fast-check, so that a supervisor can import it.

/** The first runs are tiny, so that a shallow fault is found with little to reduce. */
export const TINY_RUNS = 16;

const FIRST_LARGE_RUN = 96;
const RUNS_BETWEEN_LARGE = 400;

/** Which of the large runs this is, if any. One comes early, so that even a slow subject gets it. */
export function largeRunNumber(index: number): number | undefined {
  const number = (index - FIRST_LARGE_RUN) / RUNS_BETWEEN_LARGE;
  return number >= 0 && Number.isInteger(number) ? number : undefined;
}
