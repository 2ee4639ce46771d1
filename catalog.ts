import { UsageError } from "./properties/usage-error.ts";
import type { Subject } from "./spec/contract.ts";

/** Every subject that has a name. A worker process gets its subject here. */
export async function subjectNamed(name: string): Promise<Subject> {
  if (name.startsWith("mutant/")) {
    const { mutants, mutantSubject } = await import("./proofs-notes/mutants/mutants.ts");
    const mutant = mutants.get(name);
    if (mutant) return mutantSubject(mutant);
  }
  const { subjects } = await import("./impl/subjects.ts");
  if (Object.hasOwn(subjects, name)) return subjects[name as keyof typeof subjects] as Subject;
  const { errataSubjects } = await import("./proofs-notes/errata-subjects.ts");
  if (Object.hasOwn(errataSubjects, name)) return errataSubjects[name] as Subject;
  throw new UsageError(
    `${JSON.stringify(name)} is neither a file nor a built-in subject; \`btree-spec list\` names those`,
  );
}
