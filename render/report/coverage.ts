import type { Coverage, Stats } from "../../properties/report/report.ts";
import type { Counts } from "../../properties/run/tally.ts";
import { plural } from "../../spec/messages.ts";
import type { Field } from "./fields.ts";

/** What was checked, and what was not. */
export function coverageFields(stats: Stats, coverage: Coverage): Field[] {
  const { configs, operations, rules, situations, scenarios } = coverage;
  const named = (ran: boolean): string =>
    configs
      .filter(({ runs }) => runs > 0 === ran)
      .map(({ config }) => JSON.stringify(config))
      .join(" ");
  const hasRuns = (stats.runs ?? 0) > 0;
  const size = [
    stats.maxHeight > 0 && plural(stats.maxHeight, "level"),
    hasRuns && plural(stats.maxEntries ?? 0, "entry", "entries"),
  ];
  return [
    ["configs", hasRuns && named(true) !== "{}" ? named(true) : undefined],
    ["not run", hasRuns ? named(false) : undefined],
    ["stored", entriesStored(coverage)],
    ["operations", counted(operations)],
    [
      "checked",
      stats.snapshots
        ? `every answer, and the structure after ${plural(stats.snapshots, "step")}`
        : undefined,
    ],
    ["rules", byProfile(rules.checked)],
    ["not applied", byProfile(rules.notApplied)],
    ["workloads", scenarios && `${scenarios.played} of the ${scenarios.of} that these rules call for`],
    ["greatest", size.filter(Boolean).join(", ")],
    ["reached", counted(situations)],
    [
      "not reached",
      Object.keys(situations)
        .filter((name) => situations[name] === 0)
        .join(", "),
    ],
    ["not seen", stats.maxHeight === 0 ? "any node: only the answers were checked" : undefined],
  ];
}

/** Which keys and values the random runs stored. */
export function entriesStored({
  entries: { integerKeys, keyBytes, valueBytes } = {},
}: Coverage): string | undefined {
  const span = (ends: readonly number[] = []): string =>
    [...new Set(ends)].map((end) => end.toLocaleString("en-US")).join(" to ");
  const keys = integerKeys ? `keys from ${span(integerKeys)}` : `keys of ${span(keyBytes)} bytes`;
  return valueBytes && `${keys}, values of ${span(valueBytes)} bytes`;
}

/** A no-break space keeps a name beside its count. */
function counted(counts: Counts): string {
  return Object.entries(counts)
    .filter(([, times]) => times > 0)
    .map(([name, times]) => `${name}\u00a0${times.toLocaleString("en-US")}`)
    .join(", ");
}

function byProfile(ids: readonly string[]): string {
  const groups = new Map<string, string[]>();
  for (const id of ids) {
    const profile = id.slice(0, id.indexOf("/") + 1);
    groups.set(profile, [...(groups.get(profile) ?? []), id.slice(profile.length)]);
  }
  return [...groups]
    .map(
      ([profile, names]) =>
        profile + (names.length > 1 && profile ? `{${names.join(", ")}}` : names.join(", ")),
    )
    .join("; ");
}
