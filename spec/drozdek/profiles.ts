import type { Rule } from "../rule.ts";
import { searchTree } from "../search-tree/profile.ts";
import { equalDepth, parentFirst, splitWhenFull } from "./growth.ts";
import { capacity, noEmptyNode, overflowKeys } from "./nodes.ts";
import {
  bottomUpPromotion,
  bottomUpQuarter,
  combinedPromotion,
  combinedQuarter,
  hybridPromotion,
} from "./promotion.ts";

/** What all three trees promise, under any promotion policy. */
const atomicSplit: readonly Rule[] = [...searchTree, capacity, overflowKeys, noEmptyNode, splitWhenFull];

export const drozdekProfiles = {
  "atomic-split": atomicSplit,
  "atomic-bottom-up": [...atomicSplit, equalDepth, bottomUpQuarter, bottomUpPromotion],
  "atomic-hybrid": [...atomicSplit, parentFirst, hybridPromotion],
  "atomic-combined": [...atomicSplit, parentFirst, combinedQuarter, combinedPromotion],
} as const satisfies Record<string, readonly Rule[]>;
