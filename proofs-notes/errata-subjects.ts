import type { Subject } from "../spec/contract.ts";
import { dynamicPrinted } from "./bender/dynamic/printed.ts";
import { benderPrinted } from "./bender/printed.ts";
import { drozdekPrinted } from "./drozdek/printed/subjects.ts";
import { edelmanPrinted } from "./edelman/printed.ts";
import { schweringPrinted } from "./schwering/printed/subjects.ts";

/** The procedures exactly as the papers print them, by name. Each is wrong, and the verifier shows how. */
export const errataSubjects: Readonly<Record<string, Subject>> = {
  ...schweringPrinted,
  ...benderPrinted,
  ...dynamicPrinted,
  ...drozdekPrinted,
  ...edelmanPrinted,
};
