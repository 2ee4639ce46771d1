import { benderSections1To4, benderSections6And7 } from "../bender/claims.ts";
import { benderSection5 } from "../bender/dynamic/claims.ts";
import { drozdekClaims } from "../drozdek/claims.ts";
import { edelmanClaims } from "../edelman/claims.ts";
import { schweringClaims } from "../schwering/claims.ts";
import type { Claim } from "./claim.ts";

/** The ledger: every paper's claims, each paper's in the order of its text. */
export const claims: readonly Claim[] = [
  // Schwering
  ...schweringClaims,
  // Bender et al.
  ...benderSections1To4,
  // Bender et al., section 5
  ...benderSection5,
  // Bender et al., sections 6 and 7
  ...benderSections6And7,
  // Drozdek and Vujanović
  ...drozdekClaims,
  // Edelman
  ...edelmanClaims,
];
