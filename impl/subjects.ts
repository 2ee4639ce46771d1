import type { Subject } from "../spec/contract.ts";
import { boundedEntry, boundedEntryRelaxed } from "./schwering/subject.ts";

/** The built-in trees as subjects, by name. */
export const subjects = {
  "bounded-entry": boundedEntry,
  "bounded-entry-relaxed": boundedEntryRelaxed,
} satisfies Record<string, Subject>;
