import * as t from "io-ts";
import {
  configCodec,
  type Decoded,
  flag,
  listOf,
  object,
  oneOf,
  satisfying,
  text,
  wholeNumber,
} from "../decode.ts";
import { boundsCodec } from "../explore/bounds.ts";
import { create } from "../operations/lifecycle.ts";
import type { Source } from "../subject/target.ts";
import type { Op } from "../trace.ts";

// What `--json` prints and what is saved. Fields may be added to a format; none may change its meaning.
// It holds no times, so the same seed and run count give the same report.

export const FORMAT = 1;

const count = wholeNumber(0);
const integer = satisfying<number>("a whole number", Number.isSafeInteger);
const texts = listOf(text);
const counts = t.record(t.string, count, "an object of counts");
const minimality = oneOf("shortest", "irreducible", "unreduced");

const op = satisfying<Op>('a list that starts with a name, such as ["set", 5, "a"]', (value) => {
  if (!Array.isArray(value) || typeof value[0] !== "string") return false;
  return value[0] !== create.name || configCodec.is(value[1]);
});

const source = satisfying<Source>('one of { "module": … }, { "builtin": … } and { "exec": … }', (value) => {
  const fields = typeof value === "object" && value !== null ? Object.entries(value) : [];
  return (
    fields.length === 1 &&
    fields.every(
      ([kind, name]) => ["module", "builtin", "exec", "object"].includes(kind) && typeof name === "string",
    )
  );
});

const traceFields = { config: configCodec, ops: listOf(op) };

/** "bytes" says that the keys in `ops` are hex. */
const furtherTraceFields = { keys: oneOf("bytes") };

/** A trace as a report writes it. */
export const opTraceCodec = object(traceFields, furtherTraceFields);

const search = object(
  {
    bounds: boundsCodec,
    identity: oneOf("snapshot", "object graph", "sequence"),
    states: count,
    transitions: count,
    /** Every trace of up to this many steps was covered. 0 if an assumption failed. */
    depth: count,
    complete: flag,
    assumptions: texts,
    /** States that random walks came to again, to test the assumptions. */
    spotChecks: count,
    /** Each assumption that failed such a test. */
    doubts: texts,
    /** States are stored as 64-bit hashes. This is the chance that two were taken for one. */
    collisionProbability: t.number,
  },
  {
    stoppedBy: text,
    /** Where the tree may keep state that the search could not read, and what the claim then rests on. */
    unread: texts,
    restsOn: text,
    /** The concrete keys and values that stood for all others. */
    keys: text,
    /** Random traces with concrete keys that tried to refute the claim. */
    randomTraces: count,
    /** The queries that were seen to change the tree, and so were followed like any other change. */
    changingQueries: texts,
    /** Fields that only grow, such as counters. They keep a search from ending, so it is bounded in steps. */
    growingFields: texts,
    /** How many states a complete search had, with those fields left out. */
    statesWithoutThem: count,
    /** Of the tallest tree. Absent without snapshots. */
    maxHeight: count,
    /** The transitions whose situations were counted, if that is not all of them. */
    sampledTransitions: count,
  },
);

const counterexample = object(
  {
    ...traceFields,
    rule: text,
    message: text,
    minimality,
    /** What "shortest" and `lowerBound` range over. Empty if there was no search. */
    bounds: object({}, { ...boundsCodec.types[0].props, ...boundsCodec.types[1].props }),
  },
  {
    ...furtherTraceFields,
    /** It is "unreduced" key by key, but no simpler pattern of key lengths that was tried fails. */
    simplestPattern: flag,
    /** No trace within the bounds fails in fewer steps. */
    lowerBound: count,
    search,
    /** The rule in words, where it comes from, and its entry in the ledger. */
    statement: text,
    ruleSource: text,
    claim: text,
    /** Child indexes from the root to the offending node, and the clone that it is in. */
    path: listOf(integer),
    tree: count,
    /** Where it failed again. Absent if the report was saved before that was tried. */
    confirmed: oneOf("fresh process", "same process", "no"),
    /** A trace failed after other runs, and passed by itself. This one needs no other. */
    leaksState: flag,
    /** The time after which the last step was taken to hang. */
    stepTimeoutMs: t.number,
    /** The last that the subject wrote before its process ended. */
    output: text,
    /** Where in the subject's own files it threw, innermost first, as "name (file:line:column)". */
    stack: texts,
    notes: texts,
  },
);

const stats = object(
  {
    /** Of random runs, or of a replay. */
    steps: count,
    /** 0 without snapshots. */
    maxHeight: count,
    /** Of the search. */
    states: count,
    transitions: count,
    /** Whether the search covered its bounds. */
    complete: flag,
  },
  {
    /** The steps after which the rules were checked on a snapshot. Every answer is checked. */
    snapshots: count,
    runs: count,
    maxEntries: count,
    depth: count,
  },
);

const extent = t.readonly(t.tuple([integer, integer]), "[least, most]");

const coverage = object(
  {
    configs: listOf(object({ config: configCodec, runs: count }, {})),
    /** Steps of random runs, by name. */
    operations: counts,
    rules: object({ checked: texts, notApplied: texts }, {}),
    /** Steps and transitions, by situation. 0 for one that never came about. */
    situations: counts,
  },
  {
    /** The workloads that rules call for, such as a tree large enough for a cost bound. Absent if there are none. */
    scenarios: object({ played: count, of: count }, {}),
    /** The least and the most among the entries that random runs stored. */
    entries: object({}, { integerKeys: extent, keyBytes: extent, valueBytes: extent }),
    /** Situations are counted only at steps with a snapshot before and after, so the true counts are higher. */
    situationsAreSampled: flag,
    /** What the subject gives no way to check, such as deleting, in sentences. */
    blindSpots: texts,
  },
);

export const reportCodec = object(
  { format: t.literal(FORMAT), subject: text, source, verdict: oneOf("pass", "fail", "inconclusive"), stats },
  {
    /** Why the verdict is "inconclusive". */
    reason: text,
    /** The tree that the subject was compared with, shape for shape. */
    reference: source,
    /** The signal that stopped the run. */
    interrupted: text,
    seed: integer,
    /** The parts of a campaign that this report covers. */
    shards: listOf(object({ index: wholeNumber(1), count: wholeNumber(1), seed: integer }, {})),
    counterexample,
    /** With `keepGoing`, or after a merge: one for each rule and operation, `counterexample` first. */
    counterexamples: listOf(counterexample),
    /** The shortest trace to the situation that was asked for. */
    reached: object({ ...traceFields, situation: text, minimality }, furtherTraceFields),
    coverage,
    searches: listOf(search),
    /** What else a reader must know to judge the verdict. */
    notes: texts,
    /** What was ignored in the subject, or went wrong and could not be blamed on a step. */
    warnings: texts,
  },
);

export type Report = Decoded<typeof reportCodec>;
export type OpTrace = Decoded<typeof opTraceCodec>;
export type Minimality = Decoded<typeof minimality>;
export type Counterexample = Decoded<typeof counterexample>;
export type Stats = Decoded<typeof stats>;
export type Coverage = Decoded<typeof coverage>;
export type SearchSummary = Decoded<typeof search>;

export const NO_STATS: Stats = { steps: 0, maxHeight: 0, states: 0, transitions: 0, complete: false };

export function counterexamplesOf(
  report: Pick<Report, "counterexample" | "counterexamples">,
): readonly Counterexample[] {
  return report.counterexamples ?? (report.counterexample ? [report.counterexample] : []);
}
