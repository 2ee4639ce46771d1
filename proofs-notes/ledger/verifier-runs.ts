// The ledger's only calls of the verifier.

import { type ExploreOptions, explore } from "../../properties/campaign/explore.ts";
import { replayTrace } from "../../properties/campaign/replay.ts";
import { type VerifyOptions, verify } from "../../properties/campaign/verify.ts";
import type { OpTrace, Report } from "../../properties/report/report.ts";
import type { Subject } from "../../spec/contract.ts";

// Subjects run in this process, on budgets of runs and states, so a busy machine gives the same result.
const LONG_TIMEOUT = { stepTimeoutMs: 60_000 };
const MOST_STATES = 200_000;

const reports = new Map<Subject, Map<string, Promise<Report>>>();

/** A failure is not reduced, as that can take long. */
export function verifyReport(subject: Subject, { runs, seed = 1, config }: VerifyOptions): Promise<Report> {
  return cached(subject, ["verify", runs, seed, config], () =>
    verify(subject, { ...LONG_TIMEOUT, runs, seed, config, skipsShrinking: true }),
  );
}

export function exploreReport(subject: Subject, options: ExploreOptions): Promise<Report> {
  const { config, maxKeys, maxSteps, entrySizes, reach } = options;
  // No exhausted claim is about cursors, and each place of one would be a state of its own.
  const bounds = { config, maxKeys, maxSteps, entrySizes, reach, maxCursors: 0 };
  return cached(subject, ["explore", bounds], () =>
    explore(subject, { ...LONG_TIMEOUT, ...bounds, maxStates: MOST_STATES }),
  );
}

export function replayReport(subject: Subject, { config, ops }: OpTrace): Promise<Report> {
  return replayTrace(subject, { config, ops }, LONG_TIMEOUT);
}

function cached(subject: Subject, request: unknown, run: () => Promise<Report>): Promise<Report> {
  const ofSubject = reports.get(subject) ?? new Map<string, Promise<Report>>();
  const key = JSON.stringify(request);
  const report = ofSubject.get(key) ?? run();
  reports.set(subject, ofSubject.set(key, report));
  return report;
}
