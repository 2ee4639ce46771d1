import { AssertionError } from "node:assert";
import type { ExploreOptions } from "../properties/campaign/explore.ts";
import type { CommonOptions } from "../properties/campaign/options.ts";
import type { VerifyOptions } from "../properties/campaign/verify.ts";
import type { OpTrace, Report } from "../properties/report/report.ts";
import type { Frame } from "../properties/run/frames.ts";
import type { Target } from "../properties/subject/target.ts";
import type { Tree } from "../spec/contract.ts";
import type { SubjectKey } from "../spec/data.ts";
import { type SubjectReference, targetOf } from "./targets.ts";

// The verifier as a library. It is loaded on first use, since a program may want only a tree or a rule.

export interface ReferenceOption {
  /** A tree whose shape the subject must have after every change: a name, a path, a command or a subject. */
  readonly reference?: SubjectReference | { readonly name: string };
}

function located<Options extends ReferenceOption>(
  options: Options | undefined,
): Omit<Options, "reference"> & { reference?: Target } {
  // What is no object is refused where the options are decoded.
  const reference = options?.reference as SubjectReference | undefined;
  return (reference === undefined ? options : { ...options, reference: targetOf(reference) }) as Omit<
    Options,
    "reference"
  >;
}

export async function verify<K extends SubjectKey, T extends Tree<K>>(
  subject: SubjectReference<K, T>,
  options?: VerifyOptions & ReferenceOption,
): Promise<Report> {
  return (await import("../properties/campaign/verify.ts")).verify(targetOf(subject), located(options));
}

export async function explore<K extends SubjectKey, T extends Tree<K>>(
  subject: SubjectReference<K, T>,
  options?: ExploreOptions & ReferenceOption,
): Promise<Report> {
  return (await import("../properties/campaign/explore.ts")).explore(targetOf(subject), located(options));
}

/** Runs a trace, a report's counterexamples, or those of a report file. A trace needs a subject; a report names its own. */
export async function replay<K extends SubjectKey, T extends Tree<K>>(
  saved: OpTrace | Report | string | URL,
  subject?: SubjectReference<K, T>,
  options?: CommonOptions & ReferenceOption,
): Promise<Report> {
  return (await import("./saved.ts")).replaySaved(
    saved,
    subject === undefined ? undefined : targetOf(subject),
    located(options),
  );
}

/** Three seconds fit the time that test runners give a test. */
const SECONDS_IN_A_TEST = 3;

/** `verify` for a test: it throws what the command would print, unless the verdict is "pass". The seed is 1 unless given. */
export async function assertVerified<K extends SubjectKey, T extends Tree<K>>(
  subject: SubjectReference<K, T>,
  options: VerifyOptions & ReferenceOption = {},
): Promise<Report> {
  const frames: (readonly Frame[])[] = [];
  const defaults = { seed: 1, defaultSeconds: SECONDS_IN_A_TEST };
  const verifier = await import("../properties/campaign/verify.ts");
  const report = await verifier.verify(targetOf(subject), {
    ...defaults,
    ...located(options),
    onCounterexample: (_, around) => frames.push(around),
  });
  if (report.verdict === "pass") return report;
  const { reportLines } = await import("../render/report/report.ts");
  throw Object.assign(new AssertionError({ message: reportLines(report, frames).join("\n") }), { report });
}
