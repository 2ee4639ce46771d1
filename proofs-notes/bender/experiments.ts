import type { Experiment } from "../reproduce/experiment.ts";
import { cacheOblivious } from "./experiments/cache-oblivious.ts";
import { gap } from "./experiments/gap.ts";
import { introduction } from "./experiments/introduction.ts";
import { searchCost } from "./experiments/search-cost.ts";

export const benderExperiments: readonly Experiment[] = [introduction, gap, searchCost, cacheOblivious];
