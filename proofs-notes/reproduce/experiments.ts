import { dynamicTree } from "../bender/dynamic/experiment.ts";
import { benderExperiments } from "../bender/experiments.ts";
import { simulatedTables } from "../drozdek/tables/simulated-tables.ts";
import { table61 } from "../drozdek/tables/table-6.1.ts";
import { occupancy } from "../edelman/occupancy.ts";
import type { Experiment } from "./experiment.ts";

/** What `btree-spec reproduce` runs, in order. */
export const experiments: readonly Experiment[] = [
  table61,
  ...simulatedTables,
  ...benderExperiments,
  dynamicTree,
  occupancy,
];
