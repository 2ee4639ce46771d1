import { referenceOfReport, savedStepTimeout, targetOfReport, tracesOf } from "../../api/saved.ts";
import { replayTraces } from "../../properties/campaign/replay.ts";
import { readReport } from "../../properties/report/read-report.ts";
import { deliver } from "./deliver.ts";
import { chosenTarget, type SubjectFlags, watching } from "./subject-flags.ts";

export async function run(
  file: string,
  subject: string | undefined,
  flags: SubjectFlags & { readonly encoding?: string },
): Promise<number> {
  const saved = await readReport(file, flags);
  const traces = tracesOf(saved);
  const target =
    (subject ?? flags.exec) === undefined ? targetOfReport(saved, file) : chosenTarget(subject, flags);
  const result = await watching(target, flags, (options) =>
    replayTraces(target, traces, {
      ...options,
      stepTimeoutMs: options.stepTimeoutMs ?? savedStepTimeout(saved),
      reference: options.reference ?? referenceOfReport(saved, file),
      echo: true,
    }),
  );
  return deliver({ ...result, isNew: false, replayed: { file, traces } }, flags);
}
