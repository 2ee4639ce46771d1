import type { Rule, State, StepTaken } from "../../spec/rule.ts";
import { type Failure, type Found, kindOf } from "../failure.ts";
import type { Pair } from "../runner/judge.ts";
import type { Rig } from "../runner/rig.ts";
import { Session } from "../runner/session.ts";
import { count, emptyTally, situationsOf, type Tally } from "../runner/tally.ts";
import type { Task } from "../runner/task.ts";
import { sizesUnder } from "../subject/description.ts";
import type { Step } from "../trace.ts";
import type { Bounds, Method } from "./bounds.ts";
import { Fingerprint } from "./fingerprint.ts";
import { type KeyStyle, Lexicon } from "./lexicon.ts";
import { Moves } from "./moves.ts";
import { printTrees } from "./object-graph.ts";
import { Paths, type Scene } from "./path.ts";
import { printSnapshot } from "./snapshot-state.ts";

/** What a search asks of each worker. */
export interface Brief extends Method {
  readonly bounds: Bounds;
  readonly countsSituations: boolean;
  /** Stop at the first step in this situation. */
  readonly reach?: string;
}

/** Why a state could not be expanded as the brief says. */
export type Obstacle = "time" | "too few keys" | "too many moves" | "hidden state" | "disturbed";

export type Halt =
  { readonly found: Found } | { readonly reached: Found["trace"] } | { readonly obstacle: Obstacle };

/** Receives the states one move on. `print` holds the fingerprint of the one in hand. */
export interface Successors {
  /** Whether this state's rules are known to hold, and it need not be reported. */
  knows(print: Fingerprint): boolean;
  /** Without a fingerprint, the state merges with no other. */
  add(step: Step, scene: Scene, print: Fingerprint | undefined): void;
}

const MOST_MOVES_FROM_A_STATE = 100_000;

/** Tries every move and query of one state. */
export class Expander {
  readonly paths: Paths;
  readonly style: KeyStyle;
  readonly lexicon: Lexicon;
  readonly print: Fingerprint;
  tally: Tally = emptyTally();
  /** Of the latest state: its fingerprint, and a hash of its successors' in order. All 0 if it merges with none. */
  readonly own = new Uint32Array(3);

  private readonly rig: Rig;
  private readonly brief: Brief;
  private readonly moves: Moves;
  private readonly stepRules: readonly Rule[];

  constructor(rig: Rig, brief: Brief) {
    const { description } = rig;
    const { bounds, identity } = brief;
    this.rig = rig;
    this.brief = brief;
    this.paths = new Paths(description, bounds);
    this.moves = new Moves(description, bounds, sizesUnder(description, bounds.config), this.paths);
    this.style = {
      kind: description.keys,
      shortestKeyBytes: bounds.entrySizes[0]?.[0] ?? 1,
      valuesApart: identity === "object graph",
    };
    this.lexicon = Lexicon.plain(this.style);
    this.print = new Fingerprint(this.lexicon);
    this.stepRules = rig.rules.filter((rule) => rule.overStep);
  }

  *expand(scene: Scene, successors: Successors): Task<Halt | undefined> {
    const { bounds } = this.brief;
    const base = new Session(this.rig, bounds.config);
    const isStart = scene.steps.length === 0;
    const failure = isStart
      ? yield* base.begin()
      : ((yield* base.retrace(scene.steps)) ?? (yield* base.observe(undefined)));
    if (failure) return { found: base.found(failure) };
    const merges = this.merges(base);
    if (merges && !this.fingerprint(base, scene)) return { obstacle: "hidden state" };
    this.own.set(merges ? [this.print.high, this.print.low, 0] : [0, 0, 0]);
    const places = this.moves.placesOf(scene, (slot) => !merges || this.print.met(slot));

    if (this.rig.sendAhead) base.foreseeTwins(this.moves.changes(places, base.pairs, false));
    let moveCount = 0;
    for (const step of this.moves.changes(places, base.pairs, base.pairs.length <= (bounds.maxClones ?? 0))) {
      if (++moveCount > MOST_MOVES_FROM_A_STATE) return { obstacle: "too many moves" };
      // A custom operation is promised the object that `create` returned.
      const clones =
        this.brief.branching === "clone" && !Object.hasOwn(this.rig.description.operations, step.name);
      const branch = yield* clones ? base.fork() : base.twin();
      if (!branch) return { obstacle: "disturbed" };
      const halt = yield* this.follow(branch, step, scene, successors);
      if (halt) return halt;
      if (this.rig.late) return { obstacle: "time" };
      yield;
    }

    for (const [tree, { oracle }] of base.pairs.entries()) {
      const wrong = yield* base.ask(this.moves.queries(places, tree, oracle.size));
      if (wrong) return { found: base.found(wrong) };
    }
    if (this.brief.branching === "replay") return undefined;
    const intact = !(yield* base.observe(undefined)) && this.fingerprint(base, scene) && this.isOwn();
    return intact ? undefined : { obstacle: "disturbed" };
  }

  /** Makes one move, checks where it leads, and reports that state if it is new and within the bounds. */
  *follow(branch: Session, step: Step, scene: Scene, successors: Successors): Task<Halt | undefined> {
    const { rig, tally, print } = this;
    tally.steps++;
    let failure: Failure | undefined = (yield* branch.apply(step)) ?? (yield* branch.observe(step));
    const merges = !failure && this.merges(branch);
    if (merges && !this.fingerprint(branch, scene)) return { obstacle: "hidden state" };
    const known = merges && successors.knows(print);
    failure ??= branch.check(step, known ? this.stepRules : rig.rules, tally.rules);
    if (failure) return rig.known.has(kindOf(failure)) ? undefined : { found: branch.found(failure) };

    if (merges) this.own[2] = Math.imul((this.own[2] as number) ^ print.low, 0x9e3779b1) + 1;
    const state = branch.states[0];
    if (state && state.tree.height > tally.maxHeight) tally.maxHeight = state.tree.height;
    const isWithin = this.isWithinBounds(branch);
    if (isWithin && state?.step && this.brief.countsSituations) {
      situationsOf(rig, state as State & { step: StepTaken }, (name) => count(tally.situations, name));
      if (this.brief.reach && tally.situations[this.brief.reach]) return { reached: branch.history };
    }
    if (isWithin && !known) successors.add(step, scene, merges ? print : undefined);
    return undefined;
  }

  /** A snapshot hides what two trees share; an object graph shows it. */
  private merges({ pairs }: Session): boolean {
    return (
      this.brief.identity === "object graph" || (this.brief.identity === "snapshot" && pairs.length === 1)
    );
  }

  /** False if the state cannot be read. */
  private fingerprint({ pairs, states }: Session, { lexicon }: Scene): boolean {
    const { print } = this;
    print.start(lexicon);
    if (this.brief.identity === "snapshot") {
      print.oracle((pairs[0] as Pair).oracle.contents);
      printSnapshot(print, (states[0] as State).tree);
    } else if (!printTrees(print, pairs)) return false;
    print.finish();
    return true;
  }

  private isOwn(): boolean {
    return this.own[0] === this.print.high >>> 0 && this.own[1] === this.print.low >>> 0;
  }

  private isWithinBounds({ pairs, history }: Session): boolean {
    const { maxKeys = Infinity, maxStepsAfterClone = Infinity } = this.brief.bounds;
    if (pairs.length === 1) return (pairs[0] as Pair).oracle.size <= maxKeys;
    const stepsAfterClone =
      history.steps.length - 1 - history.steps.findIndex(({ name }) => name === "clone");
    return stepsAfterClone < maxStepsAfterClone;
  }
}
