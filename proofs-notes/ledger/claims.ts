import type { Claim } from "./claim.ts";

/** The ledger: every paper's claims, each paper's in the order of its text. */
export const claims: readonly Claim[] = [
  // Schwering
  // Bender et al.
  // Bender et al., section 5
  // Drozdek and Vujanović
  // Edelman
];
