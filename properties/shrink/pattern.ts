// A rule about cost fails on thousands of keys, far too many to try dropping each. What matters there is the
// pattern of their lengths, so these passes change that as a whole. The steps stay in their order.

import type { Key } from "../../spec/contract.ts";
import { sizeBytes } from "../../spec/keys.ts";
import type { Found } from "../failure.ts";
import { keyTypes } from "../keys/key-types.ts";
import { buildStep } from "../operations/lifecycle.ts";
import { tableOf } from "../operations/table.ts";
import { type Description, keyTypeUnder } from "../subject/description.ts";
import type { Trace } from "../trace.ts";
import { keysIn, withKeys } from "./arguments.ts";
import { entriesLeftBy } from "./changes.ts";
import { withoutKeys } from "./drop.ts";
import { type Measure, rankOf } from "./measure.ts";
import { type Pass, stretches } from "./pass.ts";

/** Neighbouring keys of one length. */
interface Run {
  readonly start: number;
  readonly count: number;
  readonly bytes: number;
}

/** The lengths of a trace's keys, in key order. */
interface Pattern {
  readonly lengths: readonly number[];
  readonly runs: readonly Run[];
  /** The length that most keys have, and the runs of any other. */
  readonly usual: number;
  readonly unusual: readonly Run[];
}

/** The keys that stay, by rank, and their new lengths if those change. */
interface Edit {
  readonly keeps?: (rank: number) => boolean;
  readonly lengths?: readonly number[];
}

/** A person can read so many runs, and they can be changed one by one. */
const FEW_RUNS = 40;
/** The shares of the keys that a pass tries to drop. A success is repeated, so this is a bisection. */
const CUTS = [1 / 2, 1 / 4, 1 / 8, 1 / 16, 1 / 32, 1 / 64];

/** The rule brings workloads of its own, and the trace does no more than load keys and delete some. */
export function isAboutLengths({ trace, failure }: Found, description: Description): boolean {
  const rule = description.rules.find(({ id }) => id === failure.rule);
  if (!rule?.hasScenarios || keyTypes[description.keys].fixedBytes) return false;
  const table = tableOf(description);
  return trace.steps.every(
    (step) => !step.tree && ["builds", "adds", "removes"].includes(table.of(step).effect),
  );
}

/** Fewer keys, then fewer steps, then fewer lengths, then fewer runs. */
export function patternMeasure(description: Description, trace: Trace): Measure {
  const { lengths, runs } = patternOf(keysIn(description, trace));
  return [...rankOf(description, trace), trace.steps.length, new Set(lengths).size, runs.length];
}

function patternOf(keys: readonly Key[]): Pattern {
  const lengths = keys.map(sizeBytes);
  const starts = [...lengths.keys()].filter((rank) => lengths[rank] !== lengths[rank - 1]);
  const runs = starts.map((start, i) => ({
    start,
    count: (starts[i + 1] ?? lengths.length) - start,
    bytes: lengths[start] as number,
  }));
  const counts = new Map<number, number>();
  for (const { bytes, count } of runs) counts.set(bytes, (counts.get(bytes) ?? 0) + count);
  const usual = [...counts].sort(([, a], [, b]) => b - a)[0]?.[0] ?? 0;
  return { lengths, runs, usual, unusual: runs.filter(({ bytes }) => bytes !== usual) };
}

function patternPass(editsOf: (pattern: Pattern) => Iterable<Edit>): Pass {
  return function* (trace, description) {
    const keys = keysIn(description, trace);
    for (const { keeps = () => true, lengths } of editsOf(patternOf(keys))) {
      yield () => {
        const kept = keys.filter((_, rank) => keeps(rank));
        const plain = keyTypeUnder(description, trace.config).ofSizes(lengths ?? kept.map(sizeBytes));
        const shorter = withoutKeys(trace, description, new Set(keys.filter((_, rank) => !keeps(rank))));
        return plain && withKeys(description, shorter, kept, plain);
      };
    }
  };
}

/** One `build` of the entries that the steps leave. If that still fails, the steps did not matter. */
const buildAtOnce: Pass = ({ config, steps }, description) =>
  description.builds ? [() => ({ config, steps: [buildStep(entriesLeftBy(steps, description))] })] : [];

/** One length for all keys; or else two, with as few short keys as will do. */
const fewerLengths = patternPass(function* ({ lengths, usual }) {
  yield { lengths: lengths.map(() => usual) };
  const sorted = lengths.toSorted((a, b) => a - b);
  const [shortest, longest] = [sorted[0] as number, sorted.at(-1) as number];
  const limits = [1 / 256, 1 / 64, 1 / 16, 1 / 2].map(
    (share) => sorted[Math.floor(share * sorted.length)] as number,
  );
  for (const limit of new Set(limits))
    yield { lengths: lengths.map((bytes) => (bytes <= limit ? shortest : longest)) };
});

/** Every run loses the same share, so that what repeats still does. Or the end goes, or the start. */
const fewerKeys = patternPass(function* ({ lengths, runs }) {
  const runOf = runs.flatMap((run) => new Array<Run>(run.count).fill(run));
  for (const cut of CUTS) {
    yield {
      keeps: (rank) => rank - (runOf[rank] as Run).start >= Math.floor(cut * (runOf[rank] as Run).count),
    };
    yield { keeps: (rank) => rank < (1 - cut) * lengths.length };
    yield { keeps: (rank) => rank >= cut * lengths.length };
  }
});

/** A key that is a pivot for its rank must keep its relative place, to within the tree's own rounding. */
const scaleDown = patternPass(function* ({ lengths, usual, unusual }) {
  if (unusual.length === 0 || unusual.length > FEW_RUNS) return;
  for (const cut of CUTS) {
    const count = Math.floor((1 - cut) * lengths.length);
    for (const shift of [0, -1, 1]) {
      const scaled = new Array<number>(count).fill(usual);
      for (const run of unusual) {
        const start =
          Math.round(((run.start + run.count / 2) * count) / lengths.length - run.count / 2) + shift;
        scaled.fill(run.bytes, Math.max(0, start), Math.max(0, start + run.count));
      }
      yield { keeps: (rank) => rank < count, lengths: scaled };
    }
  }
});

/** Unusual keys become usual. If the failure needs their bytes but not their places, they move to the end. */
const fewerRuns = patternPass(function* ({ lengths, runs, usual, unusual }) {
  // A long pattern that repeats is easy to read as it is, so it is only cut in half.
  const repeats = runs
    .slice(3, -1)
    .every((run, i) => run.count === runs[i + 1]?.count && run.bytes === runs[i + 1]?.bytes);
  const staysWhole = unusual.length > FEW_RUNS && repeats;
  for (const [first, count] of stretches(unusual.length)) {
    if (count * (staysWhole ? 2 : FEW_RUNS) < unusual.length) return;
    const chosen = unusual.slice(first, first + count);
    const levelled = [...lengths];
    for (const run of chosen) levelled.fill(usual, run.start, run.start + run.count);
    yield { lengths: levelled };
    if (staysWhole) continue;
    const moved = [...levelled];
    let end = moved.length;
    for (const bytes of chosen.flatMap((run) => new Array<number>(run.count).fill(run.bytes))) {
      end = moved.lastIndexOf(usual, end);
      moved[end] = bytes;
    }
    yield { lengths: moved };
  }
});

export const PATTERN_PASSES: readonly Pass[] = [buildAtOnce, fewerLengths, fewerKeys, scaleDown, fewerRuns];
