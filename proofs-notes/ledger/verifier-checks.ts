import type { Report } from "../../properties/report/report.ts";
import { plural } from "../../spec/messages.ts";
import type { Outcome } from "./evidence.ts";
import type { ExploreCase, Sampling, SearchLimits, TraceCase, VerifyCase } from "./verifier.ts";
import { exploreReport, replayReport, verifyReport } from "./verifier-runs.ts";

const confirmed = (detail: string): Outcome => ({ confirmed: true, detail });
const failed = (detail: string): Outcome => ({ confirmed: false, detail });

export async function checkVerify(asked: VerifyCase): Promise<Outcome> {
  const report = await verifyReport(asked.subject, asked);
  const { runs = 0, steps, maxHeight } = report.stats;
  const gap = gapIn(report, asked);
  if (gap) return failed(gap);
  return confirmed(`${plural(runs, "run")}, ${plural(steps, "step")}, up to ${plural(maxHeight, "level")}`);
}

export async function checkExplore(asked: ExploreCase): Promise<Outcome> {
  const report = await exploreReport(asked.subject, asked);
  const { states, transitions, maxHeight } = report.stats;
  const gap = gapIn(report, asked);
  if (gap) return failed(gap);
  return {
    confirmed: states === (asked.states ?? states),
    detail: `${plural(states, "state")}, ${plural(transitions, "transition")}, up to ${plural(maxHeight, "level")}`,
  };
}

export async function checkTrace(asked: TraceCase): Promise<Outcome> {
  const { subject, ops, rule, minimality, repaired } = asked;
  const report = await replayReport(subject, asked);
  const { counterexample } = report;
  if (counterexample?.rule !== rule || counterexample.ops.length !== ops.length) {
    return failed(`should break ${rule} at step ${ops.length}, but ${resultOf(report)}`);
  }
  const repair = repaired === undefined ? undefined : await replayReport(repaired, asked);
  if (repair && repair.verdict !== "pass") return failed(`the repaired tree ${resultOf(repair)}`);
  if (minimality === "unreduced") return confirmed(resultOf(report));
  const minimal = await ("shortest" in minimality
    ? checkShortest(asked, minimality.shortest)
    : checkIrreducible(asked, minimality.irreducible));
  return { ...minimal, detail: `${resultOf(report)}; ${minimal.detail}` };
}

async function checkShortest({ subject, config, ops }: TraceCase, limits: SearchLimits): Promise<Outcome> {
  if (ops.length === 1) return confirmed("no trace is shorter");
  const report = await exploreReport(subject, { ...limits, config, maxSteps: ops.length - 1 });
  if (report.verdict !== "pass") return failed(`the search of shorter traces ${resultOf(report)}`);
  return confirmed(`no shorter trace fails (${plural(report.stats.states, "state")})`);
}

async function checkIrreducible(asked: TraceCase, sampling: Sampling): Promise<Outcome> {
  const { subject, config, ops, rule } = asked;
  for (const [i, [name]] of ops.entries()) {
    if (["build", "create"].includes(name) || ops.length === 1) continue;
    const { counterexample } = await replayReport(subject, { config, ops: ops.filter((_, j) => j !== i) });
    if (counterexample?.rule === rule) return failed(`step ${i + 1} can be left out`);
  }
  const unaided = await verifyReport(subject, sampling);
  if (unaided.counterexample?.rule !== rule) return failed(`under verify, it ${resultOf(unaided)}`);
  return confirmed("no step can be left out, and verify breaks the same rule");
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
