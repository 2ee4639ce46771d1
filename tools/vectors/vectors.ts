import { rulesOf } from "../../spec/profiles.ts";
import type { Rule } from "../../spec/rule.ts";
import { FORMAT, SCHEMA_FILE, vectorsSchema } from "./schema.ts";
import { type SnapshotVector, snapshotVectors } from "./snapshots/snapshots.ts";
import { type TraceVector, traceVectors } from "./traces/traces.ts";

/** Tests as data, for a project in any language. */
export interface Vectors {
  readonly $schema: string;
  readonly format: typeof FORMAT;
  /** Of each profile that a snapshot names, the rules that read one snapshot, in order. */
  readonly profiles: Readonly<Record<string, readonly string[]>>;
  readonly rules: Readonly<Record<string, Pick<Rule, "statement" | "source">>>;
  readonly traces: readonly TraceVector[];
  readonly snapshots: readonly SnapshotVector[];
}

/** The same on every call and every machine. */
export function conformanceVectors(): Vectors {
  const snapshots = snapshotVectors();
  const profiles = snapshots.map(({ spec }) => {
    return { spec, rules: rulesOf(spec).filter(({ check, overStep }) => check && !overStep) };
  });
  return {
    $schema: `./${SCHEMA_FILE}`,
    format: FORMAT,
    profiles: Object.fromEntries(profiles.map(({ spec, rules }) => [spec, rules.map(({ id }) => id)])),
    rules: Object.fromEntries(
      profiles.flatMap(({ rules }) => rules.map(({ id, statement, source }) => [id, { statement, source }])),
    ),
    traces: traceVectors(),
    snapshots,
  };
}

/** The text of each file, by its name. */
export function vectorFiles(vectors: Vectors): Record<"vectors.json" | typeof SCHEMA_FILE, string> {
  return {
    "vectors.json": `${spread(vectors, "")}\n`,
    [SCHEMA_FILE]: `${JSON.stringify(vectorsSchema, undefined, 2)}\n`,
  };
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
