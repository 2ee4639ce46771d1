import { kindOf } from "../failure.ts";
import type { Crew } from "../isolation/crew.ts";
import type { Outcome } from "../isolation/host.ts";
import type { JobOutput } from "../isolation/jobs.ts";
import type { Tester, Trial } from "../reduce/reducer.ts";

// Three places to try a trace in, each cleaner and slower than the one before.

export function inWorker(crew: Crew): Tester {
  return async (traces, deadline) =>
    trialOf(crew, await crew.run(0, "attempts", { traces, reloads: false }, () => ({ deadline })));
}

export function afterReloading(crew: Crew): Tester {
  return async (traces, deadline) =>
    trialOf(crew, await crew.run(0, "attempts", { traces, reloads: true }, () => ({ deadline })));
}

export function inFreshProcesses(crew: Crew): Tester {
  return async (traces, deadline) => {
    for (const [index, trace] of traces.entries()) {
      if (Date.now() >= deadline) return "late";
      const outcome = crew.inFreshProcess(
        "attempts",
        { traces: [trace], reloads: false },
        { deadline, careful: false },
      );
      crew.prepareFreshProcess();
      const trial = trialOf(crew, await outcome);
      if (trial !== "all pass") return trial === "late" ? trial : { ...trial, index };
    }
    return "all pass";
  };
}

function trialOf(crew: Crew, outcome: Outcome<JobOutput<"attempts">>): Trial {
  if ("late" in outcome) return "late";
  if ("found" in outcome) return crew.known.includes(kindOf(outcome.found.failure)) ? "all pass" : outcome;
  const { found, tried, finished } = outcome.value;
  return found ? { found, index: tried - 1 } : finished ? "all pass" : "late";
}
