import type { Claim } from "../ledger/claim.ts";
import { definitionClaims } from "./claims/definitions.ts";
import { procedureClaims } from "./claims/procedures.ts";
import { theoremClaims } from "./claims/theorems.ts";

export const schweringClaims: readonly Claim[] = [...definitionClaims, ...theoremClaims, ...procedureClaims];
