import type { Config } from "../../spec/contract.ts";
import type { Scenario } from "../../spec/rule.ts";
import type { Found } from "../failure.ts";
import { kindOf } from "../failure.ts";
import { lengthOf } from "../operations/lifecycle.ts";
import { Random } from "../random.ts";
import { Session } from "../run/session.ts";
import type { Tally } from "../run/tally.ts";
import { count, emptyTally } from "../run/tally.ts";
import type { Description } from "../subject/description.ts";
import { scenariosFor } from "../subject/scenarios.ts";
import type { Trace } from "../trace.ts";
import type { WorkerContext } from "../workers/context.ts";
import type { Job } from "../workers/job.ts";
import { probeEdges } from "./edges.ts";
import type { KeysByConfig } from "./own-keys.ts";
import { keysByConfigOf } from "./own-keys.ts";
import { playScenario } from "./scenario.ts";
import type { RunId } from "./workload.ts";

/** A tree that a step was not about is checked after one step in so many. */
const BYSTANDER_PERIOD = 8;

function ownKeysOf(context: WorkerContext): KeysByConfig | undefined {
  const { ownKeys } = context.options;
  return ownKeys && context.cached("own keys", 0, () => keysByConfigOf(context.harness.description, ownKeys));
}

/** For each config, how many of the user's keys fit. */
export const ownKeysJob: Job<undefined, number[]> = {
  name: "own keys",
  run: async (context) => ({ value: ownKeysOf(context)?.map(({ length }) => length) ?? [] }),
};

async function tracesOf(context: WorkerContext, runs: readonly RunId[]): Promise<Trace[]> {
  // Only random runs need fast-check, which takes a while to load.
  const { Workload } = await import("./workload.ts");
  const { description, rules } = context.harness;
  const workload = context.cached("workload", 0, () => new Workload(description, rules, ownKeysOf(context)));
  return runs.map((run) => workload.traceOf(run));
}

export const tracesJob: Job<readonly RunId[], Trace[]> = {
  name: "traces",
  run: async (context, ids) => ({ value: await tracesOf(context, ids) }),
};

/** Random runs, until one fails. */
export const runsJob: Job<readonly RunId[], { tally: Tally; found?: Found }> = {
  name: "runs",
  async run(context, ids) {
    const { harness } = context;
    const traces = await tracesOf(context, ids);
    let tally = emptyTally();
    const outcome = await context.watch(
      function* () {
        tally = emptyTally();
        for (const [i, { config, steps }] of traces.entries()) {
          if (harness.late) break;
          const session = new Session(harness, config);
          session.tally = tally;
          // What is sent ahead to a command asks for every snapshot.
          if (!harness.pipe) session.bystanderPeriod = BYSTANDER_PERIOD;
          const { seed, index } = ids[i] as RunId;
          tally.runs++;
          count(tally.configs, JSON.stringify(config));
          let found = yield* session.run(steps);
          found ??= yield* probeEdges(session, harness.description, new Random(seed, index, 1));
          found = yield* session.close(found);
          if (found && !harness.known.has(kindOf(found.failure))) return found;
        }
        return undefined;
      },
      Math.max(0, ...traces.map(lengthOf)),
    );
    if ("late" in outcome) return outcome;
    return { value: { tally, found: "found" in outcome ? outcome.found : outcome.value } };
  },
};

/** One of the rules' scenarios. Its index counts them all, config by config. */
export const scenarioJob: typeof runsJob = {
  name: "scenario",
  async run(context, [id]) {
    const { harness } = context;
    const { description, rules } = harness;
    const { index, configs } = id as RunId;
    const under = (i: number): [Config, Scenario][] => {
      const { config, sizes } = description.configs[i] as Description["configs"][number];
      return scenariosFor(rules, description, config, sizes).map((scenario) => [config, scenario]);
    };
    const all = configs.flatMap((i) => context.cached(`scenarios ${i}`, 0, () => under(i)));
    const [config, scenario] = all[index] as [Config, Scenario];
    let tally = emptyTally();
    const outcome = await context.watch(function* () {
      tally = emptyTally();
      count(tally.configs, JSON.stringify(config));
      const result = yield* playScenario(harness, config, scenario, tally);
      if (result !== "late") tally.scenarios++;
      return typeof result === "string" || harness.known.has(kindOf(result.failure)) ? undefined : result;
    }, scenario.keyBytes.length);
    if ("late" in outcome) return outcome;
    return { value: { tally, found: "found" in outcome ? outcome.found : outcome.value } };
  },
};
