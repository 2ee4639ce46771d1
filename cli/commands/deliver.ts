import { createHash } from "node:crypto";
import { join } from "node:path";
import type { Report } from "../../properties/report/report.ts";
import type { Frame } from "../../properties/runner/frames.ts";
import { messageOf } from "../../properties/usage-error.ts";
import { EXIT } from "../exit-status.ts";
import { printJson } from "../render/prose.ts";
import { regressionTest } from "../render/regression-test.ts";
import { reportLines } from "../render/report/report.ts";
import { aligned, print, printable, shellWord } from "../render/terminal.ts";
import { writeOutput } from "../write-output.ts";

export interface DeliveryFlags {
  readonly json?: boolean;
  readonly out?: string;
}

export interface Delivery {
  readonly report: Report;
  /** The trees around the last step of each counterexample. */
  readonly frames: readonly (readonly Frame[])[];
  /** Without `--out`, only a new failure is saved. */
  readonly isNew: boolean;
}

const DEFAULT_DIRECTORY = "btree-spec-out";

/** Saves and prints a report, and returns the exit status. */
export function deliver({ report, frames, isNew }: Delivery, { json, out }: DeliveryFlags): number {
  const directory = out ?? (isNew && report.verdict === "fail" ? DEFAULT_DIRECTORY : undefined);
  let saved: string[] = [];
  try {
    if (directory !== undefined) saved = save(report, directory);
  } catch (error) {
    // The verdict matters more than its file, so it is still printed.
    process.stderr.write(`warning: the report was not saved: ${printable(messageOf(error))}\n`);
  }
  if (json) printJson(report);
  else print(...reportLines(report, frames), ...(saved.length > 0 ? ["", ...saved] : []));
  return EXIT[report.verdict];
}

function save(report: Report, directory: string): string[] {
  const text = `${JSON.stringify(report, undefined, 2)}\n`;
  // Named by its content, so that no report overwrites another.
  const digest = createHash("sha256").update(text).digest("hex").slice(0, 8);
  const stem = join(
    directory,
    `${
      report.subject
        .replace(/[^\w.]+/g, "-")
        .replace(/^[-.]+/, "")
        .slice(0, 60) || "subject"
    }-${digest}`,
  );
  writeOutput(`${stem}.json`, text);
  if (report.verdict !== "fail") return [`Report  ${printable(`${stem}.json`)}`];
  writeOutput(`${stem}.test.ts`, regressionTest(report, directory));
  const exec = "exec" in report.source ? ` --exec ${shellWord(report.source.exec)}` : "";
  const rows = [
    ["Replay", `npx btree-spec replay ${shellWord(`${stem}.json`)}${exec}`],
    ["Test", `${stem}.test.ts`],
  ];
  return aligned(rows).map(printable);
}
