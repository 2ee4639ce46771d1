import { AssertionError } from "node:assert";
import type { ExploreOptions } from "../properties/campaign/explore.ts";
import type { CommonOptions } from "../properties/campaign/options.ts";
import type { VerifyOptions } from "../properties/campaign/verify.ts";
import type { OpTrace, Report } from "../properties/report/report.ts";
import type { Frame } from "../properties/run/frames.ts";
import type { Tree } from "../spec/contract.ts";
import type { SubjectKey } from "../spec/data.ts";
import { type SubjectReference, targetOf } from "./targets.ts";

// The verifier as a library. It is loaded on first use, since a program may want only a tree or a rule.

export async function verify<K extends SubjectKey, T extends Tree<K>>(
  subject: SubjectReference<K, T>,
  options?: VerifyOptions,
): Promise<Report> {
  return (await import("../properties/campaign/verify.ts")).verify(targetOf(subject), options);
}

export async function explore<K extends SubjectKey, T extends Tree<K>>(
  subject: SubjectReference<K, T>,
  options?: ExploreOptions,
): Promise<Report> {
  return (await import("../properties/campaign/explore.ts")).explore(targetOf(subject), options);
}

/** Runs a trace, a report's counterexamples, or those of a report file. A trace needs a subject; a report names its own. */
export async function replay<K extends SubjectKey, T extends Tree<K>>(
  saved: OpTrace | Report | string | URL,
  subject?: SubjectReference<K, T>,
  options?: CommonOptions,
): Promise<Report> {
  return (await import("./saved.ts")).replaySaved(
    saved,
    subject === undefined ? undefined : targetOf(subject),
    options,
  );
}

/** Three seconds fit the time that test runners give a test. */
const SECONDS_IN_A_TEST = 3;

/** `verify` for a test: it throws what the command would print, unless the verdict is "pass". The seed is 1 unless given. */
export async function assertVerified<K extends SubjectKey, T extends Tree<K>>(
  subject: SubjectReference<K, T>,
  options: VerifyOptions = {},
): Promise<Report> {
  const frames: (readonly Frame[])[] = [];
  const defaults = { seed: 1, ...(options.runs === undefined && { timeSeconds: SECONDS_IN_A_TEST }) };
  const verifier = await import("../properties/campaign/verify.ts");
  const report = await verifier.verify(targetOf(subject), {
    ...defaults,
    ...options,
    onCounterexample: (_, around) => frames.push(around),
  });
  if (report.verdict === "pass") return report;
  const { reportLines } = await import("../render/report/report.ts");
  throw Object.assign(new AssertionError({ message: reportLines(report, frames).join("\n") }), { report });
}
