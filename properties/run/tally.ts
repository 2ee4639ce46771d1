import type { State, StepTaken } from "../../spec/rule.ts";
import { noteSituations } from "../../spec/situations.ts";
import { messageOf, UsageError } from "../usage-error.ts";
import { addEntriesUsed, type EntriesUsed } from "./entries-used.ts";
import type { Harness } from "./harness.ts";

export type Counts = Record<string, number>;

/** What some runs covered. */
export interface Tally {
  runs: number;
  /** Scenarios that were played to their end or to a failure. They are not among the runs. */
  scenarios: number;
  steps: number;
  /** Steps after which the rules were checked on a snapshot. */
  snapshots: number;
  maxHeight: number;
  maxEntries: number;
  /** Steps with an entry past the limits. */
  refusals: number;
  entries: EntriesUsed;
  /** Runs, by the config's JSON. */
  configs: Counts;
  /** Steps, by name. */
  operations: Counts;
  /** States to which each structural rule applied. */
  rules: Counts;
  /** Steps, by situation. */
  situations: Counts;
}

const COUNTS = ["configs", "operations", "rules", "situations"] as const;

export function emptyTally(): Tally {
  return {
    runs: 0,
    scenarios: 0,
    steps: 0,
    snapshots: 0,
    maxHeight: 0,
    maxEntries: 0,
    refusals: 0,
    entries: {},
    configs: {},
    operations: {},
    rules: {},
    situations: {},
  };
}

export function count(counts: Counts, name: string, times = 1): void {
  // A custom operation may be called "valueOf", which every object seems to have.
  const before = counts[name];
  counts[name] = (typeof before === "number" ? before : 0) + times;
}

export function addTally(total: Tally, part: Tally): void {
  total.runs += part.runs;
  total.scenarios += part.scenarios;
  total.steps += part.steps;
  total.snapshots += part.snapshots;
  total.refusals += part.refusals;
  total.maxHeight = Math.max(total.maxHeight, part.maxHeight);
  total.maxEntries = Math.max(total.maxEntries, part.maxEntries);
  addEntriesUsed(total.entries, part.entries);
  for (const field of COUNTS) {
    for (const [name, times] of Object.entries(part[field])) count(total[field], name, times);
  }
}

/** Calls `reached` with each situation of a step, built in or the subject's own. */
export function situationsOf(
  harness: Harness,
  state: State & { step: StepTaken },
  reached: (name: string) => void,
): void {
  noteSituations(state.step, state.tree, reached);
  const own = harness.subject.situations;
  for (const name in own) {
    try {
      if (own[name]?.(state)) reached(name);
    } catch (error) {
      throw new UsageError(`the situation ${name} threw: ${messageOf(error)}`);
    }
  }
}
