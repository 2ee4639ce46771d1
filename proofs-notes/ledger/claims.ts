import { benderSections1To4, benderSections6And7 } from "../bender/claims.ts";
import { benderSection5 } from "../bender/dynamic/claims.ts";
import { drozdekClaims } from "../drozdek/claims.ts";
import { edelmanClaims } from "../edelman/claims.ts";
import { schweringClaims } from "../schwering/claims.ts";
import type { Claim } from "./claim.ts";

/** The ledger: every paper's claims, each paper's in the order of its text. */
export const claims: readonly Claim[] = [
  ...schweringClaims,
  ...benderSections1To4,
  ...benderSection5,
  ...benderSections6And7,
  ...drozdekClaims,
  ...edelmanClaims,
];
