// Apart from the workload itself, which loads fast-check, so that a supervisor can import it.

/** The first runs are tiny, so that a shallow fault is found with little to reduce. */
export const TINY_RUNS = 16;
