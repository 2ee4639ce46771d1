import { createHash } from "node:crypto";
import { existsSync, readFileSync, renameSync, rmSync } from "node:fs";
import { join } from "node:path";
import type { Report } from "../../properties/report/report.ts";
import { writeOutput } from "../write-output.ts";

const DEFAULT_DIRECTORY = "btree-spec-out";

const textOf = (report: Report): string => `${JSON.stringify(report, undefined, 2)}\n`;

/** Where one command saves its report. A failure is saved when it is found, and again whenever it is improved. */
export class ReportFile {
  private readonly directory: string;
  /** The stem that was written to, and those before it that earlier commands had taken. */
  private stems: string[] = [];

  constructor(directory = DEFAULT_DIRECTORY) {
    this.directory = directory;
  }

  /** The path without ".json". It is named after the first report's content, and never names another command's file. */
  stemFor(report: Report): string {
    if (this.stems.length === 0) {
      const first = join(this.directory, nameOf(report));
      this.stems = [first];
      while (existsSync(`${this.stems.at(-1)}.json`)) this.stems.push(`${first}-${this.stems.length + 1}`);
    }
    return this.stems.at(-1) as string;
  }

  /** Replaces the file in one stroke, so that a kill cannot leave half of it. Returns its stem. */
  save(report: Report): string {
    const stem = this.stemFor(report);
    writeOutput(`${stem}.part`, textOf(report));
    renameSync(`${stem}.part`, `${stem}.json`);
    return stem;
  }

  /** As `save`, but a command that is run again leaves no second copy of the same report. */
  saveFinal(report: Report): string {
    this.stemFor(report);
    const same = this.stems
      .slice(0, -1)
      .find((stem) => readFileSync(`${stem}.json`, "utf8") === textOf(report));
    if (same === undefined) return this.save(report);
    this.remove();
    this.stems = [same];
    return same;
  }

  remove(): void {
    if (this.stems.length > 0) rmSync(`${this.stems.at(-1)}.json`, { force: true });
    this.stems = [];
  }
}

function nameOf(report: Report): string {
  const digest = createHash("sha256").update(textOf(report)).digest("hex").slice(0, 8);
  const name = report.subject.replace(/[^\w.]+/g, "-").replace(/^[-.]+/, "");
  return `${name.slice(0, 60) || "subject"}-${digest}`;
}
