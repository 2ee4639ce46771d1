import { referenceOfReport, savedStepTimeout, tracesOf } from "../../api/saved.ts";
import { replayTraces } from "../../properties/campaign/replay.ts";
import { readReport } from "../../properties/report/read-report.ts";
import { counterexamplesOf } from "../../properties/report/report.ts";
import { type SubjectFlags, targetOfSaved } from "./subject-flags.ts";
import { supervise } from "./supervise.ts";

const UNCONFIRMED =
  "These steps also passed when the failure was saved, so this does not show that it is mended.";

export async function run(
  file: string,
  subject: string | undefined,
  flags: SubjectFlags & { readonly encoding?: string },
): Promise<number> {
  const saved = await readReport(file, flags);
  const traces = tracesOf(saved);
  const target = targetOfSaved(saved, file, subject, flags);
  return supervise({ target, flags, replayed: { file, traces } }, async (options) => {
    const report = await replayTraces(target, traces, {
      ...options,
      stepTimeoutMs: options.stepTimeoutMs ?? savedStepTimeout(saved),
      reference: options.reference ?? referenceOfReport(saved, file),
      echo: true,
    });
    const wasUnconfirmed = counterexamplesOf(saved).some(({ confirmed }) => confirmed === "no");
    return report.verdict === "pass" && wasUnconfirmed ? { ...report, notes: [UNCONFIRMED] } : report;
  });
}
