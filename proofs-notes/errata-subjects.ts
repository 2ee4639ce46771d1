import type { Subject } from "../spec/contract.ts";
import { dynamicPrinted } from "./bender/dynamic/printed.ts";
import { benderPrinted } from "./bender/printed.ts";
import { drozdekPrinted } from "./drozdek/printed/subjects.ts";
import { edelmanPrinted } from "./edelman/printed.ts";
import { schweringPrinted } from "./schwering/printed/subjects.ts";

/**
 * Trees that the verifier rejects, by name. Most are procedures as a paper prints them. Some are a reading of a paper
 * that fails, and are no fault of its authors: the ledger's verdict says which.
 */
export const errataSubjects: Readonly<Record<string, Subject>> = {
  ...schweringPrinted,
  ...benderPrinted,
  ...dynamicPrinted,
  ...drozdekPrinted,
  ...edelmanPrinted,
};
