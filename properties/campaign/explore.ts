import { resolve } from "node:path";
import * as t from "io-ts";
import type { Config } from "../../spec/contract.ts";
import { show } from "../../spec/messages.ts";
import type { Budget } from "../budget.ts";
import { isTimed, until } from "../budget.ts";
import { configCodec, decode, flag, listOf, object, text, wholeNumber } from "../decode.ts";
import { chosenSizes, type SizeChoice } from "../explore/entry-sizes.ts";
import { type Exploration, exhaust, type Request } from "../explore/exhaust.ts";
import { closeGrowingBounds, requestFor, statesWhenClosed, withMaxKeys } from "../explore/growing-bounds.ts";
import { isShorter } from "../failure.ts";
import { counterexampleOf, coverageOf, reportOn, statsOf } from "../report/assemble.ts";
import { opTraceOf } from "../report/op-trace.ts";
import type { Report } from "../report/report.ts";
import { summaryOf } from "../report/search-summary.ts";
import { NO_INNER_NODE, sawNoInnerNode } from "../report/verdict.ts";
import { emptyTally } from "../run/tally.ts";
import { confirm } from "../shrink/confirm.ts";
import { type Finding, investigate } from "../shrink/investigate.ts";
import { tidied, tidy } from "../shrink/shortest.ts";
import { isHang, wasSlowToStart } from "../shrink/slow-start.ts";
import type { Description } from "../subject/description.ts";
import { isModulePath, type Target } from "../subject/target.ts";
import { UsageError } from "../usage-error.ts";
import { WorkerPool } from "../workers/pool.ts";
import { type CommandOptions, type CommonOptions, commonFields, poolOptions, positive } from "./options.ts";

export interface ExploreOptions extends CommonOptions, SizeChoice {
  /** Default: the subject's first. */
  readonly config?: Config;
  /** The most entries that the tree holds. With no bound at all, the largest that closes in the time. */
  readonly maxKeys?: number;
  /** Default: traces of any length. */
  readonly maxSteps?: number;
  /** How many cursors a tree has open at once, if it has any. Default 1. */
  readonly maxCursors?: number;
  /** Default 60 with a bound, and 10 without. None if `maxStates` is given. */
  readonly timeSeconds?: number;
  /** How many states may be expanded. */
  readonly maxStates?: number;
  /** Find the shortest trace to a situation: a name, or the path of a module that default-exports a predicate. */
  readonly reach?: string;
  /** Also try each change under each of the subject's faults. */
  readonly faults?: boolean;
}

const optionsCodec = object(
  {},
  {
    ...commonFields,
    config: configCodec,
    maxKeys: wholeNumber(0),
    maxSteps: wholeNumber(1),
    maxCursors: wholeNumber(0),
    timeSeconds: positive,
    maxStates: wholeNumber(1),
    reach: text,
    faults: flag,
    entrySizes: t.refinement(
      listOf(t.tuple([wholeNumber(0), wholeNumber(0)], "a pair of sizes")),
      (list) => list.length > 0,
      "a list of pairs",
    ),
    keySizes: t.refinement(listOf(wholeNumber(0)), (list) => list.length > 0, "a list of sizes"),
    valueSizes: t.refinement(listOf(wholeNumber(0)), (list) => list.length > 0, "a list of sizes"),
  },
);

const LEAVING_MS = 100;

