import type { Claim } from "../ledger/claim.ts";
import { analysisClaims } from "./claims/analysis.ts";
import { cacheObliviousClaims } from "./claims/cache-oblivious.ts";
import { constructionClaims } from "./claims/construction.ts";
import { fixedTopologyClaims } from "./claims/fixed-topology.ts";
import { fixedTopologyCostClaims } from "./claims/fixed-topology-costs.ts";
import { introductionClaims } from "./claims/introduction.ts";
import { optimalClaims } from "./claims/optimal.ts";
import { staticClaims } from "./claims/static-tree.ts";

// Section 5, which lies between the two, is in dynamic/.

export const benderSections1To4: readonly Claim[] = [
  ...introductionClaims,
  ...staticClaims,
  ...analysisClaims,
  ...constructionClaims,
];

export const benderSections6And7: readonly Claim[] = [
  ...optimalClaims,
  ...fixedTopologyClaims,
  ...fixedTopologyCostClaims,
  ...cacheObliviousClaims,
];
