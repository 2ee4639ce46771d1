import { mergeReports } from "../../properties/report/merge.ts";
import { readReport } from "../../properties/report/read-report.ts";
import type { Report } from "../../properties/report/report.ts";
import { deliver } from "./deliver.ts";
import type { DeliveryFlags } from "./delivery.ts";
import { ReportFile } from "./report-file.ts";

export async function run(
  files: string[],
  flags: DeliveryFlags & { readonly encoding?: string },
): Promise<number> {
  const reports: Report[] = [];
  for (const file of files) reports.push(await readReport(file, flags));
  return deliver(
    { report: mergeReports(reports), frames: [], file: new ReportFile(flags.out), isNew: false },
    flags,
  );
}
