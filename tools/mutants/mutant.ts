import type { subjects } from "../../impl/subjects.ts";

/** A change to one built file. */
export interface Patch {
  /** Under impl/, with no extension. */
  readonly file: string;
  /** Must occur once in the built JavaScript. Any run of white space matches any other. */
  readonly find: string;
  readonly put: string;
}

/** A reference tree with one fault. */
export interface Mutant {
  readonly name: string;
  readonly tree: keyof typeof subjects;
  /** In place of the tree's profile, so that the fault must be caught by its cost alone. */
  readonly spec?: "atomic-cost";
  /** One line. */
  readonly fault: string;
  /** Where a fault of this kind was reported in a real engine. */
  readonly reportedIn?: string;
  /** Each of these rules catches it when no other is checked, and has a stored witness. */
  readonly breaks: readonly [string, ...string[]];
  readonly patches: readonly Patch[];
}

export function patch(file: string, find: string, put: string): Patch {
  return { file, find, put };
}
