import type { Claim } from "../../ledger/claim.ts";
import { representativeClaims } from "./claims/representatives.ts";
import { structureClaims } from "./claims/structure.ts";
import { theoremClaims } from "./claims/theorem.ts";
import { updateClaims } from "./claims/updates.ts";

export const benderSection5: readonly Claim[] = [
  ...theoremClaims,
  ...structureClaims,
  ...representativeClaims,
  ...updateClaims,
];
