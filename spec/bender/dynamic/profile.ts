import type { Rule } from "../../rule.ts";
import { atomicCost } from "../expected-cost.ts";
import {
  baseCase,
  childSize,
  childSizeAfterUpdates,
  fanout,
  rootSizeAfterUpdates,
  rootSizeLongKeys,
  rootSizeShortKeys,
} from "./node-sizes.ts";
import { deletedMarks, goodAfterUpdates, goodWhenChosen } from "./representatives.ts";
import { rebuiltInTime, updatesCounted } from "./schedule.ts";
import { chunkInvariant, indirection, scan, space } from "./storage.ts";

/** Section 5. Inner nodes give `builtCount` and `updates`, and leaves give their chunk as their `region`. */
export const atomicDynamic: readonly Rule[] = [
  ...atomicCost,
  rebuiltInTime,
  updatesCounted,
  baseCase,
  fanout,
  deletedMarks,
  goodWhenChosen,
  goodAfterUpdates,
  rootSizeShortKeys,
  rootSizeLongKeys,
  rootSizeAfterUpdates,
  childSize,
  childSizeAfterUpdates,
  chunkInvariant,
  indirection,
  scan,
  space,
];
