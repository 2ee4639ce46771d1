import { rulesOf } from "../../spec/profiles.ts";
import type { Rule } from "../../spec/rule.ts";
import { cursorScripts } from "./engines/cursors.ts";
import { queryScripts } from "./engines/queries.ts";
import { type EngineTraceVector, recorded } from "./engines/recorder.ts";
import { transactionScripts } from "./engines/transactions.ts";
import { engineVectorsSchema, FORMAT, type Schema, vectorsSchema } from "./schema.ts";
import { byteSizeSettings } from "./snapshots/byte-sizes.ts";
import type { Setting } from "./snapshots/example.ts";
import { keyCountSettings } from "./snapshots/key-counts.ts";
import { pageSettings } from "./snapshots/pages.ts";
import { searchTreeSettings } from "./snapshots/search-tree.ts";
import { type SnapshotVector, snapshotVectors } from "./snapshots/snapshots.ts";
import { type TraceVector, traceVectors } from "./traces/traces.ts";

/** Tests as data, for a project in any language. They are the same on every call and every machine. */
export interface VectorSet {
  /** Of its two files. */
  readonly name: string;
  readonly schema: Schema;
  readonly traces: readonly (TraceVector | EngineTraceVector)[];
  readonly snapshots: readonly SnapshotVector[];
}

export function basicVectors(): VectorSet {
  const settings: Setting[] = [...searchTreeSettings, ...keyCountSettings, ...byteSizeSettings];
  return {
    name: "vectors",
    schema: vectorsSchema,
    traces: traceVectors(),
    snapshots: snapshotVectors(settings),
  };
}

/** A set of their own, since a runner of the basic ones would trip on a call that it does not know. */
export function engineVectors(): VectorSet {
  const traces = [...queryScripts, ...cursorScripts, ...transactionScripts].map(recorded);
  return {
    name: "engine-vectors",
    schema: engineVectorsSchema,
    traces,
    snapshots: snapshotVectors(pageSettings),
  };
}

/** The text of each file, by its name. */
export function vectorFiles(set: VectorSet): Record<string, string> {
  return {
    [`${set.name}.json`]: vectorsText(set),
    [`${set.name}.schema.json`]: `${JSON.stringify(set.schema, undefined, 2)}\n`,
  };
}

export function vectorsText({ name, traces, snapshots }: VectorSet): string {
  const profiles = snapshots.map(({ spec }): [string, Rule[]] => {
    return [spec, rulesOf(spec).filter(({ check, overStep }) => check && !overStep)];
  });
  const document = {
    $schema: `./${name}.schema.json`,
    format: FORMAT,
    profiles: Object.fromEntries(profiles.map(([spec, rules]) => [spec, rules.map(({ id }) => id)])),
    rules: Object.fromEntries(
      profiles.flatMap(([, rules]) => rules.map(({ id, statement, source }) => [id, { statement, source }])),
    ),
    traces,
    snapshots,
  };
  return `${spread(document, "")}\n`;
}

/** Deeper than this, a value stays on one line: so each step has one, and a diff of two files can be read. */
const MAX_INDENT = "  ".repeat(4);

function spread(value: unknown, indent: string): string {
  const line = JSON.stringify(value);
  if (typeof value !== "object" || value === null || indent === MAX_INDENT || line.length < 100) return line;
  const deeper = `${indent}  `;
  const isList = Array.isArray(value);
  const items = Object.entries(value)
    .filter(([, item]) => item !== undefined)
    .map(([name, item]) => `${deeper}${isList ? "" : `${JSON.stringify(name)}: `}${spread(item, deeper)}`);
  return `${isList ? "[" : "{"}\n${items.join(",\n")}\n${indent}${isList ? "]" : "}"}`;
}
