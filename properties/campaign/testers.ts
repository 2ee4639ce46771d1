import { kindOf } from "../failure.ts";
import type { Crew } from "../isolation/crew.ts";
import type { Outcome } from "../isolation/host.ts";
import type { Tester, Trial } from "../reduce/reducer.ts";
import { settle } from "../runner/task.ts";

// Three places to try a trace in, each cleaner and slower than the one before.

export function inWorker(crew: Crew, lane = 0): Tester {
  return function* (traces, deadline, inHaste) {
    return trialOf(
      crew,
      yield* settle(crew.run(lane, "attempts", { traces, inHaste }, () => ({ deadline }))),
    );
  };
}

export function afterReloading(crew: Crew): Tester {
  return function* (traces, deadline) {
    return trialOf(
      crew,
      yield* settle(crew.run(0, "attempts", { traces, reloads: true }, () => ({ deadline }))),
    );
  };
}

export function inFreshProcesses(crew: Crew): Tester {
  return function* (traces, deadline) {
    for (const [index, trace] of traces.entries()) {
      if (Date.now() >= deadline) return "late";
      const outcome = crew.inFreshProcess("attempts", { traces: [trace] }, { deadline, careful: false });
      crew.prepareFreshProcess();
      const trial = trialOf(crew, yield* settle(outcome));
      if (trial !== "all pass") return trial === "late" ? trial : { ...trial, index };
    }
    return "all pass";
  };
}

function trialOf(crew: Crew, outcome: Outcome<Trial>): Trial {
  if ("late" in outcome) return "late";
  if ("value" in outcome) return outcome.value;
  return crew.known.includes(kindOf(outcome.found.failure)) ? "all pass" : outcome;
}
