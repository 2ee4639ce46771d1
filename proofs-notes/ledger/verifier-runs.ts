import { type ExploreOptions, explore } from "../../properties/campaign/explore.ts";
import { replayTrace } from "../../properties/campaign/replay.ts";
import { type VerifyOptions, verify } from "../../properties/campaign/verify.ts";
import type { OpTrace, Report } from "../../properties/report/report.ts";
import type { Subject } from "../../spec/contract.ts";
import { subjectNamed } from "../subjects.ts";
import type { SubjectOrName } from "./verifier.ts";

// Subjects run in this process, on budgets of runs and states, so a busy machine gives the same result.
const PATIENT = { stepTimeoutMs: 60_000 };
const MOST_STATES = 200_000;

const reports = new Map<SubjectOrName, Map<string, Promise<Report>>>();

export function verifyReport(
  subject: SubjectOrName,
  { runs, seed = 1, config }: VerifyOptions,
): Promise<Report> {
  return shared(subject, ["verify", runs, seed, config], (target) =>
    verify(target, { ...PATIENT, runs, seed, config }),
  );
}

export function exploreReport(subject: SubjectOrName, options: ExploreOptions): Promise<Report> {
  const { config, maxKeys, maxSteps, entrySizes, reach } = options;
  const bounds = { config, maxKeys, maxSteps, entrySizes, reach };
  return shared(subject, ["explore", bounds], (target) =>
    explore(target, { ...PATIENT, ...bounds, maxStates: MOST_STATES }),
  );
}

export async function replayReport(subject: SubjectOrName, { config, ops }: OpTrace): Promise<Report> {
  return replayTrace(await resolved(subject), { config, ops }, PATIENT);
}

function shared(
  subject: SubjectOrName,
  request: unknown,
  run: (target: Subject) => Promise<Report>,
): Promise<Report> {
  const ofSubject = reports.get(subject) ?? new Map<string, Promise<Report>>();
  const key = JSON.stringify(request);
  const report = ofSubject.get(key) ?? resolved(subject).then(run);
  reports.set(subject, ofSubject.set(key, report));
  return report;
}

async function resolved(subject: SubjectOrName): Promise<Subject> {
  return typeof subject === "string" ? subjectNamed(subject) : (subject as Subject);
}
