import type { Found } from "../failure.ts";
import type { Harness } from "../run/harness.ts";
import { emptyTally, type Tally } from "../run/tally.ts";
import type { Task } from "../task.ts";
import { Expander, type Halt, type Successors } from "./expander.ts";
import type { SearchOptions } from "./method.ts";
import { buildMove, type Move } from "./path.ts";
import type { StateHash } from "./state-hash.ts";

/** States of one level for a worker to expand, or else a range of builds to try from the start. */
export interface Batch {
  /** Tells one search's batches from another's. */
  readonly searchId: number;
  readonly options: SearchOptions;
  readonly paths: readonly (readonly Move[])[];
  /** The number of the first of those states. */
  readonly first: number;
  readonly builds?: readonly [from: number, to: number];
  /** False on the last level of a bounded search, whose successors are checked and then dropped. */
  readonly keepsSuccessors: boolean;
}

export interface BatchResult {
  /** Three words for each state that was expanded in full: `Expander.own`. */
  readonly expanded: Uint32Array;
  /** Three words for each successor: its parent's place in the batch, and its hash or two zeros. */
  readonly successors: Uint32Array;
  readonly moves: readonly Move[];
  /** `steps` counts transitions. */
  readonly tally: Tally;
  readonly sawForeignKey: boolean;
  /** `Expander.ahead`. */
  readonly ahead?: Found;
  readonly halt: Halt | undefined;
}

const CACHED_STATES = 2 ** 20;

/** A worker's side of one search. It is given its batches in order, so what it has seen, the coordinator has too. */
export class BatchRunner {
  private readonly harness: Harness;
  private readonly expander: Expander;
  /** A later state takes the place of an earlier one, which is then merely checked and reported again. */
  private readonly seen = new Int32Array(2 * CACHED_STATES);

  constructor(harness: Harness, { options }: Batch) {
    this.harness = harness;
    this.expander = new Expander(harness, options);
  }

  *run({ paths, first, builds, keepsSuccessors }: Batch): Task<BatchResult> {
    const { expander, seen } = this;
    const expanded: number[] = [];
    const successors: number[] = [];
    const moves: Move[] = [];
    let parent = 0;
    let build: Move | undefined;
    const placeOf = (hash: StateHash): number => 2 * (hash.low & (CACHED_STATES - 1));
    const receiver: Successors = {
      knows: (hash) => seen[placeOf(hash)] === hash.high && seen[placeOf(hash) + 1] === hash.low,
      add(step, concrete, hash) {
        if (hash) seen.set([hash.high, hash.low], placeOf(hash));
        if (!keepsSuccessors) return;
        successors.push(parent, hash?.high ?? 0, hash?.low ?? 0);
        moves.push(build ?? expander.paths.moveOf(step, concrete.mapping));
      },
    };

    expander.tally = emptyTally();
    expander.ahead = undefined;
    let halt: Halt | undefined;
    for (; parent < paths.length && !halt; parent++) {
      const concrete = expander.paths.concretize(paths[parent] as Move[], () => expander.mapping);
      halt = concrete
        ? yield* expander.expand(concrete, receiver, first + parent)
        : { obstacle: "too few keys" };
      if (!halt) expanded.push(...expander.own);
    }
    for (let n = builds?.[0] ?? 0; n < (builds?.[1] ?? 0) && !halt; n++) {
      build = buildMove(n);
      halt = yield* this.build(build, receiver);
      yield;
    }
    const { tally, reader, ahead } = expander;
    return {
      expanded: Uint32Array.from(expanded),
      successors: Uint32Array.from(successors),
      moves,
      tally,
      sawForeignKey: reader.sawForeignKey,
      ahead,
      halt,
    };
  }

  private *build(move: Move, receiver: Successors): Task<Halt | undefined> {
    const concrete = this.expander.paths.concretize([move], () => this.expander.mapping);
    if (!concrete || this.harness.late) return { obstacle: concrete ? "time" : "too few keys" };
    return yield* this.expander.build(concrete, receiver);
  }
}
