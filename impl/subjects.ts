import type { Subject } from "../spec/contract.ts";

/** The built-in trees as subjects, by name. */
export const subjects = {} satisfies Record<string, Subject>;
