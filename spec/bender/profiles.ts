import { atomicCacheOblivious } from "./cache-oblivious.ts";
import { atomicFixedTopology } from "./fixed-topology.ts";
import { lengthBlind } from "./length-blind.ts";
import { minThirdPivot } from "./min-third-pivot.ts";
import { atomicOptimal } from "./optimal.ts";
import { atomicStatic } from "./static-tree.ts";

export const benderProfiles = {
  "atomic-static": atomicStatic,
  "atomic-optimal": atomicOptimal,
  "min-third-pivot": minThirdPivot,
  "atomic-fixed-topology": atomicFixedTopology,
  "atomic-cache-oblivious": atomicCacheOblivious,
  "length-blind": lengthBlind,
};
