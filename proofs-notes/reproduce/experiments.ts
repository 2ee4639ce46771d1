import type { Experiment } from "./experiment.ts";

/** What `btree-spec reproduce` runs, in order. */
export const experiments: readonly Experiment[] = [
  // Drozdek and Vujanović
  // Bender et al.
  // Bender et al., section 5
  // Edelman
];
