import { type Found, kindOf } from "../failure.ts";
import { type Crew, foundIn } from "../isolation/crew.ts";
import type { Outcome } from "../isolation/host.ts";
import { addTally, emptyTally, type Tally } from "../runner/tally.ts";
import { largeRunNumber } from "../workload/schedule.ts";
import type { RunId } from "../workload/workload.ts";
import type { Budget } from "./budget.ts";

const RUNS_IN_A_BATCH = 8;
/** Of a hunt's time. One run on a slow subject must not take it all. */
const SHARE_FOR_A_BATCH = { ordinary: 0.2, large: 0.5, scenario: 1 };
const LEAST_BATCH_MS = 250;

/** Random runs, in an order that does not depend on the number of workers. It can go on after a failure. */
export class Hunt {
  readonly tally: Tally;
  private readonly crew: Crew;
  private readonly runs: Omit<RunId, "index">;
  private readonly mostRuns: number;
  /** The first run that is not known to pass. */
  private next = 0;

  constructor(crew: Crew, runs: Omit<RunId, "index">, mostRuns: number, tally = emptyTally()) {
    this.tally = tally;
    this.crew = crew;
    this.runs = runs;
    this.mostRuns = mostRuns;
  }

  /** The next failure of a kind that the crew does not know yet, in the runs before `until`. */
  async find(budget: Budget, onBatch?: () => void, until = Infinity): Promise<Found | undefined> {
    const { crew } = this;
    // A scenario that is cut short rules out a pass anyway.
    const followsStep = !this.runs.isScenario;
    const wholeMs = budget.end - Date.now();
    const deadlineFor = (ids: readonly RunId[]): number => {
      const size = ids.some(({ index }) => largeRunNumber(index) !== undefined) ? "large" : "ordinary";
      const share = SHARE_FOR_A_BATCH[this.runs.isScenario ? "scenario" : size];
      return Math.min(budget.end, Date.now() + Math.max(LEAST_BATCH_MS, share * wholeMs));
    };
    for await (const [ids, outcome] of crew.inOrder(
      this.batches(budget, Math.min(until, this.mostRuns)),
      (lane, ids) => crew.run(lane, "runs", ids, () => ({ deadline: deadlineFor(ids), followsStep })),
      // Only a budget in runs promises the same failure every time, and must wait for the runs before it.
      (outcome) => budget.isTimed && this.newFailure(outcome) !== undefined,
    )) {
      const found = this.newFailure(outcome);
      const tally = "value" in outcome ? outcome.value.tally : undefined;
      if (tally) addTally(this.tally, tally);
      // A process that died took its tally with it. Its batch is run again if the hunt goes on.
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
    return found && !this.crew.known.includes(kindOf(found.failure)) ? found : undefined;
  }

  private *batches(budget: Budget, until: number): Generator<RunId[]> {
    const size = this.runs.isScenario ? 1 : RUNS_IN_A_BATCH;
    for (let first = this.next; first < until && !budget.isSpent; ) {
      const end = Math.min(until, first - (first % size) + size);
      yield this.ids(first, end);
      first = end;
    }
  }

  private ids(first: number, end: number): RunId[] {
    return Array.from({ length: end - first }, (_, i) => ({ ...this.runs, index: first + i }));
  }
}
