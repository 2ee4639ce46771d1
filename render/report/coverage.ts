import type { Coverage, Stats } from "../../properties/report/report.ts";
import type { Counts } from "../../properties/run/tally.ts";
import { plural } from "../../spec/messages.ts";
import type { Field } from "./fields.ts";

/** What was checked, how deep it got, and what it did not see. */
export function shortCoverageFields(stats: Stats, coverage: Coverage): Field[] {
  const { configs, operations, rules, situations } = coverage;
  const run = configs.filter(({ runs }) => runs > 0).length;
  const names = Object.keys(operations).filter((name) => !/[!.]/.test(name));
  const missed = [
    ...Object.keys(situations).filter((name) => situations[name] === 0),
    ...(run > 0 && run < configs.length ? [`${configs.length - run} of the ${configs.length} configs`] : []),
    ...(rules.notApplied.length > 0 ? [`${plural(rules.notApplied.length, "rule")} that never applied`] : []),
  ];
  const checked = [
    plural(rules.checked.length, "rule"),
    run > 1 && ` under ${run} configs`,
    names.length > 0 && `; every answer of ${names.join(", ")}`,
    stats.snapshots && `; the structure after ${plural(stats.snapshots, "step")}`,
  ];
  const reached = Object.keys(situations).filter((name) => situations[name] !== 0);
  return [
    ["checked", checked.filter(Boolean).join("")],
    ["reached", [greatest(stats), entriesStored(coverage), reached.join(", ")].filter(Boolean).join("; ")],
    [
      "not seen",
      missed.length > 0
        ? missed.join(", ") + (isSampled(stats) ? " (snapshots are sampled)" : "")
        : undefined,
    ],
    ...blindSpotFields(stats, coverage),
  ];
}

/** The same, with every list and count. */
export function coverageFields(stats: Stats, coverage: Coverage): Field[] {
  const { configs, operations, rules, situations, scenarios } = coverage;
  const named = (ran: boolean): string =>
    configs
      .filter(({ runs }) => runs > 0 === ran)
      .map(({ config }) => JSON.stringify(config))
      .join(" ");
  const hasRuns = (stats.runs ?? 0) > 0;
  const sample = `at least these, as snapshots were taken after only ${(stats.snapshots ?? 0).toLocaleString("en-US")} of ${plural(stats.steps, "step")}: `;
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
    ["greatest", greatest(stats)],
    ["reached", counted(situations) && (isSampled(stats) ? sample : "") + counted(situations)],
    [
      "not seen",
      Object.keys(situations)
        .filter((name) => situations[name] === 0)
        .join(", "),
    ],
    ...blindSpotFields(stats, coverage),
  ];
}

/** Which keys and values the random runs stored. */
function entriesStored({
  entries: { integerKeys, keyBytes, valueBytes } = {},
}: Coverage): string | undefined {
  const span = (ends: readonly number[] = []): string =>
    [...new Set(ends)].map((end) => end.toLocaleString("en-US")).join(" to ");
  const keys = integerKeys ? `keys from ${span(integerKeys)}` : `keys of ${span(keyBytes)} bytes`;
  return valueBytes && `${keys}, values of ${span(valueBytes)} bytes`;
}

function isSampled({ snapshots = 0, steps }: Stats): boolean {
  return snapshots > 0 && snapshots < steps;
}

function greatest({ maxHeight, maxEntries = 0 }: Stats): string {
  const sizes = [
    maxHeight > 0 && plural(maxHeight, "level"),
    maxEntries > 0 && plural(maxEntries, "entry", "entries"),
  ];
  return sizes.filter(Boolean).join(", ");
}

/** A report of an earlier release does not list them. */
function blindSpotFields({ maxHeight }: Stats, { blindSpots }: Coverage): Field[] {
  const sentences = blindSpots ?? (maxHeight === 0 ? ["No structure was seen, only answers."] : []);
  return sentences.map((sentence) => ["note", sentence]);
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
