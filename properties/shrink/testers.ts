import { kindOf } from "../failure.ts";
import { settle } from "../task.ts";
import type { Tester, Trial } from "../workers/attempts.ts";
import { attemptsJob } from "../workers/attempts.ts";
import type { Outcome } from "../workers/outcome.ts";
import type { WorkerPool } from "../workers/pool.ts";

// Three places to try a trace in, each cleaner and slower than the one before.

export function inWorker(pool: WorkerPool, worker = 0): Tester {
  return function* (traces, deadline, policy) {
    return trialOf(
      pool,
      yield* settle(pool.run(worker, attemptsJob, { traces, policy }, () => ({ deadline }))),
    );
  };
}

export function afterReloading(pool: WorkerPool): Tester {
  return function* (traces, deadline) {
    return trialOf(
      pool,
      yield* settle(pool.run(0, attemptsJob, { traces, reloads: true }, () => ({ deadline }))),
    );
  };
}

export function inFreshProcesses(pool: WorkerPool): Tester {
  return function* (traces, deadline) {
    for (const [index, trace] of traces.entries()) {
      if (Date.now() >= deadline) return "late";
      const outcome = pool.inFreshProcess(attemptsJob, { traces: [trace] }, { deadline, careful: false });
      pool.prepareFreshProcess();
      const trial = trialOf(pool, yield* settle(outcome));
      if (trial !== "all pass") return trial === "late" ? trial : { ...trial, index };
    }
    return "all pass";
  };
}

function trialOf(pool: WorkerPool, outcome: Outcome<Trial>): Trial {
  if ("late" in outcome) return "late";
  if ("value" in outcome) return outcome.value;
  return pool.known.includes(kindOf(outcome.found.failure)) ? "all pass" : outcome;
}
