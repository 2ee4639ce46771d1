import { existsSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import type { CommandOptions, CommonOptions } from "../properties/campaign/options.ts";
import { replayTraces } from "../properties/campaign/replay.ts";
import { decodeReport } from "../properties/report/codec.ts";
import { readReport } from "../properties/report/read-report.ts";
import { counterexamplesOf, type OpTrace, type Report } from "../properties/report/report.ts";
import type { Locator, Target } from "../properties/subject/target.ts";
import { UsageError } from "../properties/usage-error.ts";
import { sameShape } from "../spec/same-shape.ts";
import { builtInTarget, moduleTarget } from "./targets.ts";

// What a replay takes from a saved report.

/** A report from someone else must not be able to stall a replay for ever. */
const LONGEST_SAVED_TIMEOUT_MS = 60_000;

export async function replaySaved(
  saved: OpTrace | Report | string | URL,
  target: Target | undefined,
  options: (CommonOptions & CommandOptions) | undefined,
): Promise<Report> {
  const file = saved instanceof URL ? fileURLToPath(saved) : typeof saved === "string" ? saved : undefined;
  const isTrace = file === undefined && "ops" in Object(saved);
  const report =
    file !== undefined
      ? await readReport(file)
      : decodeReport(isTrace ? { format: 1, counterexample: saved } : saved, "the report");
  return replayTraces(target === undefined ? targetOfReport(report, file) : target, tracesOf(report), {
    stepTimeoutMs: savedStepTimeout(report),
    ...options,
    reference: options?.reference ?? referenceOfReport(report, file),
  });
}

export function tracesOf(report: Report): readonly OpTrace[] {
  const traces = report.reached ? [report.reached] : counterexamplesOf(report);
  if (traces.length > 0) return traces;
  throw new UsageError(`the report has no \`counterexample\` to replay; its verdict is "${report.verdict}"`);
}

export function savedStepTimeout(report: Report): number | undefined {
  const longest = Math.max(0, ...counterexamplesOf(report).map(({ stepTimeoutMs = 0 }) => stepTimeoutMs));
  return Math.min(longest, LONGEST_SAVED_TIMEOUT_MS) || undefined;
}

/** The reference that a counterexample needs, if it is about a difference from one. */
export function referenceOfReport(report: Report, reportFile = "-"): Locator | undefined {
  const { reference } = report;
  if (!reference || !counterexamplesOf(report).some(({ rule }) => rule === sameShape.id)) return undefined;
  if ("exec" in reference) {
    throw new UsageError(
      `the report's reference is the command ${JSON.stringify(reference.exec)}, and a report never starts one; if you trust it, pass it again with --reference-exec`,
    );
  }
  if ("object" in reference)
    throw new UsageError("the report's reference was an object; give it again as `reference`");
  return targetOfReport({ ...report, source: reference }, reportFile);
}

/** A module is looked for from the working directory, then from the report's folder and those above it. */
export function targetOfReport({ source }: Report, reportFile = "-"): Locator {
  if ("builtin" in source) return builtInTarget(source.builtin);
  if ("exec" in source) {
    throw new UsageError(
      `the report's subject is the command ${JSON.stringify(source.exec)}, and a report never starts one; if you trust it, pass it again with --exec`,
    );
  }
  if (!("module" in source))
    throw new UsageError("the report's `source` names no module; name the subject after the report");
  const folders = [".", ...foldersAbove(resolve(reportFile))];
  const found = folders
    .map((folder) => moduleTarget(source.module, folder))
    .find(({ file }) => existsSync(file));
  if (!found)
    throw new UsageError(
      `the report's subject ${JSON.stringify(source.module)} is not there; name the subject after the report`,
    );
  return found;
}

export function foldersAbove(path: string): string[] {
  return dirname(path) === path ? [] : [dirname(path), ...foldersAbove(dirname(path))];
}
