import {
  type Counterexample,
  counterexamplesOf,
  type Report,
  type SearchSummary,
} from "../../properties/report/report.ts";
import type { Frame } from "../../properties/run/frames.ts";
import { plural } from "../../spec/messages.ts";
import { paragraph } from "../prose.ts";
import { bold, green, printable, yellow } from "../terminal.ts";
import { counterexampleLines, type View } from "./counterexample.ts";
import { coverageFields, shortCoverageFields } from "./coverage.ts";
import { type Field, fieldLines } from "./fields.ts";
import { groundsFields } from "./grounds.ts";
import { headlineCaveat, searchClaim, shortestClaim } from "./search.ts";
import { stepLines } from "./steps.ts";

/** `frames` are those of each counterexample in turn, where there are any. */
export function reportLines(
  report: Report,
  frames: readonly (readonly Frame[])[],
  view: View = {},
): string[] {
  const { subject, coverage, stats, searches = [], reached, notes = [], warnings = [] } = report;
  const { verbose = false } = view;
  const warned = warnings.map((warning): Field => ["warning", warning]);
  const failure = (counterexample: Counterexample, i: number): string[] => [
    ...(i > 0 ? [""] : []),
    ...counterexampleLines(counterexample, { ...view, subject, frames: frames[i] ?? [] }),
  ];
  if (report.verdict === "fail")
    return [
      ...counterexamplesOf(report).flatMap(failure),
      ...fieldLines([["found", verbose ? workText(report) : undefined], ...warned]),
    ];
  return [
    headline(report),
    ...(reached ? stepLines(reached.ops, reached.keys) : []),
    ...fieldLines([
      ...(coverage && !reached ? (verbose ? coverageFields : shortCoverageFields)(stats, coverage) : []),
      ...notes.map((note): Field => ["note", note]),
      ...warned,
    ]),
    ...searches.flatMap((search) => [
      "",
      paragraph(reached ? reachClaim(reached, search) : searchClaim(search)),
      ...fieldLines(groundsFields(search, verbose)),
    ]),
  ];
}

function headline(report: Report): string {
  const { verdict, reason, reached, coverage, stats } = report;
  const subject = printable(report.subject);
  const work = workText(report);
  if (verdict === "inconclusive")
    return `${yellow(bold("INCONCLUSIVE"))} ${subject}: ${printable(reason ?? "")}${work ? ` (${work})` : ""}`;
  if (reached)
    return `${green(bold("REACHED"))} ${subject}: ${printable(reached.situation)}, in ${plural(reached.ops.length, "step")}`;
  const pass = `${green(bold("PASS"))} ${subject}`;
  const gone = report.notes ? "" : "the failure is gone; ";
  if (!coverage) return `${pass}: ${gone}${plural(stats.steps, "step")} broke no rule`;
  const caveat = !work && report.searches?.[0] && headlineCaveat(report.searches[0]);
  return `${pass}: no failure in ${work ?? plural(stats.states, "state")}${caveat ? ` (${printable(caveat)})` : ""}`;
}

export function reachClaim({ minimality }: NonNullable<Report["reached"]>, search?: SearchSummary): string {
  return minimality === "shortest"
    ? shortestClaim(search, "no trace of fewer steps gets there")
    : "An assumption failed, so a shorter trace may exist.";
}

function workText({ stats, seed, shards = [] }: Report): string | undefined {
  if (seed === undefined && shards.length === 0) return undefined;
  const [only] = shards;
  const parts =
    shards.length > 1 ? plural(shards.length, "part") : only && `shard ${only.index}/${only.count}`;
  return [
    `${plural(stats.steps, "step")} of ${plural(stats.runs ?? 0, "random run")}`,
    seed !== undefined && `seed ${seed}`,
    parts,
  ]
    .filter(Boolean)
    .join(", ");
}
