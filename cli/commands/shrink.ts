import { randomInt } from "node:crypto";
import { referenceOfReport, savedStepTimeout } from "../../api/saved.ts";
import { shrinkReport } from "../../properties/campaign/shrink.ts";
import { readReport } from "../../properties/report/read-report.ts";
import { type SubjectFlags, targetOfSaved } from "./subject-flags.ts";
import { supervise } from "./supervise.ts";

interface Flags extends SubjectFlags {
  readonly time: number;
  readonly seed?: number;
  readonly encoding?: string;
}

export async function run(file: string, subject: string | undefined, flags: Flags): Promise<number> {
  const saved = await readReport(file, flags);
  const target = targetOfSaved(saved, file, subject, flags);
  return supervise({ target, flags }, (options) =>
    shrinkReport(target, saved, {
      ...options,
      stepTimeoutMs: options.stepTimeoutMs ?? savedStepTimeout(saved),
      reference: options.reference ?? referenceOfReport(saved, file),
      timeSeconds: flags.time,
      // The seed that found the failure would only repeat the restarts that were made then.
      seed: flags.seed ?? randomInt(2 ** 31),
    }),
  );
}
