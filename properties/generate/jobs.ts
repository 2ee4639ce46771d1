import type { Config } from "../../spec/contract.ts";
import type { Scenario } from "../../spec/rule.ts";
import type { Found } from "../failure.ts";
import { kindOf } from "../failure.ts";
import type { Harness } from "../run/harness.ts";
import { Session } from "../run/session.ts";
import type { Tally } from "../run/tally.ts";
import { count, emptyTally } from "../run/tally.ts";
import type { Description } from "../subject/description.ts";
import { scenariosFor } from "../subject/scenarios.ts";
import type { Task } from "../task.ts";
import type { Trace } from "../trace.ts";
import type { WorkerContext } from "../workers/context.ts";
import type { Job } from "../workers/job.ts";
import { foundIn } from "../workers/outcome.ts";
import { GuidedRun } from "./guided-run.ts";
import { hasLargeNodes, measureNodes, type NodeSize } from "./node-size.ts";
import type { KeysByConfig } from "./own-keys.ts";
import { keysByConfigOf } from "./own-keys.ts";
import { playScenario } from "./scenario.ts";
import type { RunId } from "./schedule.ts";
import { dependsOnNodeSizes } from "./schedule.ts";
import type { Run } from "./workload.ts";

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

/** What was measured in this process, by the index of the config. */
function nodeSizesOf(context: WorkerContext): Map<number, NodeSize | undefined> {
  return context.cached("node sizes", 0, () => new Map());
}

/** Returns a new failure, if the subject meets one while its nodes are measured. */
function* measureAll(context: WorkerContext, configs: readonly number[]): Task<Found | undefined> {
  const { harness } = context;
  for (const config of configs) {
    if (nodeSizesOf(context).has(config)) continue;
    const measured = yield* measureNodes(harness, config);
    const hasFailed = measured && "failure" in measured;
    if (hasFailed && !harness.known.has(kindOf(measured.failure))) return measured;
    if (!harness.late) nodeSizesOf(context).set(config, hasFailed ? undefined : measured);
  }
  return undefined;
}

async function runsOf(context: WorkerContext, ids: readonly RunId[]): Promise<Run[]> {
  // Only random runs need fast-check, which takes a while to load.
  const { Workload } = await import("./workload.ts");
  const { description, rules } = context.harness;
  const nodeSizes = (config: number): NodeSize | undefined => nodeSizesOf(context).get(config);
  const workload = context.cached(
    "workload",
    0,
    () => new Workload(description, rules, ownKeysOf(context), nodeSizes),
  );
  return ids.map((id) => workload.runOf(id));
}

/** The runs as they would be if no snapshot were there to aim with. */
export const tracesJob: Job<readonly RunId[], Trace[]> = {
  name: "traces",
  run: async (context, ids) => ({
    value: (await runsOf(context, ids)).flatMap(({ config, scripts }) =>
      scripts.map((script) => ({ config, steps: [...script(() => [])].flat() })),
    ),
  }),
};

export interface RunsResult {
  readonly tally: Tally;
  readonly found?: Found;
  /** Under every config, a node holds many entries, or nothing shows that it does not. */
  readonly hasOnlyLargeNodes?: boolean;
}

/** Random runs, until one fails. */
export const runsJob: Job<readonly RunId[], RunsResult> = {
  name: "runs",
  async run(context, ids) {
    const { harness } = context;
    const configs = ids.find(dependsOnNodeSizes)?.configs ?? [];
    if (!configs.every((config) => nodeSizesOf(context).has(config))) {
      const measuring = await context.watch(() => measureAll(context, configs));
      const found = "value" in measuring ? measuring.value : foundIn(measuring);
      if (found && !harness.known.has(kindOf(found.failure)))
        return { value: { tally: emptyTally(), found } };
      // It hung in a way that is known, and would do so again.
      if (found) for (const config of configs) nodeSizesOf(context).set(config, undefined);
    }
    const hasOnlyLargeNodes =
      configs.length > 0 && configs.every((config) => hasLargeNodes(nodeSizesOf(context).get(config)));
    const runs = await runsOf(context, ids);
    let tally = emptyTally();
    const outcome = await context.watch(
      function* () {
        tally = emptyTally();
        for (const run of runs) {
          if (harness.late) break;
          tally.runs++;
          count(tally.configs, JSON.stringify(run.config));
          const found = yield* play(run, harness, tally);
          if (found && !harness.known.has(kindOf(found.failure))) return found;
        }
        return undefined;
      },
      Math.max(0, ...runs.map(({ length }) => length)),
    );
    if ("late" in outcome) return outcome;
    return { value: { tally, found: "found" in outcome ? outcome.found : outcome.value, hasOnlyLargeNodes } };
  },
};

function* play({ config, scripts, guided }: Run, harness: Harness, tally: Tally): Task<Found | undefined> {
  let found = guided && (yield* new GuidedRun(harness, config, guided, tally).run(guided.work));
  for (const script of scripts) {
    if (found || harness.late) break;
    const session = new Session(harness, config);
    session.tally = tally;
    // What is sent ahead to a command asks for every snapshot.
    if (!harness.pipe) session.bystanderPeriod = BYSTANDER_PERIOD;
    for (const steps of script(() => session.pairs)) {
      found = yield* session.run(steps);
      if (found || harness.late) break;
    }
    found = yield* session.close(found);
  }
  return found;
}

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
