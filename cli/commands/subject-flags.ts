import { targetOfReport } from "../../api/saved.ts";
import { execTarget, targetOf } from "../../api/targets.ts";
import type { Report } from "../../properties/report/report.ts";
import type { Target } from "../../properties/subject/target.ts";
import { UsageError } from "../../properties/usage-error.ts";
import type { DeliveryFlags } from "./delivery.ts";

/** The flags of every command that runs a subject. */
export interface SubjectFlags extends DeliveryFlags {
  readonly exec?: string;
  readonly reference?: string;
  readonly referenceExec?: string;
  readonly stepTimeout?: number;
  readonly workers?: number;
}

export function chosenTarget(subject: string | undefined, { exec }: SubjectFlags): Target {
  if (subject !== undefined && exec !== undefined) throw new UsageError("give a subject or --exec, not both");
  if (exec?.trim() === "") throw new UsageError("--exec needs a command");
  if (exec !== undefined) return execTarget(exec);
  if (subject !== undefined) return targetOf(subject);
  throw new UsageError(
    "name a subject: a built-in one (see `btree-spec list`), a module's path, or --exec COMMAND",
  );
}

export function chosenReference({ reference, referenceExec }: SubjectFlags): Target | undefined {
  if (referenceExec !== undefined) return execTarget(referenceExec);
  return reference === undefined ? undefined : targetOf(reference);
}

/** The subject that was named, or else the report's own. */
export function targetOfSaved(
  saved: Report,
  file: string,
  subject: string | undefined,
  flags: SubjectFlags,
): Target {
  return (subject ?? flags.exec) === undefined ? targetOfReport(saved, file) : chosenTarget(subject, flags);
}
