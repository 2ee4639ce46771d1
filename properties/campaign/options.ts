import type { Config } from "../../spec/contract.ts";
import { callable, satisfying, wholeNumber } from "../decode.ts";
import type { OnProgress } from "../progress.ts";
import type { Counterexample, Report } from "../report/report.ts";
import type { Frame } from "../run/frames.ts";
import type { Target } from "../subject/target.ts";
import { isLocator } from "../subject/target.ts";
import { UsageError } from "../usage-error.ts";
import type { PoolOptions } from "../workers/pool.ts";

/** What `verify`, `explore` and `replay` all take. */
export interface CommonOptions {
  /** A step that takes longer counts as one that never returns. Default 1000, or a fifth of a shorter budget. */
  readonly stepTimeoutMs?: number;
  /** Default: one process for each core. */
  readonly workers?: number;
  readonly onProgress?: OnProgress;
}

/** What the command adds. It is not part of the library's promise. */
export interface CommandOptions {
  /** A tree whose shape the subject must have after every change. */
  readonly reference?: Target;
  /** When the time budget began, as `Date.now()` counts. */
  readonly startedAt?: number;
  /** The time budget of `verify` if the user sets none. */
  readonly defaultSeconds?: number;
  /** Pass on what the subject prints in a fresh process. */
  readonly echo?: boolean;
  /** Report a failure as it was first met. */
  readonly skipsShrinking?: boolean;
  /** Stops the work early, with what there is. */
  readonly signal?: AbortSignal;
  /** Given a whole report as soon as there is a failure, and again whenever that is improved. */
  readonly onInterim?: (report: Report) => void;
  /** Told of each counterexample, with the trees around its last step. */
  readonly onCounterexample?: (counterexample: Counterexample, frames: readonly Frame[]) => void;
}

export const positive = satisfying<number>(
  "a number above 0",
  (n) => Number.isFinite(n) && (n as number) > 0,
);

export const commonFields = { stepTimeoutMs: positive, workers: wholeNumber(1), onProgress: callable };

const USUAL_STEP_TIMEOUT_MS = 1000;
const LEAST_STEP_TIMEOUT_MS = 400;
const USUAL_LOAD_TIMEOUT_MS = 10_000;
const LEAST_LOAD_TIMEOUT_MS = 4000;
const LONG_BUDGET_MS = 60_000;

export function poolOptions(
  target: Target,
  configs: readonly Config[] | undefined,
  options: CommonOptions & CommandOptions,
  budgetMs = Infinity,
): PoolOptions {
  const {
    workers,
    echo,
    signal,
    stepTimeoutMs = Math.max(
      LEAST_STEP_TIMEOUT_MS,
      Math.min(USUAL_STEP_TIMEOUT_MS, Math.round(budgetMs / 5)),
    ),
  } = options;
  const loadTimeoutMs = Math.max(
    stepTimeoutMs,
    LEAST_LOAD_TIMEOUT_MS,
    budgetMs === Infinity ? USUAL_LOAD_TIMEOUT_MS : Math.min(budgetMs, 6 * USUAL_LOAD_TIMEOUT_MS),
  );
  const { reference } = options;
  if (reference && isLocator(target) && !isLocator(reference))
    throw new UsageError(
      "a subject that runs in worker processes needs a reference with a name, a path or a command",
    );
  const isLongLived = budgetMs > LONG_BUDGET_MS && budgetMs < Infinity;
  return { target, reference, configs, workers, echo, signal, stepTimeoutMs, loadTimeoutMs, isLongLived };
}
