import { returns } from "../../spec/ordered-map.ts";
import type { Found } from "../failure.ts";
import { attemptsJob } from "../workers/attempts.ts";
import type { Outcome } from "../workers/outcome.ts";
import type { WorkerPool } from "../workers/pool.ts";

/** A process that has got over its start answers within this share of the limit. A true hang costs that much more. */
const SHARE_WHEN_WARM = 1 / 8;

export const isHang = ({ failure }: Found): boolean => failure.fatal === true && failure.rule === returns.id;

/**
 * A subject may open its storage on first use. Such a step is slow in a fresh process and quick in a used one,
 * and it does end. If this hang is of that kind, the pool allows for it from now on.
 */
export async function wasSlowToStart(pool: WorkerPool, found: Found): Promise<boolean> {
  const { stepTimeoutMs, loadTimeoutMs } = pool;
  if (!isHang(found) || stepTimeoutMs >= loadTimeoutMs || pool.isStopped) return false;
  const input = { traces: [found.trace] };
  const passes = (outcome: Outcome<unknown>): boolean => "value" in outcome && outcome.value === "all pass";
  const whenWarm = { timeoutMs: SHARE_WHEN_WARM * stepTimeoutMs, known: [] };
  if (!passes(await pool.run(0, attemptsJob, input, () => whenWarm))) return false;
  if (!passes(await pool.inFreshProcess(attemptsJob, input, { timeoutMs: loadTimeoutMs, known: [] })))
    return false;
  pool.stepTimeoutMs = pool.timeoutMs = loadTimeoutMs;
  pool.warnings.add(
    `In a new process, a step took over ${stepTimeoutMs / 1000} s and then returned, so the limit for a step was raised ` +
      `to ${loadTimeoutMs / 1000} s. Set --step-timeout to spare this wait.`,
  );
  return true;
}
