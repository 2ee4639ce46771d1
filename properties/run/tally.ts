import type { Entry } from "../../spec/contract.ts";
import type { State, StepTaken } from "../../spec/rule.ts";
import { noteSituations } from "../../spec/situations.ts";
import { isBuild } from "../operations/lifecycle.ts";
import type { Step } from "../trace.ts";
import { messageOf, UsageError } from "../usage-error.ts";
import { addEntriesUsed, type EntriesUsed, noteEntry } from "./entries-used.ts";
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

/** A step that was taken, and its tree afterwards. */
interface Taken {
  readonly step: Step;
  readonly isRefused: boolean;
  readonly passed: boolean;
  readonly entries: number;
  readonly state: State | undefined;
}

export function tallyStep(
  tally: Tally,
  harness: Harness,
  { step, isRefused, passed, entries, state }: Taken,
): void {
  const { effect } = harness.table.of(step);
  tally.steps++;
  count(tally.operations, step.fault ? `${step.name}!${step.fault}` : step.name);
  if (isRefused) tally.refusals++;
  else if (effect === "adds") noteEntry(tally.entries, step.args as Entry);
  else if (isBuild(step)) for (const entry of step.args[0] as Entry[]) noteEntry(tally.entries, entry);
  tally.maxEntries = Math.max(tally.maxEntries, entries);
  if (!state || step.unchecked) return;
  tally.snapshots++;
  tally.maxHeight = Math.max(tally.maxHeight, state.tree.height);
  if (passed && state.step && effect !== "reads")
    situationsOf(harness, state as State & { step: StepTaken }, (name) => count(tally.situations, name));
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
