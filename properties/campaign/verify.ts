import { randomInt } from "node:crypto";
import * as t from "io-ts";
import type { Config, Key } from "../../spec/contract.ts";
import { plural } from "../../spec/messages.ts";
import { until } from "../budget.ts";
import { configCodec, decode, flag, listOf, object, satisfying, text, wholeNumber } from "../decode.ts";
import { ownKeysJob } from "../generate/jobs.ts";
import { sampled } from "../generate/own-keys.ts";
import { sumOf } from "../numbers.ts";
import { coverageOf, reportOn, statsOf } from "../report/assemble.ts";
import type { Report } from "../report/report.ts";
import { summaryOf } from "../report/search-summary.ts";
import { whyInconclusive } from "../report/verdict.ts";
import type { Target } from "../subject/target.ts";
import { UsageError } from "../usage-error.ts";
import { WorkerPool } from "../workers/pool.ts";
import { Campaign, type CampaignResult } from "./campaign.ts";
import { type CommandOptions, type CommonOptions, commonFields, poolOptions, positive } from "./options.ts";
import { type Shard, seedOf, shareOfConfigs, shareOfRuns, WHOLE } from "./shard.ts";

export interface VerifyOptions extends CommonOptions {
  /** Default: drawn at random, and reported. */
  readonly seed?: number;
  /** For everything: testing, reducing and searching. Default 5, or more if the rules' workloads need it. */
  readonly timeSeconds?: number;
  /** In place of a time. The same seed and run count give the same report. */
  readonly runs?: number;
  /** In place of the subject's configs. */
  readonly config?: Config;
  /** Go on after a failure, for one counterexample of each rule and operation. */
  readonly keepGoing?: boolean;
  /** Do one part of a campaign. `runs` counts those of all the parts. */
  readonly shard?: Shard;
  /** Draw the workload from these keys. */
  readonly keys?: readonly Key[];
}

const DEFAULT_SECONDS = 5;

const optionsCodec = object(
  {},
  {
    ...commonFields,
    seed: satisfying<number>("a whole number", Number.isSafeInteger),
    timeSeconds: positive,
    runs: wholeNumber(1),
    config: configCodec,
    keepGoing: flag,
    shard: t.type({ index: wholeNumber(1), count: wholeNumber(1) }, "{ index, count }"),
    keys: listOf(t.union([text, t.number], "a string or a number")),
  },
);

/** Tests a subject at random and then by search, and reduces whatever fails. */
export async function verify(target: Target, options: VerifyOptions & CommandOptions = {}): Promise<Report> {
  decode(optionsCodec, options, "the options");
  const {
    seed = randomInt(2 ** 31),
    runs,
    timeSeconds = options.defaultSeconds ?? DEFAULT_SECONDS,
    config,
    shard = WHOLE,
    startedAt = Date.now(),
  } = options;
  if (runs !== undefined && options.timeSeconds !== undefined)
    throw new UsageError("give a time or a number of runs, not both");
  if (shard.index > shard.count) throw new UsageError(`there is no shard ${shard.index} of ${shard.count}`);
  const budgetMs = runs === undefined ? 1000 * timeSeconds : Infinity;
  const ownKeys = options.keys && sampled(options.keys);

  return WorkerPool.with(
    { ...poolOptions(target, config && [config], options, budgetMs), ownKeys },
    async (pool) => {
      const { description } = pool;
      const { usable, notes } = await usableConfigs(pool, ownKeys, options.keys?.length ?? 0);
      const configs = shareOfConfigs(shard, usable);
      const plan = {
        seed: seedOf(shard, seed),
        configs,
        scenarios: ownKeys ? 0 : sumOf(configs, (i) => description.scenarioCounts[i] ?? 0),
        allowsOvertime: options.timeSeconds === undefined,
        runs: runs === undefined ? Infinity : shareOfRuns(shard, runs),
      };
      const reportOf = ({ tally, counterexamples, search }: CampaignResult): Report => {
        const [counterexample] = counterexamples;
        const stats = statsOf(tally, search);
        const scenarios = plan.scenarios > 0 ? { played: tally.scenarios, of: plan.scenarios } : undefined;
        const coverage = { ...coverageOf(description, tally, search), scenarios };
        const reason = counterexample ? undefined : whyInconclusive(stats, coverage);
        return reportOn(target, pool, {
          verdict: counterexample ? "fail" : reason ? "inconclusive" : "pass",
          reason,
          seed,
          shards: options.shard && [{ index: shard.index, count: shard.count, seed }],
          counterexample,
          counterexamples: options.keepGoing && counterexample ? counterexamples : undefined,
          stats,
          coverage,
          searches: search && !counterexample ? [summaryOf(search)] : undefined,
          notes: notes.length > 0 ? notes : undefined,
        });
      };
      const onResultSoFar = (result: CampaignResult): void => options.onInterim?.(reportOf(result));
      return reportOf(
        await new Campaign(pool, plan, { ...options, onResultSoFar }).run(until(startedAt + budgetMs)),
      );
    },
  );
}

/** With a user's keys, those under which some key fits. */
async function usableConfigs(
  pool: WorkerPool,
  keys: readonly Key[] | undefined,
  given: number,
): Promise<{ usable: number[]; notes: string[] }> {
  const all = pool.description.configs.map((_, i) => i);
  if (!keys) return { usable: all, notes: [] };
  const { value: fitting } = (await pool.run(0, ownKeysJob, undefined, () => ({}))) as { value: number[] };
  const [least, most] = [Math.min(...fitting), Math.max(...fitting)];
  if (most === 0) throw new UsageError("none of the keys is within the subject's limits, under any config");
  const drawn =
    keys.length < given ? `a sample of ${keys.length} of ${plural(given, "key")}` : plural(given, "key");
  const fit = least === most ? `${most}` : `${least} to ${most}, by config,`;
  return {
    usable: all.filter((i) => fitting[i] !== 0),
    notes: [`The runs drew on ${drawn}, of which ${fit} are within the limits.`],
  };
}
