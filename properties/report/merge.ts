import { show } from "../../spec/messages.ts";
import { kindOf } from "../failure.ts";
import { sumOf } from "../numbers.ts";
import { create } from "../operations/lifecycle.ts";
import { addEntriesUsed, type EntriesUsed } from "../run/entries-used.ts";
import { type Counts, count } from "../run/tally.ts";
import { toStep } from "../trace.ts";
import { UsageError } from "../usage-error.ts";
import { decodeReport } from "./codec.ts";
import {
  type Counterexample,
  type Coverage,
  counterexamplesOf,
  FORMAT,
  type Report,
  type SearchSummary,
  type Stats,
} from "./report.ts";
import { whyInconclusive } from "./verdict.ts";

/** One report for the parts of a campaign. It passes only if no part failed and no shard is missing. */
export function mergeReports(given: readonly Report[]): Report {
  const reports = given.map((report, i) => decodeReport(report, `report ${i + 1}`));
  const [first] = reports;
  if (!first) throw new UsageError("there is no report to merge");
  const other = reports.find(({ subject }) => subject !== first.subject);
  if (other)
    throw new UsageError(
      `the reports are about different subjects: ${show(first.subject)} and ${show(other.subject)}`,
    );
  if (reports.some(({ seed, shards, coverage }) => !coverage || (seed ?? shards) === undefined))
    throw new UsageError("only reports of `verify` can be merged");

  const shards = reports.flatMap(
    ({ shards, seed }) => shards ?? [{ index: 1, count: 1, seed: seed as number }],
  );
  shards.sort((a, b) => a.count - b.count || a.index - b.index || a.seed - b.seed);
  const twice = shards.find((shard, i) => JSON.stringify(shard) === JSON.stringify(shards[i - 1]));
  if (twice)
    throw new UsageError(
      `shard ${twice.index}/${twice.count} of seed ${twice.seed} is there twice, and would be counted twice`,
    );

  const counterexamples = shortestOfEachKind(reports.flatMap(counterexamplesOf));
  const searches = distinct(
    reports.flatMap(({ searches = [] }) => searches),
    ({ bounds }) => JSON.stringify(bounds),
  );
  const stats = mergedStats(
    reports.map(({ stats }) => stats),
    searches,
  );
  const coverage = mergedCoverage(reports.map(({ coverage }) => coverage as Coverage));
  const reason =
    counterexamples.length > 0
      ? undefined
      : (missingShards(shards) ?? interruptedPart(reports) ?? whyInconclusive(stats, coverage));
  const notes = [...new Set(reports.flatMap(({ notes = [] }) => notes))];
  const warnings = [...new Set(reports.flatMap(({ warnings = [] }) => warnings))];
  const interrupted = reports.find((report) => report.interrupted)?.interrupted;
  return {
    format: FORMAT,
    subject: first.subject,
    source: first.source,
    ...(first.reference && { reference: first.reference }),
    verdict: counterexamples.length > 0 ? "fail" : reason ? "inconclusive" : "pass",
    ...(reason && { reason }),
    ...(interrupted && { interrupted }),
    ...(new Set(shards.map(({ seed }) => seed)).size === 1 && { seed: shards[0]?.seed }),
    shards,
    ...(counterexamples.length > 0 && { counterexample: counterexamples[0], counterexamples }),
    stats,
    coverage,
    searches,
    ...(notes.length > 0 && { notes }),
    ...(warnings.length > 0 && { warnings }),
  };
}

function interruptedPart(reports: readonly Report[]): string | undefined {
  const index = reports.findIndex(({ interrupted }) => interrupted);
  return index < 0 ? undefined : `report ${index + 1} is of a run that was interrupted`;
}

function missingShards(shards: NonNullable<Report["shards"]>): string | undefined {
  for (const { count } of shards) {
    const present = new Set(shards.filter((shard) => shard.count === count).map(({ index }) => index));
    let missing = 1;
    while (present.has(missing)) missing++;
    if (missing <= count)
      return `only ${present.size} of ${count} shards are there; the first that is missing is ${missing}/${count}`;
  }
  return undefined;
}

function shortestOfEachKind(all: readonly Counterexample[]): Counterexample[] {
  const kind = ({ rule, ops }: Counterexample): string =>
    kindOf({ rule, operation: toStep(ops.at(-1) ?? [create.name]).name });
  return distinct(
    all.toSorted((a, b) => a.ops.length - b.ops.length),
    kind,
  );
}

function distinct<T>(items: readonly T[], nameOf: (item: T) => string): T[] {
  return items.filter((item, i) => items.findIndex((other) => nameOf(other) === nameOf(item)) === i);
}

function mergedStats(parts: readonly Stats[], searches: readonly SearchSummary[]): Stats {
  const sum = (field: "steps" | "snapshots" | "runs"): number => sumOf(parts, (part) => part[field] ?? 0);
  const most = (field: "maxHeight" | "maxEntries"): number =>
    Math.max(...parts.map((part) => part[field] ?? 0));
  return {
    steps: sum("steps"),
    ...(parts.every((part) => part.snapshots !== undefined) && { snapshots: sum("snapshots") }),
    runs: sum("runs"),
    maxHeight: most("maxHeight"),
    maxEntries: most("maxEntries"),
    states: sumOf(searches, ({ states }) => states),
    transitions: sumOf(searches, ({ transitions }) => transitions),
    complete: parts.every(({ complete }) => complete),
  };
}

function mergedCoverage(parts: readonly Coverage[]): Coverage {
  const added = (lists: readonly (readonly [string, number][])[]): Counts => {
    const total: Counts = {};
    for (const [name, times] of lists.flat()) count(total, name, times);
    return total;
  };
  const runs = added(
    parts.map(({ configs }) => configs.map(({ config, runs }) => [JSON.stringify(config), runs])),
  );
  const checked = new Set(parts.flatMap(({ rules }) => rules.checked));
  const notApplied = new Set(parts.flatMap(({ rules }) => rules.notApplied).filter((id) => !checked.has(id)));
  const scenarios = (field: "played" | "of"): number => sumOf(parts, (part) => part.scenarios?.[field] ?? 0);
  return {
    configs: Object.entries(runs).map(([config, runs]) => ({ config: JSON.parse(config), runs })),
    ...(parts.some(({ entries }) => entries) && {
      entries: parts.map(({ entries }) => entries).reduce<EntriesUsed>(addEntriesUsed, {}),
    }),
    operations: added(parts.map(({ operations }) => Object.entries(operations))),
    rules: { checked: [...checked], notApplied: [...notApplied] },
    situations: added(parts.map(({ situations }) => Object.entries(situations))),
    ...(parts.some((part) => part.situationsAreSampled) && { situationsAreSampled: true }),
    ...(parts.some((part) => part.blindSpots) && {
      blindSpots: [...new Set(parts.flatMap(({ blindSpots = [] }) => blindSpots))],
    }),
    ...(scenarios("of") > 0 && { scenarios: { played: scenarios("played"), of: scenarios("of") } }),
  };
}
