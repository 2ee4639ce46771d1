// Apart from the workload itself, which loads fast-check, so that a supervisor can import it.

/** Names one run. */
export interface RunId {
  readonly seed: number;
  readonly index: number;
  /** The indexes of the configs to draw from, ascending. */
  readonly configs: readonly number[];
  /** For a short run that looks for a shorter failure: about how many entries. */
  readonly entries?: number;
  /** The index counts the rules' scenarios under those configs, and not the random runs. */
  readonly isScenario?: boolean;
}

/** The first runs are tiny, so that a shallow fault is found with little to reduce. */
export const TINY_RUNS = 16;

const FIRST_LARGE_RUN = 96;
const RUNS_BETWEEN_LARGE = 400;

/** Which of the large runs this is, if any. One comes early, so that even a slow subject gets it. */
export function largeRunNumber(index: number): number | undefined {
  const number = (index - FIRST_LARGE_RUN) / RUNS_BETWEEN_LARGE;
  return number >= 0 && Number.isInteger(number) ? number : undefined;
}

export function dependsOnNodeSizes({ index, entries }: RunId): boolean {
  return index >= TINY_RUNS && entries === undefined;
}
