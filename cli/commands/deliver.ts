import { dirname } from "node:path";
import { counterexamplesOf, type Report } from "../../properties/report/report.ts";
import { messageOf } from "../../properties/usage-error.ts";
import { printJson } from "../../render/prose.ts";
import { regressionTest } from "../../render/regression-test.ts";
import { reportLines } from "../../render/report/report.ts";
import { aligned, print, printable, shellWord, warn } from "../../render/terminal.ts";
import { EXIT } from "../exit-status.ts";
import { projectAround } from "../project.ts";
import { writeOutput } from "../write-output.ts";
import type { Delivery, DeliveryFlags } from "./delivery.ts";
import type { ReportFile } from "./report-file.ts";

type Row = [label: string, text: string];

/** Saves and prints a report, and returns the exit status. */
export async function deliver(delivery: Delivery, flags: DeliveryFlags): Promise<number> {
  const { report, frames, file, isNew, replayed } = delivery;
  const { json, verbose, out, html, svg, dot } = flags;
  const rows: Row[] = [];
  // The verdict matters more than its files, so it is printed whatever becomes of them.
  try {
    if (out !== undefined || (isNew && (report.verdict === "fail" || report.interrupted)))
      rows.push(...save(report, file, replayed !== undefined));
  } catch (error) {
    warn(`the report was not saved: ${messageOf(error)}`);
  }
  try {
    if (html ?? svg ?? dot) {
      const { savePictures } = await import("./pictures.ts");
      const beside =
        replayed && replayed.file !== "-" && out === undefined
          ? replayed.file.replace(/\.json$/i, "")
          : file.stemFor(report);
      for await (const row of savePictures(delivery, flags, `${beside}.html`)) rows.push(row);
    }
  } catch (error) {
    warn(`a picture was not saved: ${messageOf(error)}`);
  }
  if (json) {
    for (const warning of report.warnings ?? []) warn(warning);
    printJson(report);
  } else {
    const lines = reportLines(report, frames, { verbose, isReplay: replayed !== undefined });
    print(...lines, ...(rows.length > 0 ? ["", ...aligned(rows).map(printable)] : []));
  }
  return EXIT[report.verdict];
}

/** Saves the report, and returns what to do with it next. */
function save(report: Report, file: ReportFile, isReplay: boolean): Row[] {
  const stem = file.saveFinal(report);
  if (report.verdict !== "fail") return [["Report", `${stem}.json`]];
  const test = regressionTest(report, dirname(stem), projectAround(dirname(stem)));
  writeOutput(`${stem}.${test.extension}`, test.text);
  const exec = "exec" in report.source ? ` --exec ${shellWord(report.source.exec)}` : "";
  const reference =
    report.reference && "exec" in report.reference
      ? ` --reference-exec ${shellWord(report.reference.exec)}`
      : "";
  const saved = shellWord(`${stem}.json`) + exec + reference;
  // A replay tries no other trace, so it calls even a shortest one "unreduced".
  const isUnreduced =
    !isReplay && counterexamplesOf(report).some(({ minimality }) => minimality === "unreduced");
  return [
    ...(isUnreduced ? [["Shrink", `npx btree-spec shrink ${saved} --time 60`] satisfies Row] : []),
    ["Replay", `npx btree-spec replay ${saved}`],
    ["Test", `${stem}.${test.extension}`],
  ];
}
