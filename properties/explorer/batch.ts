import type { Rig } from "../runner/rig.ts";
import { Session } from "../runner/session.ts";
import { emptyTally, type Tally } from "../runner/tally.ts";
import type { Task } from "../runner/task.ts";
import type { Step } from "../trace.ts";
import { type Brief, Expander, type Halt, type Successors } from "./expander.ts";
import type { Fingerprint } from "./fingerprint.ts";
import { buildMove, type Move } from "./path.ts";

/** States of one level for a worker to expand, or else a range of builds to try from the start. */
export interface Batch {
  /** Tells one search's batches from another's. */
  readonly searchId: number;
  readonly brief: Brief;
  readonly paths: readonly (readonly Move[])[];
  readonly builds?: readonly [from: number, to: number];
  /** False on the last level of a bounded search, whose successors are checked and then dropped. */
  readonly keepsSuccessors: boolean;
}

export interface BatchResult {
  /** Three words for each state that was expanded in full: `Expander.own`. */
  readonly expanded: Uint32Array;
  /** Three words for each successor: its parent's place in the batch, and its fingerprint or two zeros. */
  readonly successors: Uint32Array;
  readonly moves: readonly Move[];
  /** `steps` counts transitions. */
  readonly tally: Tally;
  readonly sawForeignKey: boolean;
  readonly halt: Halt | undefined;
}

const CACHED_STATES = 2 ** 20;

/** A worker's side of one search. It is given its batches in order, so what it has seen, the coordinator has too. */
export class BatchRunner {
  readonly searchId: number;
  private readonly rig: Rig;
  private readonly brief: Brief;
  private readonly expander: Expander;
  /** A later state takes the place of an earlier one, which is then merely checked and reported again. */
  private readonly seen = new Int32Array(2 * CACHED_STATES);

  constructor(rig: Rig, { searchId, brief }: Batch) {
    this.searchId = searchId;
    this.rig = rig;
    this.brief = brief;
    this.expander = new Expander(rig, brief);
  }

  *run({ paths, builds, keepsSuccessors }: Batch): Task<BatchResult> {
    const { expander, seen } = this;
    const expanded: number[] = [];
    const successors: number[] = [];
    const moves: Move[] = [];
    let parent = 0;
    let build: Move | undefined;
    const placeOf = (print: Fingerprint): number => 2 * (print.low & (CACHED_STATES - 1));
    const receiver: Successors = {
      knows: (print) => seen[placeOf(print)] === print.high && seen[placeOf(print) + 1] === print.low,
      add(step, scene, print) {
        if (print) seen.set([print.high, print.low], placeOf(print));
        if (!keepsSuccessors) return;
        successors.push(parent, print?.high ?? 0, print?.low ?? 0);
        moves.push(build ?? expander.paths.moveOf(step, scene.lexicon));
      },
    };

    expander.tally = emptyTally();
    let halt: Halt | undefined;
    for (; parent < paths.length && !halt; parent++) {
      const scene = expander.paths.sceneOf(paths[parent] as Move[], () => expander.lexicon);
      halt = scene ? yield* expander.expand(scene, receiver) : { obstacle: "too few keys" };
      if (!halt) expanded.push(...expander.own);
    }
    for (let n = builds?.[0] ?? 0; n < (builds?.[1] ?? 0) && !halt; n++) {
      build = buildMove(n);
      halt = yield* this.build(build, receiver);
      yield;
    }
    const { tally, print } = expander;
    return {
      expanded: Uint32Array.from(expanded),
      successors: Uint32Array.from(successors),
      moves,
      tally,
      sawForeignKey: print.sawForeignKey,
      halt,
    };
  }

  private *build(move: Move, receiver: Successors): Task<Halt | undefined> {
    const scene = this.expander.paths.sceneOf([move], () => this.expander.lexicon);
    if (!scene || this.rig.late) return { obstacle: scene ? "time" : "too few keys" };
    return yield* this.expander.follow(
      new Session(this.rig, this.brief.bounds.config),
      scene.steps[0] as Step,
      scene,
      receiver,
    );
  }
}
