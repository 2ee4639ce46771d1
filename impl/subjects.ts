import type { Subject } from "../spec/contract.ts";
import { atomicDynamic } from "./bender/dynamic/subject.ts";
import { benderSubjects } from "./bender/subjects.ts";
import { atomicBottomUp, atomicCombined, atomicHybrid, fixedSlot } from "./drozdek/subjects.ts";
import { practical } from "./edelman/subject.ts";
import { paged } from "./paged/subject.ts";
import { boundedEntry, boundedEntryRelaxed } from "./schwering/subject.ts";

/** The built-in trees as subjects, by name. */
export const subjects = {
  "bounded-entry": boundedEntry,
  "bounded-entry-relaxed": boundedEntryRelaxed,
  practical,
  ...benderSubjects,
  "atomic-dynamic": atomicDynamic,
  "atomic-bottom-up": atomicBottomUp,
  "atomic-hybrid": atomicHybrid,
  "atomic-combined": atomicCombined,
  "fixed-slot": fixedSlot,
  paged,
} satisfies Record<string, Subject | Subject<Uint8Array>>;
