import { failFast, refusesOversize, returns } from "../../spec/ordered-map.ts";
import type { Exploration } from "../explore/exhaust.ts";
import { sumOf } from "../numbers.ts";
import type { Tally } from "../run/tally.ts";
import type { Finding } from "../shrink/investigate.ts";
import { isShortest, lowerBoundOf } from "../shrink/shortest.ts";
import type { Description } from "../subject/description.ts";
import { sourceOf, type Target } from "../subject/target.ts";
import { withoutLegend } from "../workers/last-output.ts";
import type { WorkerPool } from "../workers/pool.ts";
import { largeKeyNote } from "./large-keys.ts";
import { opTraceOf } from "./op-trace.ts";
import { type Counterexample, type Coverage, FORMAT, type Report, type Stats } from "./report.ts";
import { summaryOf } from "./search-summary.ts";

// From the verifier's own records to the parts of a report.

/** The report as it would be read back from its file, with no undefined field. */
export function reportOn(
  target: Target,
  { description: { name, reference }, warnings }: WorkerPool,
  fields: Omit<Report, "format" | "subject" | "source" | "warnings">,
): Report {
  const report: Report = {
    format: FORMAT,
    subject: name,
    source: sourceOf(target),
    reference,
    ...fields,
    warnings: warnings.size > 0 ? [...warnings] : undefined,
  };
  return JSON.parse(JSON.stringify(report));
}

export function counterexampleOf(pool: WorkerPool, finding: Finding): Counterexample {
  const { trace, failure, search, whyNoSearch } = finding;
  const rule = pool.description.rules.find(({ id }) => id === failure.rule);
  const searched = search && { ...finding, search };
  const where = pool.isIsolated ? "fresh process" : "same process";
  const notes = [
    !search && largeKeyNote(pool.description, finding),
    finding.note,
    whyNoSearch && `No shorter trace was searched for: ${whyNoSearch}.`,
    search?.trusted &&
      pool.known.length > 0 &&
      "The search passed over the failures that are listed before this one.",
  ].filter((note): note is string => Boolean(note));
  return {
    ...opTraceOf(pool.description, trace),
    rule: failure.rule,
    message: failure.message,
    minimality:
      searched && isShortest(searched) ? "shortest" : finding.isIrreducible ? "irreducible" : "unreduced",
    simplestPattern: finding.isSimplestPattern || undefined,
    bounds: search?.bounds ?? {},
    lowerBound: searched?.search.trusted ? Math.min(lowerBoundOf(searched), trace.steps.length) : undefined,
    search: search && summaryOf(search),
    statement: rule?.statement,
    ruleSource: rule?.source,
    claim: rule?.claim,
    path: failure.path,
    tree: failure.tree,
    confirmed: finding.isConfirmed === false ? "no" : finding.isConfirmed && where,
    leaksState: finding.leaksState || undefined,
    stepTimeoutMs: failure.fatal && failure.rule === returns.id ? pool.stepTimeoutMs : undefined,
    output: failure.output && withoutLegend(failure.output),
    stack: failure.stack,
    notes: notes.length > 0 ? notes : undefined,
  };
}

export function statsOf(tally: Tally, search: Exploration | undefined): Stats {
  return {
    steps: tally.steps,
    snapshots: tally.snapshots,
    runs: tally.runs,
    maxHeight: Math.max(tally.maxHeight, search?.tally.maxHeight ?? 0),
    maxEntries: tally.maxEntries,
    states: search?.states ?? 0,
    transitions: search?.transitions ?? 0,
    depth: search && summaryOf(search).depth,
    complete: search?.complete ?? false,
  };
}

export function coverageOf(description: Description, runs: Tally, search: Exploration | undefined): Coverage {
  const total = (field: "rules" | "situations", name: string): number =>
    sumOf([runs, search?.tally], (tally) =>
      tally && Object.hasOwn(tally[field], name) ? (tally[field][name] as number) : 0,
    );
  const hadFaults =
    Object.keys(runs.operations).some((name) => name.includes("!")) || search?.bounds.faults !== undefined;
  const optedOut = [
    ...(description.refusesOversize ? [] : [refusesOversize.id]),
    ...(description.faults.length > 0 ? [] : [failFast.id]),
  ];
  const rules = description.rules.filter(({ id }) => !optedOut.includes(id));
  const wasApplied = ({ id, structural }: Description["rules"][number]): boolean => {
    if (id === failFast.id) return hadFaults;
    if (id === refusesOversize.id) return runs.refusals > 0;
    return !structural || total("rules", id) > 0;
  };
  return {
    configs: description.configs.map(({ config }) => ({
      config,
      runs: runs.configs[JSON.stringify(config)] ?? 0,
    })),
    entries: runs.entries.valueBytes && runs.entries,
    operations: Object.fromEntries(Object.entries(runs.operations).sort(([a], [b]) => (a < b ? -1 : 1))),
    rules: {
      checked: rules.filter(wasApplied).map(({ id }) => id),
      notApplied: rules.filter((rule) => !wasApplied(rule)).map(({ id }) => id),
    },
    situations: Object.fromEntries(description.situations.map((name) => [name, total("situations", name)])),
    situationsAreSampled: (runs.snapshots > 0 && runs.snapshots < runs.steps) || undefined,
    blindSpots: [...description.blindSpots],
  };
}
