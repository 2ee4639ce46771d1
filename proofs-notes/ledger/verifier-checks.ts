import type { Report } from "../../properties/report/report.ts";
import type { Subject } from "../../spec/contract.ts";
import { plural } from "../../spec/messages.ts";
import { rulesOf } from "../../spec/profiles.ts";
import type { Context, Outcome } from "./evidence.ts";
import type {
  ExploreCase,
  Sampling,
  SearchLimits,
  SubjectOrName,
  TraceCase,
  VerifyCase,
} from "./verifier-cases.ts";
import { exploreReport, replayReport, verifyReport } from "./verifier-runs.ts";

const confirmed = (detail: string): Outcome => ({ confirmed: true, detail });
const failed = (detail: string): Outcome => ({ confirmed: false, detail });

export async function checkVerify(asked: VerifyCase, context: Context): Promise<Outcome> {
  const report = await verifyReport(await resolved(asked.subject, context), asked);
  const { runs = 0, steps, maxHeight } = report.stats;
  const gap = gapIn(report, asked);
  if (gap) return failed(gap);
  return confirmed(`${plural(runs, "run")}, ${plural(steps, "step")}, up to ${plural(maxHeight, "level")}`);
}

export async function checkExplore(asked: ExploreCase, context: Context): Promise<Outcome> {
  const report = await exploreReport(await resolved(asked.subject, context), asked);
  const { states, transitions, maxHeight } = report.stats;
  const gap = gapIn(report, asked);
  if (gap) return failed(gap);
  return {
    confirmed: states === (asked.states ?? states),
    detail: `${plural(states, "state")}, ${plural(transitions, "transition")}, up to ${plural(maxHeight, "level")}`,
  };
}

export function checkVerifyRejects(asked: VerifyCase, context: Context): Promise<Outcome> {
  return checkFound(asked.rejects.instead, asked.rules, asked, context);
}

export async function checkExploreRejects(asked: ExploreCase, context: Context): Promise<Outcome> {
  const subject = heldOnlyTo(asked.rules, await resolved(asked.rejects.instead, context));
  return breaksOneOf(asked.rules, await exploreReport(subject, asked));
}

export async function checkFound(
  subject: SubjectOrName,
  rules: readonly string[],
  sampling: Sampling,
  context: Context,
): Promise<Outcome> {
  return breaksOneOf(
    rules,
    await verifyReport(heldOnlyTo(rules, await resolved(subject, context)), sampling),
  );
}

export async function checkTrace(asked: TraceCase, context: Context): Promise<Outcome> {
  const { ops, rule, minimality, repaired } = asked;
  const subject = await resolved(asked.subject, context);
  const report = await replayReport(subject, asked);
  const { counterexample } = report;
  if (counterexample?.rule !== rule || counterexample.ops.length !== ops.length) {
    return failed(`should break ${rule} at step ${ops.length}, but ${resultOf(report)}`);
  }
  const repair = repaired && (await replayReport(await resolved(repaired, context), asked));
  if (repair && repair.verdict !== "pass") return failed(`the repaired tree ${resultOf(repair)}`);
  if (minimality === "unreduced") return confirmed(resultOf(report));
  const minimal = await ("shortest" in minimality
    ? checkShortest(subject, asked, minimality.shortest)
    : checkIrreducible(subject, asked, minimality.irreducible));
  return { ...minimal, detail: `${resultOf(report)}; ${minimal.detail}` };
}

async function checkShortest(
  subject: Subject,
  { config, ops }: TraceCase,
  limits: SearchLimits,
): Promise<Outcome> {
  if (ops.length === 1) return confirmed("no trace is shorter");
  const report = await exploreReport(subject, { ...limits, config, maxSteps: ops.length - 1 });
  if (report.verdict !== "pass") return failed(`the search of shorter traces ${resultOf(report)}`);
  return confirmed(`no shorter trace fails (${plural(report.stats.states, "state")})`);
}

async function checkIrreducible(subject: Subject, asked: TraceCase, sampling: Sampling): Promise<Outcome> {
  const { config, ops, rule } = asked;
  for (const [i, [name]] of ops.entries()) {
    if (["build", "create"].includes(name) || ops.length === 1) continue;
    const { counterexample } = await replayReport(subject, { config, ops: ops.filter((_, j) => j !== i) });
    if (counterexample?.rule === rule) return failed(`step ${i + 1} can be left out`);
  }
  const unaided = await verifyReport(heldOnlyTo([rule], subject), sampling);
  if (unaided.counterexample?.rule !== rule) return failed(`under verify, it ${resultOf(unaided)}`);
  return confirmed("no step can be left out, and verify breaks the same rule");
}

async function resolved(subject: SubjectOrName, context: Context): Promise<Subject> {
  return typeof subject === "string" ? context.subjectNamed(subject) : (subject as Subject);
}

/** The other rules keep their limits and workloads, so that the runs are the same, and check nothing. */
function heldOnlyTo(ids: readonly string[], subject: Subject): Subject {
  const spec = rulesOf(subject.spec ?? "ordered-map").map((rule) =>
    ids.includes(rule.id) || !rule.check ? rule : { ...rule, check: () => [] },
  );
  return { ...subject, spec };
}

/** A crash, or the breach of some other rule, would not show that these rules can fail. */
function breaksOneOf(rules: readonly string[], report: Report): Outcome {
  return { confirmed: rules.includes(report.counterexample?.rule ?? ""), detail: resultOf(report) };
}

/** Why a report does not show that the rules hold. */
function gapIn(report: Report, { rules, situations = [] }: VerifyCase | ExploreCase): string | undefined {
  if (report.verdict !== "pass") return resultOf(report);
  const unapplied = rules.filter((id) => !report.coverage?.rules.checked.includes(id));
  if (unapplied.length > 0) return `never applied ${unapplied.join(", ")}`;
  const unseen = situations.filter((name) => !report.coverage?.situations[name]);
  return unseen.length > 0 ? `never came to ${unseen.join(", ")}` : undefined;
}

function resultOf({ counterexample, reason }: Report): string {
  if (!counterexample) return reason ? `is inconclusive: ${reason}` : "passes";
  return `breaks ${counterexample.rule} at step ${counterexample.ops.length}: ${counterexample.message}`;
}