/** Checks every state within the bounds, breadth-first. */
export async function explore(
  target: Target,
  options: ExploreOptions & CommandOptions = {},
): Promise<Report> {
  decode(optionsCodec, options, "the options");
  const { config, maxStates, startedAt = Date.now() } = options;
  const budgetMs =
    1000 * (options.timeSeconds ?? (maxStates !== undefined ? Infinity : isBounded(options) ? 60 : 10));
  const budget = { deadline: startedAt + budgetMs - LEAVING_MS, count: maxStates ?? Infinity };
  const situationFile = options.reach && isModulePath(options.reach) ? resolve(options.reach) : undefined;

  return WorkerPool.with(
    { ...poolOptions(target, config && [config], options, budgetMs), situationFile },
    async (pool) => {
      const { description } = pool;
      const request = requestOf(description, options, situationFile ?? options.reach);

      const searchAndConfirm = async (): Promise<[Exploration, Finding | undefined]> => {
        const search = await (isBounded(options)
          ? exhaust(pool, withMaxKeys(description, request, options.maxKeys), budget)
          : withoutBound(pool, request, budget));
        const onBetter = (best: Finding): void => {
          const counterexample = counterexampleOf(pool, best);
          options.onInterim?.(
            reportOn(target, pool, { verdict: "fail", counterexample, stats: statsOf(emptyTally(), search) }),
          );
        };
        const limitBefore = pool.stepTimeoutMs;
        const finding = await findingOf(pool, search, budget, onBetter);
        return pool.stepTimeoutMs > limitBefore ? searchAndConfirm() : [search, finding];
      };
      const [search, finding] = await searchAndConfirm();
      const counterexample = finding && counterexampleOf(pool, finding);
      if (counterexample) options.onCounterexample?.(counterexample, finding.frames);
      const reached = search.reached && {
        situation: options.reach as string,
        ...opTraceOf(description, search.trusted ? tidy(pool, search.reached) : search.reached),
      };
      const reason = counterexample || reached ? undefined : whyInconclusive(search, options);
      const stats = statsOf(emptyTally(), search);
      const coverage = coverageOf(description, emptyTally(), search);
      return reportOn(target, pool, {
        verdict: counterexample ? "fail" : reason ? "inconclusive" : "pass",
        reason,
        counterexample,
        reached: reached && { ...reached, minimality: search.trusted ? "shortest" : "unreduced" },
        stats,
        coverage: { ...coverage, configs: coverage.configs.slice(0, 1) },
        searches: [summaryOf(search)],
        notes:
          !counterexample && sawNoInnerNode(stats, coverage)
            ? [`Within these bounds ${NO_INNER_NODE}.`]
            : undefined,
      });
    },
  );
}

function isBounded({ maxKeys, maxSteps, reach }: ExploreOptions): boolean {
  return (maxKeys ?? maxSteps ?? reach) !== undefined;
}

function requestOf(description: Description, options: ExploreOptions, reach: string | undefined): Request {
  const { config, sizes } = description.configs[0] as Description["configs"][number];
  const entrySizes = chosenSizes(description, sizes, options);
  if (reach !== undefined && !description.hasSnapshot)
    throw new UsageError("a situation is read from snapshots, and the tree has no `snapshot()`");
  if (reach !== undefined && !description.situations.includes(reach)) {
    throw new UsageError(
      `no situation is named ${show(reach)}; there are ${description.situations.join(", ")}`,
    );
  }
  if (options.faults && description.faults.length === 0)
    throw new UsageError("the subject lists no `faults` to inject");
  const further = {
    ...(options.maxSteps && { maxSteps: options.maxSteps }),
    ...(options.faults && { faults: description.faults }),
  };
  const request = requestFor(description, config, entrySizes, options.onProgress, options.maxCursors);
  return { ...request, bounds: { ...request.bounds, ...further }, reach };
}

/** The first bound on keys to fail may do so by a longer trace than a larger bound needs. */
async function withoutBound(pool: WorkerPool, request: Request, budget: Budget): Promise<Exploration> {
  const closed = await closeGrowingBounds(pool, request, budget);
  if (!closed.found || closed.bounds.maxKeys === undefined || !pool.description.creates) return closed;
  const bounds = {
    ...withMaxKeys(pool.description, request, undefined).bounds,
    maxSteps: Math.max(1, closed.found.trace.steps.length),
  };
  const open = await exhaust(pool, { ...request, bounds }, budget);
  return open.found?.isFirst || isShorter(open.found, closed.found) ? open : closed;
}

async function findingOf(
  pool: WorkerPool,
  search: Exploration,
  budget: Budget,
  onBetter: (finding: Finding) => void,
): Promise<Finding | undefined> {
  const { found } = search;
  if (!found) return undefined;
  if (!isHang(found)) onBetter({ ...found, frames: [], isIrreducible: false });
  pool.prepareFreshProcess();
  const confirmed = found.isFirst && (await confirm(pool, (await tidied(pool, found)).trace));
  if (confirmed && (await wasSlowToStart(pool, confirmed))) return undefined;
  if (confirmed && confirmed.trace.steps.length === found.trace.steps.length)
    return { ...confirmed, search, isIrreducible: false, isConfirmed: true };
  const shortly = until(isTimed(budget) ? Math.min(budget.deadline, Date.now() + 5000) : Infinity);
  return investigate(pool, found, { budget: shortly, seed: 0, recentRuns: () => [], onBetter });
}

function whyInconclusive(search: Exploration, { reach }: ExploreOptions): string | undefined {
  if (!search.trusted) return search.doubts.at(-1) ?? "a spot check met a slow step";
  if (statesWhenClosed(search) === undefined || (reach !== undefined && !search.complete))
    return `${search.stoppedBy ?? "a slow step stopped the search"}; every trace of up to ${search.depth} steps was covered`;
  return reach === undefined ? undefined : `no trace within the bounds reaches ${reach}`;
}
