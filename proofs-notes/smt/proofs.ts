import { dynamicProofs } from "../bender/dynamic/smt/proofs.ts";
import * as drozdek from "./drozdek.ts";
import * as edelman from "./edelman.ts";
import type { Proof } from "./proof.ts";
import { bestMinimumFill } from "./schwering/best-minimum-fill.ts";
import { optimalSplit } from "./schwering/optimal-split.ts";
import { remark1, remark2 } from "./schwering/remarks.ts";
import { sevenEighths, theorem1 } from "./schwering/theorem-1.ts";
import { theorem2 } from "./schwering/theorem-2.ts";

/** What `btree-spec prove` checks. Proofs are plain data: importing them loads no solver. */
export const proofs: readonly Proof[] = [
  remark1,
  remark2,
  theorem1,
  sevenEighths,
  theorem2,
  optimalSplit,
  bestMinimumFill,
  ...dynamicProofs,
  drozdek.quarters,
  drozdek.safeSizes,
  edelman.minimum,
  edelman.split,
  edelman.borrow,
  edelman.merge,
  edelman.finalize,
];

export function proofById(id: string): Proof | undefined {
  return proofs.find((proof) => proof.id === id);
}
