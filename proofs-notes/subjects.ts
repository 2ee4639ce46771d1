import { UsageError } from "../properties/usage-error.ts";
import type { Subject } from "../spec/contract.ts";

/** A paper's tree, or one of its procedures as printed. Each group is loaded only if it is needed. */
export async function subjectNamed(name: string): Promise<Subject> {
  const { subjects } = await import("../impl/subjects.ts");
  if (Object.hasOwn(subjects, name)) return subjects[name as keyof typeof subjects] as Subject;
  const { errataSubjects } = await import("./errata-subjects.ts");
  if (Object.hasOwn(errataSubjects, name)) return errataSubjects[name] as Subject;
  throw new UsageError(
    `${JSON.stringify(name)} is neither a file nor a built-in subject; \`btree-spec list\` names those`,
  );
}
