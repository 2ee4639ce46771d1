import { freemem } from "node:os";
import type { Budget } from "../budget.ts";
import { type Found, isShorter } from "../failure.ts";
import type { SearchProgress } from "../progress.ts";
import { addTally, emptyTally, type Tally } from "../run/tally.ts";
import type { WorkerPool } from "../workers/pool.ts";
import type { Batch, BatchResult } from "./batch.ts";
import { buildCount } from "./bounds.ts";
import type { Halt } from "./expander.ts";
import { expandJob } from "./jobs.ts";
import type { SearchOptions } from "./method.ts";
import { isHopeless } from "./outlook.ts";
import { StateTable } from "./state-table.ts";

type Work = Pick<Batch, "paths" | "first" | "builds">;

/** With the index at its emptiest, and while it grows. */
const MOST_BYTES_A_STATE = 48;
const MOST_STATES = 2 ** 29;
const LARGEST_BATCH = 512;

let searchesStarted = 0;

/** One breadth-first search. Workers expand states, and their results are merged in order, so it is repeatable. */
export class Search {
  readonly table = new StateTable();
  readonly tally: Tally = emptyTally();
  /** States expanded in full: the first so many of the table. */
  expanded = 0;
  /** Every trace of up to this many steps is covered. */
  depth = 0;
  /** Why it ended before it had covered its bounds. */
  halt: Halt | { readonly obstacle: "memory" | "states" | "hopeless" | "refuted" } | undefined;
  /** The shortest failure that a worker met beyond its level. The search must meet one as short, or is refuted. */
  ahead: Found | undefined;
  sawForeignKey = false;
  /** Whether a path gave another hash when it was replayed, as it is, under other keys. */
  replayDiffered = false;

  private readonly id = ++searchesStarted;
  private readonly pool: WorkerPool;
  private readonly options: SearchOptions;
  private readonly budget: Budget;
  private readonly room = Math.min(MOST_STATES, availableBytes() / 2 / MOST_BYTES_A_STATE);
  private spent = 0;

  constructor(pool: WorkerPool, options: SearchOptions, budget: Budget) {
    this.pool = pool;
    this.options = options;
    this.budget = budget;
  }

  /** A subject without `create` has no state 0. */
  get states(): number {
    return Math.max(0, this.table.size - (this.pool.description.creates ? 0 : 1));
  }

  async run(stopsIfReplayDiffers: boolean, report?: (progress: SearchProgress) => void): Promise<this> {
    const { maxSteps = Infinity } = this.options.bounds;
    const startedAt = performance.now();
    if (!this.pool.description.creates) this.table.add(0, 0, 0, "");
    for (
      let start = 0, end = 1;
      start < end && this.depth < maxSteps;
      [start, end] = [end, this.table.size]
    ) {
      const transitionsBefore = this.tally.steps;
      const keepsSuccessors = this.depth + 1 < maxSteps;
      const run = (worker: number, work: Work): Promise<BatchResult> =>
        this.expand(worker, { searchId: this.id, options: this.options, ...work, keepsSuccessors });
      for await (const [work, result] of this.pool.inOrder(this.level(start, end), run)) {
        this.merge(work, result);
        report?.({ states: this.states, expanded: this.expanded, depth: this.depth });
        if (stopsIfReplayDiffers && this.replayDiffered) this.halt ??= { obstacle: "disturbed" };
        if (this.halt) return this;
      }
      if (this.spent > this.budget.count) this.halt = { obstacle: "states" };
      if (this.halt) return this;
      if (this.table.size > end || !keepsSuccessors) this.depth++;
      if ((this.ahead?.trace.steps.length ?? Infinity) <= this.depth) this.halt = { obstacle: "refuted" };
      if (this.halt) return this;
      const last = { states: end - start, transitions: this.tally.steps - transitionsBefore };
      const outlook = { last, frontier: this.table.size - end, levelsLeft: maxSteps - this.depth };
      const spent = { transitions: this.tally.steps, ms: performance.now() - startedAt };
      if (outlook.frontier > 0 && maxSteps < Infinity && isHopeless(outlook, spent, this.budget)) {
        this.halt = { obstacle: "hopeless" };
        return this;
      }
    }
    return this;
  }

  private *level(start: number, end: number): Generator<Work> {
    const { table, pool } = this;
    if (start > 0 || pool.description.creates) {
      for (const [first, last] of this.slices(start, end)) {
        yield { first, paths: Array.from({ length: last - first }, (_, i) => table.pathTo(first + i)) };
      }
    }
    if (start > 0) return;
    for (const builds of this.slices(0, Math.min(buildCount(this.options.bounds), 2 ** 31)))
      yield { first: 0, paths: [], builds };
    if (!pool.description.creates) this.expanded = 1;
  }

  /** Small enough that every worker has some, and cut off where the budget ends. */
  private *slices(start: number, end: number): Generator<[number, number]> {
    const last = Math.min(end, start + this.budget.count - this.spent);
    this.spent += end - start;
    const size = Math.min(LARGEST_BATCH, Math.ceil((last - start) / (8 * this.pool.size)));
    for (let first = start; first < last; first += size) yield [first, Math.min(last, first + size)];
  }

  private async expand(worker: number, batch: Batch): Promise<BatchResult> {
    const outcome = await this.pool.runPatiently(worker, expandJob, batch, this.budget.deadline);
    if ("value" in outcome) return outcome.value;
    const none = new Uint32Array(0);
    const halt: Halt = "found" in outcome ? outcome : { obstacle: "time" };
    return { expanded: none, successors: none, moves: [], tally: emptyTally(), sawForeignKey: false, halt };
  }

  private merge(
    { first }: Work,
    { expanded, successors, moves, tally, sawForeignKey, ahead, halt }: BatchResult,
  ): void {
    const { table } = this;
    for (let i = 0; i < expanded.length; i += 3) {
      const [high, low] = [expanded[i] as number, expanded[i + 1] as number];
      if (table.size === 0) table.add(high, low, 0, "");
      this.replayDiffered ||= !table.hasHash(this.expanded, high, low);
      table.setDigest(this.expanded++, expanded[i + 2] as number);
    }
    if (table.size > 0) {
      for (const [i, move] of moves.entries()) {
        table.add(
          successors[3 * i + 1] as number,
          successors[3 * i + 2] as number,
          first + (successors[3 * i] as number),
          move,
        );
      }
    }
    addTally(this.tally, tally);
    if (isShorter(ahead, this.ahead)) this.ahead = ahead;
    this.sawForeignKey ||= sawForeignKey;
    this.halt = halt ?? (table.size > this.room ? { obstacle: "memory" } : undefined);
  }
}

function availableBytes(): number {
  return Math.min(freemem(), process.constrainedMemory() || Infinity);
}
