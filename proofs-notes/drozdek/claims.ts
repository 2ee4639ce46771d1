import type { Claim } from "../ledger/claim.ts";
import { bottomUpClaims } from "./claims/bottom-up.ts";
import { deletionClaims } from "./claims/deletion.ts";
import { formulaClaims } from "./claims/formulas.ts";
import { hybridClaims } from "./claims/hybrid.ts";
import { simulationClaims } from "./claims/simulations.ts";
import { staticClaims } from "./claims/static.ts";
import { variationClaims } from "./claims/variations.ts";

export const drozdekClaims: readonly Claim[] = [
  ...staticClaims,
  ...bottomUpClaims,
  ...variationClaims,
  ...hybridClaims,
  ...formulaClaims,
  ...simulationClaims,
  ...deletionClaims,
];
