import fc from "fast-check";
import { match } from "ts-pattern";
import type { Config, Entry, Key } from "../../spec/contract.ts";
import { replayTrace } from "../campaign/replay.ts";
import { configCodec, decode, object } from "../decode.ts";
import type { Declaration } from "../operations/operation.ts";
import { canChange, type OperationTable } from "../operations/table.ts";
import { opTraceOf } from "../report/op-trace.ts";
import type { Report } from "../report/report.ts";
import type { Description } from "../subject/description.ts";
import type { Target } from "../subject/target.ts";
import { complete } from "../task.ts";
import { UsageError } from "../usage-error.ts";
import { WorkerContext } from "../workers/context.ts";
import { borrowScratch } from "../workers/scratch.ts";
import { arbitrariesFor } from "./arbitraries.ts";
import { type Command, commandsFor, type Model, type Real, RuleError, Run } from "./commands.ts";

export interface ModelOptions {
  /** Default: the subject's first. */
  readonly config?: Config;
}

export interface SubjectModel {
  /** Sequences of commands. Each command runs on the subject and the oracle, and checks every rule. */
  readonly commands: fc.Arbitrary<Iterable<Command>>;
  /** For `fc.asyncModelRun`. It disposes of the trees of the run before. */
  setup(): Promise<{ model: Model; real: Real }>;
  /** One command of each operation, by name, to give to `fc.commands` beside your own. */
  readonly command: Readonly<Record<string, fc.Arbitrary<Command>>>;
  /** Within the subject's limits. */
  readonly key: fc.Arbitrary<Key>;
  readonly entry: fc.Arbitrary<Entry>;
  /** Replays a failure: what `fc.check` returned, or what `fc.assert` threw. */
  reportOf(failure: unknown): Promise<Report>;
  /** Disposes of the last run's trees, ends the process of a subject that is a command, and removes its scratch folder. */
  close(): Promise<void>;
}

/** Enough for three levels under a small config. A tree that never changes needs only a few builds and queries. */
const [MOST_COMMANDS, MOST_STATIC_COMMANDS] = [300, 20];
const LOAD_TIMEOUT_MS = 60_000;

export async function modelOf(target: Target, options: ModelOptions = {}): Promise<SubjectModel> {
  decode(object({}, { config: configCodec }), options, "the options");
  // The time to load a command counts from the start of this process.
  const loadTimeoutMs = performance.now() + LOAD_TIMEOUT_MS;
  const returnScratch = borrowScratch();
  const { harness } = await WorkerContext.open({
    target,
    configs: options.config && [options.config],
    loadTimeoutMs,
  }).catch((error) => {
    returnScratch();
    throw error;
  });
  const disposeOfTrees = async (): Promise<void> => {
    const threw = await complete(harness.openTrees.dispose());
    if (threw) throw threw.error;
  };
  const { description, table } = harness;
  const { config, sizes } = description.configs[0] as Description["configs"][number];
  const parts = arbitrariesFor(description, sizes);
  const command = Object.fromEntries(
    table.all.map((each) => [each.name, commandsFor(description, each, sizes, parts)]),
  );
  const weighted = table.all.map((each) => ({
    arbitrary: command[each.name] as fc.Arbitrary<Command>,
    weight: weightOf(each, table),
  }));
  const maxCommands = canChange(description) ? MOST_COMMANDS : MOST_STATIC_COMMANDS;
  return {
    commands: fc.commands([fc.oneof(...weighted)], { maxCommands, size: "max" }),
    async setup() {
      await disposeOfTrees();
      const run = new Run(harness, config);
      if (description.creates) await run.take();
      return { model: run, real: run };
    },
    command,
    key: parts.key,
    entry: parts.entry,
    reportOf: async (failure) =>
      replayTrace(target, opTraceOf(description, ruleErrorIn(failure).found.trace)),
    close() {
      harness.pipe?.stop();
      return disposeOfTrees().finally(returnScratch);
    },
  };
}

/** The operations of one effect share its weight, so that a subject with many queries still grows. */
function weightOf({ effect }: Declaration, table: OperationTable): number {
  const share = match(effect)
    .with("adds", () => 400)
    .with("removes", "reads", () => 200)
    .with("writes", () => 100)
    .with("uses a cursor", () => 300)
    .with("builds", "ends a transaction", () => 60)
    .with("clones", "restarts", () => 10)
    .exhaustive();
  return Math.ceil(share / table.withEffect(effect).length);
}

function ruleErrorIn(failure: unknown): RuleError {
  const { errorInstance, cause } = Object(failure) as { errorInstance?: unknown; cause?: unknown };
  const error = [failure, errorInstance, cause].find((each) => each instanceof RuleError);
  if (!error) throw new UsageError("no rule was broken in this result, so there is no trace to report");
  return error;
}
