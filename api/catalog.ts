import { subjectNamed as paperSubjectNamed } from "../proofs-notes/subjects.ts";
import type { Subject } from "../spec/contract.ts";

/** Every subject that has a name. A worker process gets its subject here. */
export async function subjectNamed(name: string): Promise<Subject> {
  if (name.startsWith("mutant/")) {
    const { mutants, mutantSubject } = await import("../tools/mutants/mutants.ts");
    const mutant = mutants.get(name);
    if (mutant) return mutantSubject(mutant);
  }
  return paperSubjectNamed(name);
}
