import type { Budget } from "../budget.ts";
import { isPast, isTimed } from "../budget.ts";
import { type Found, kindOf } from "../failure.ts";
import { addTally, emptyTally, type Tally } from "../run/tally.ts";
import type { Outcome } from "../workers/outcome.ts";
import { foundIn } from "../workers/outcome.ts";
import type { WorkerPool } from "../workers/pool.ts";
import { runsJob, scenarioJob } from "./jobs.ts";
import type { RunId } from "./schedule.ts";
import { largeRunNumber } from "./schedule.ts";

const RUNS_IN_A_BATCH = 8;
/** Of a randomSearch's time. One run on a slow subject must not take it all. */
const SHARE_FOR_A_BATCH = { ordinary: 0.2, large: 0.5, scenario: 1 };
const LEAST_BATCH_MS = 250;

/** Random runs, in an order that does not depend on the number of workers. It can go on after a failure. */
export class RandomSearch {
  readonly tally: Tally;
  /** So far as the runs have shown. A search by small steps then gets nowhere. */
  hasOnlyLargeNodes = false;
  private readonly pool: WorkerPool;
  private readonly runs: Omit<RunId, "index">;
  private readonly mostRuns: number;
  /** The first run that is not known to pass. */
  private next = 0;

  constructor(pool: WorkerPool, runs: Omit<RunId, "index">, mostRuns: number, tally = emptyTally()) {
    this.tally = tally;
    this.pool = pool;
    this.runs = runs;
    this.mostRuns = mostRuns;
  }

  /** The next failure of a kind that the pool does not know yet, in the runs before `until`. */
  async find(budget: Budget, onBatch?: () => void, until = Infinity): Promise<Found | undefined> {
    const { pool } = this;
    // A scenario that is cut short rules out a pass anyway.
    const followsStep = !this.runs.isScenario;
    const job = this.runs.isScenario ? scenarioJob : runsJob;
    // Its large trees are slow to check, and the time for a false alarm and a second try may not be there.
    const patience = this.runs.isScenario ? { timeoutMs: pool.stepTimeoutMs } : {};
    const wholeMs = budget.deadline - Date.now();
    const deadlineFor = (ids: readonly RunId[]): number => {
      const size = ids.some(({ index }) => largeRunNumber(index) !== undefined) ? "large" : "ordinary";
      const share = SHARE_FOR_A_BATCH[this.runs.isScenario ? "scenario" : size];
      return Math.min(budget.deadline, Date.now() + Math.max(LEAST_BATCH_MS, share * wholeMs));
    };
    for await (const [ids, outcome] of pool.inOrder(
      this.batches(budget, Math.min(until, this.mostRuns)),
      (worker, ids) =>
        pool.run(worker, job, ids, () => ({ deadline: deadlineFor(ids), followsStep, ...patience })),
      // Only a budget in runs promises the same failure every time, and must wait for the runs before it.
      (outcome) => isTimed(budget) && this.newFailure(outcome) !== undefined,
    )) {
      const found = this.newFailure(outcome);
      const tally = "value" in outcome ? outcome.value.tally : undefined;
      this.hasOnlyLargeNodes ||= "value" in outcome && outcome.value.hasOnlyLargeNodes === true;
      if (tally) addTally(this.tally, tally);
      // A process that died took its tally with it. Its batch is run again if the randomSearch goes on.
      const made = tally ? tally.runs + tally.scenarios : found ? 0 : ids.length;
      this.next = (ids[0] as RunId).index + made;
      onBatch?.();
      if (found) return found;
    }
    return undefined;
  }

  /** The latest runs, oldest first. */
  recent(count: number): RunId[] {
    return this.ids(Math.max(0, this.next - count), this.next + 1);
  }

  private newFailure(outcome: Outcome<{ found?: Found }>): Found | undefined {
    const found = foundIn(outcome);
    return found && !this.pool.known.includes(kindOf(found.failure)) ? found : undefined;
  }

  private *batches(budget: Budget, until: number): Generator<RunId[]> {
    const size = this.runs.isScenario ? 1 : RUNS_IN_A_BATCH;
    for (let first = this.next; first < until && !isPast(budget) && !this.pool.isStopped; ) {
      const end = Math.min(until, first - (first % size) + size);
      yield this.ids(first, end);
      first = end;
    }
  }

  private ids(first: number, end: number): RunId[] {
    return Array.from({ length: end - first }, (_, i) => ({ ...this.runs, index: first + i }));
  }
}
