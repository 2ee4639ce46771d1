import { type Batch, type BatchResult, BatchRunner } from "../explorer/batch.ts";
import { type Walks, type WalksResult, walk } from "../explorer/walk.ts";
import { type Found, kindOf } from "../failure.ts";
import type { Reduced, Tester, Trial } from "../reduce/reducer.ts";
import { type Refinement, refined } from "../reduce/refinement.ts";
import { type Frame, film, type Shooting } from "../runner/frames.ts";
import type { Rig } from "../runner/rig.ts";
import { Session } from "../runner/session.ts";
import { count, emptyTally, type Tally } from "../runner/tally.ts";
import { hasty, lengthOf, paced, type Trace } from "../trace.ts";
import { Dice } from "../workload/dice.ts";
import { probeEdges } from "../workload/edges.ts";
import type { RunId } from "../workload/workload.ts";
import type { Outcome, Terms } from "./host.ts";
import type { Station } from "./station.ts";

type Job<Input, Output> = (station: Station, input: Input) => Promise<Outcome<Output>>;

const BYSTANDER_PERIOD = 8;

const longest = (traces: readonly Trace[]): number => Math.max(0, ...traces.map(lengthOf));

async function tracesOf(station: Station, runs: readonly RunId[]): Promise<Trace[]> {
  // Only random runs need fast-check, which takes a while to load.
  const { Workload } = await import("../workload/workload.ts");
  station.workload ??= new Workload(station.rig.description, station.rig.rules, station.opening.ownKeys);
  const { workload } = station;
  return runs.map((run) => workload.traceOf(run));
}

/** Random runs, until one fails. */
const runs: Job<readonly RunId[], { tally: Tally; found?: Found }> = async (station, ids) => {
  const { rig } = station;
  const traces = await tracesOf(station, ids);
  let tally = emptyTally();
  const outcome = await station.watch(function* () {
    tally = emptyTally();
    for (const [i, { config, steps }] of traces.entries()) {
      if (rig.late) break;
      const session = new Session(rig, config);
      session.tally = tally;
      // What is sent ahead to a command asks for every snapshot.
      if (!rig.pipe) session.bystanderPeriod = BYSTANDER_PERIOD;
      const { seed, index, isScenario } = ids[i] as RunId;
      if (!isScenario) tally.runs++;
      count(tally.configs, JSON.stringify(config));
      let found = yield* session.run(steps);
      if (!isScenario) found ??= yield* probeEdges(session, rig.description, new Dice(seed, index, 1));
      if (isScenario && (found || session.history.steps.length === steps.length)) tally.scenarios++;
      if (found && !rig.known.has(kindOf(found.failure))) return found;
    }
    return undefined;
  }, longest(traces));
  if ("late" in outcome) return outcome;
  return { value: { tally, found: "found" in outcome ? outcome.found : outcome.value } };
};

/** Runs traces on the rig's subject, each after `prepare`. */
function testerOn(rig: Rig, prepare?: () => void): Tester {
  return function* (traces, _, inHaste) {
    for (const [index, trace] of traces.entries()) {
      prepare?.();
      const found = yield* new Session(rig, trace.config).run((inHaste ? hasty : paced)(trace).steps);
      if (found && !rig.known.has(kindOf(found.failure))) return { found, index };
      if (rig.late) return "late";
    }
    yield;
    return "all pass";
  };
}

/** The first of some traces that fails. */
const attempts: Job<{ traces: readonly Trace[]; reloads?: boolean; inHaste?: boolean }, Trial> = async (
  station,
  { traces, reloads, inHaste },
) => {
  const test = testerOn(station.rig, reloads ? await station.reloading() : undefined);
  return station.watch(() => test(traces, station.terms.deadline, inHaste), longest(traces));
};

/** Thousands of attempts, with no message for each. The first that stalls or crashes ends it with nothing gained. */
const refine: Job<Refinement, Reduced | undefined> = (station, refinement) => {
  const { rig } = station;
  return station.watch(
    () => refined(refinement, rig.description, testerOn(rig)),
    lengthOf(refinement.found.trace),
  );
};

/** One trace, with pictures from `fromStep` steps on. */
const frames: Job<Shooting, { found?: Found; frames: Frame[]; maxHeight: number }> = (
  station,
  { trace, ...shooting },
) =>
  station.watch(function* () {
    const kept: Frame[] = [];
    const tally = emptyTally();
    const found = yield* film(
      station.rig,
      { ...shooting, trace: paced(trace) },
      (frame) => kept.push(frame),
      tally,
    );
    return { found, frames: kept, maxHeight: tally.maxHeight };
  }, lengthOf(trace));

const expand: Job<Batch, BatchResult> = (station, batch) =>
  station.watch(() => {
    if (station.batchRunner?.searchId !== batch.searchId)
      station.batchRunner = new BatchRunner(station.rig, batch);
    return station.batchRunner.run(batch);
  });

const walks: Job<Walks, WalksResult> = (station, input) => station.watch(() => walk(station.rig, input));

const traces: Job<readonly RunId[], Trace[]> = async (station, ids) => ({
  value: await tracesOf(station, ids),
});

/** All that a supervisor can ask of a station. */
const jobs = { runs, traces, attempts, refine, frames, expand, walk: walks };

export type JobName = keyof typeof jobs;
export type JobInput<Name extends JobName> = Parameters<(typeof jobs)[Name]>[1];
export type JobOutput<Name extends JobName> =
  (typeof jobs)[Name] extends Job<never, infer Output> ? Output : never;

export async function perform<Name extends JobName>(
  station: Station,
  name: Name,
  input: JobInput<Name>,
  terms: Terms,
): Promise<Outcome<JobOutput<Name>>> {
  station.terms = terms;
  const job = jobs[name] as unknown as Job<JobInput<Name>, JobOutput<Name>>;
  const { rig } = station;
  const losses = rig.pipe?.unclearLosses();
  const outcome = await job(station, input);
  if (rig.pipe?.unclearLosses() === losses) return outcome;
  // Only one request at a time shows which step it was. A subject that fails so again is kept that way.
  rig.sendAhead = station.batchRunner = undefined;
  const again = await job(station, input);
  if (showsFailure(again)) return again;
  rig.sendAhead = rig.pipe?.sendAhead;
  return outcome;
}

function showsFailure(outcome: Outcome<unknown>): boolean {
  const result = ("value" in outcome ? Object(outcome.value) : outcome) as {
    found?: Found;
    halt?: { found?: Found };
  };
  return (result.found ?? result.halt?.found) !== undefined;
}
