import * as t from "io-ts";
import { decode, flag, listOf, object, oneOf, satisfying, text, wholeNumber } from "../decode.ts";
import { configField } from "../options.ts";
import { UsageError } from "../usage-error.ts";
import { FORMAT, type Report } from "./report.ts";

const count = wholeNumber(0);
const integer = satisfying<number>("a whole number", Number.isSafeInteger);
const texts = listOf(text);
const counts = t.record(t.string, count, "an object of counts");

const op = satisfying<unknown[]>('a list that starts with a name, such as ["set", 5, "a"]', (value) => {
  if (!Array.isArray(value) || typeof value[0] !== "string") return false;
  return value[0] !== "create" || configField.is(value[1]);
});

const traceFields = { config: configField, ops: listOf(op) };
export const opTraceCodec = object(traceFields, {});

const boundsFields = {
  config: configField,
  operations: texts,
  entrySizes: listOf(t.tuple([count, count], "a pair of sizes")),
  maxListItems: count,
  maxCount: count,
};
const furtherBounds = {
  maxKeys: count,
  maxSteps: count,
  maxBuildEntries: count,
  maxClones: count,
  maxStepsAfterClone: count,
  faults: texts,
};

const search = object(
  {
    bounds: object(boundsFields, furtherBounds),
    identity: oneOf("snapshot", "object graph", "sequence"),
    states: count,
    transitions: count,
    depth: count,
    complete: flag,
    assumptions: texts,
    spotChecks: count,
    doubts: texts,
    collisionProbability: t.number,
  },
  { stoppedBy: text },
);

const minimality = oneOf("shortest", "irreducible", "unreduced");

const counterexample = object(traceFields, {
  rule: text,
  message: text,
  minimality,
  bounds: object({}, { ...boundsFields, ...furtherBounds }),
  lowerBound: count,
  search,
  statement: text,
  ruleSource: text,
  claim: text,
  path: listOf(integer),
  tree: count,
  confirmed: oneOf("fresh process", "same process", "no"),
  leaksState: flag,
  stepTimeoutMs: t.number,
  output: text,
  notes: texts,
});

const source = satisfying('one of { "module": … }, { "builtin": … } and { "exec": … }', (value) => {
  const fields = typeof value === "object" && value !== null ? Object.entries(value) : [];
  return (
    fields.length === 1 &&
    fields.every(
      ([kind, name]) => ["module", "builtin", "exec", "object"].includes(kind) && typeof name === "string",
    )
  );
});

/** A report that was written by hand may leave out whatever a replay does not need. */
const report = object(
  { format: wholeNumber(1) },
  {
    subject: text,
    source,
    verdict: oneOf("pass", "fail", "inconclusive"),
    reason: text,
    seed: integer,
    shards: listOf(object({ index: wholeNumber(1), count: wholeNumber(1), seed: integer }, {})),
    counterexample,
    counterexamples: listOf(counterexample),
    reached: object({ ...traceFields, situation: text, minimality }, {}),
    stats: object(
      {},
      {
        steps: count,
        snapshots: count,
        runs: count,
        maxHeight: count,
        maxEntries: count,
        states: count,
        transitions: count,
        depth: count,
        complete: flag,
      },
    ),
    coverage: object(
      {
        configs: listOf(object({ config: configField, runs: count }, {})),
        operations: counts,
        rules: object({ checked: texts, notApplied: texts }, {}),
        situations: counts,
      },
      { scenarios: object({ played: count, of: count }, {}) },
    ),
    searches: listOf(search),
    notes: texts,
  },
);

const NO_STATS = { steps: 0, maxHeight: 0, states: 0, transitions: 0, complete: false };
const UNEXPLAINED = { rule: "", message: "", minimality: "unreduced", bounds: {} };

/** Fields that this release does not know are kept. */
export function decodeReport(value: unknown, what: string): Report {
  const { format } = decode(object({ format: wholeNumber(1) }, {}), value, what);
  if (format > FORMAT)
    throw new UsageError(
      `${what} has format ${format}, and this release reads format ${FORMAT}; upgrade btree-spec`,
    );
  const saved = decode(report, value, what);
  return {
    subject: "",
    source: { object: "" },
    verdict: saved.counterexample ? "fail" : "inconclusive",
    ...saved,
    ...(saved.counterexample && { counterexample: { ...UNEXPLAINED, ...saved.counterexample } }),
    ...(saved.counterexamples && {
      counterexamples: saved.counterexamples.map((one) => ({ ...UNEXPLAINED, ...one })),
    }),
    stats: { ...NO_STATS, ...saved.stats },
  } as Report;
}
