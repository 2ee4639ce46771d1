import type { Claim } from "../ledger/claim.ts";
import { designClaims } from "./claims/design.ts";
import { operationClaims } from "./claims/operations.ts";

export const edelmanClaims: readonly Claim[] = [...designClaims, ...operationClaims];
