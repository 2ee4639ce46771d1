import { createHash } from "node:crypto";
import { dirname, join } from "node:path";
import type { Report } from "../../properties/report/report.ts";
import { messageOf } from "../../properties/usage-error.ts";
import { printJson } from "../../render/prose.ts";
import { regressionTest } from "../../render/regression-test.ts";
import { reportLines } from "../../render/report/report.ts";
import { aligned, print, printable, shellWord, warn } from "../../render/terminal.ts";
import { EXIT } from "../exit-status.ts";
import { writeOutput } from "../write-output.ts";
import type { Delivery, DeliveryFlags } from "./delivery.ts";

type Row = [label: string, text: string];

const DEFAULT_DIRECTORY = "btree-spec-out";

/** Saves and prints a report, and returns the exit status. */
export async function deliver(delivery: Delivery, flags: DeliveryFlags): Promise<number> {
  const { report, frames, isNew, replayed } = delivery;
  const { json, out, html, svg, dot } = flags;
  const text = `${JSON.stringify(report, undefined, 2)}\n`;
  const stem = join(out ?? DEFAULT_DIRECTORY, nameOf(report, text));
  const rows: Row[] = [];
  // The verdict matters more than its files, so it is printed whatever becomes of them.
  try {
    if (out !== undefined || (isNew && report.verdict === "fail")) rows.push(...save(report, text, stem));
  } catch (error) {
    warn(`the report was not saved: ${messageOf(error)}`);
  }
  try {
    if (html ?? svg ?? dot) {
      const { savePictures } = await import("./pictures.ts");
      const beside =
        replayed && replayed.file !== "-" && out === undefined ? replayed.file.replace(/\.json$/i, "") : stem;
      for await (const row of savePictures(delivery, flags, `${beside}.html`)) rows.push(row);
    }
  } catch (error) {
    warn(`a picture was not saved: ${messageOf(error)}`);
  }
  if (json) printJson(report);
  else
    print(...reportLines(report, frames), ...(rows.length > 0 ? ["", ...aligned(rows).map(printable)] : []));
  return EXIT[report.verdict];
}

/** A report is named by its content, so that none overwrites another. */
function nameOf({ subject }: Report, text: string): string {
  const digest = createHash("sha256").update(text).digest("hex").slice(0, 8);
  const name = subject.replace(/[^\w.]+/g, "-").replace(/^[-.]+/, "");
  return `${name.slice(0, 60) || "subject"}-${digest}`;
}

function save(report: Report, text: string, stem: string): Row[] {
  writeOutput(`${stem}.json`, text);
  if (report.verdict !== "fail") return [["Report", `${stem}.json`]];
  writeOutput(`${stem}.test.ts`, regressionTest(report, dirname(stem)));
  const exec = "exec" in report.source ? ` --exec ${shellWord(report.source.exec)}` : "";
  const reference =
    report.reference && "exec" in report.reference
      ? ` --reference-exec ${shellWord(report.reference.exec)}`
      : "";
  return [
    ["Replay", `npx btree-spec replay ${shellWord(`${stem}.json`)}${exec}${reference}`],
    ["Test", `${stem}.test.ts`],
  ];
}
