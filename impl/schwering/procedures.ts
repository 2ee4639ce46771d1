import { handleDecrease } from "./decrease.ts";
import { handleIncrease } from "./increase.ts";
import { tryMerge } from "./merge.ts";
import { tryRedistribute } from "./redistribute.ts";
import { search } from "./search.ts";
import { split } from "./split.ts";
import type { Procedures } from "./state.ts";
import { synchronize } from "./synchronize.ts";

export const procedures: Procedures = {
  search,
  handleIncrease,
  handleDecrease,
  tryMerge,
  split,
  tryRedistribute,
  synchronize,
};
