import type { Rule, State, StepTaken } from "../../spec/rule.ts";
import { type Failure, type Found, kindOf } from "../failure.ts";
import type { Slots, Spelling } from "../keys/key-type.ts";
import { isClone } from "../operations/lifecycle.ts";
import type { Harness } from "../run/harness.ts";
import type { Pair } from "../run/judge.ts";
import { Session } from "../run/session.ts";
import { count, emptyTally, situationsOf, type Tally } from "../run/tally.ts";
import { keyTypeUnder, sizesUnder } from "../subject/description.ts";
import type { Task } from "../task.ts";
import type { Step } from "../trace.ts";
import type { Bounds, Method } from "./bounds.ts";
import { KeyMapping } from "./key-mapping.ts";
import { Moves } from "./moves.ts";
import { hashTrees } from "./object-graph.ts";
import { type ConcretePath, Paths } from "./path.ts";
import { hashSnapshot } from "./snapshot-state.ts";
import { StateHash } from "./state-hash.ts";

/** What a search asks of each worker. */
export interface SearchOptions extends Method {
  readonly bounds: Bounds;
  readonly countsSituations: boolean;
  /** Stop at the first step in this situation. */
  readonly reach?: string;
}

/** Why a state could not be expanded as the options says. */
export type Obstacle = "time" | "too few keys" | "too many moves" | "hidden state" | "disturbed";

export type Halt =
  { readonly found: Found } | { readonly reached: Found["trace"] } | { readonly obstacle: Obstacle };

/** Receives the states one move on. `hash` holds the hash of the one in hand. */
export interface Successors {
  /** Whether this state's rules are known to hold, and it need not be reported. */
  knows(hash: StateHash): boolean;
  /** Without a hash, the state merges with no other. */
  add(step: Step, concrete: ConcretePath, hash: StateHash | undefined): void;
}

const MOST_MOVES_FROM_A_STATE = 100_000;

/** Disposes of a session's trees, once it has come to this. */
export function* closed(session: Session, halt: Halt | undefined): Task<Halt | undefined> {
  const found = yield* session.close(halt && "found" in halt ? halt.found : undefined);
  return found ? { found } : halt;
}

/** Tries every move and query of one state. */
export class Expander {
  readonly paths: Paths;
  readonly slots: Slots;
  readonly mapping: KeyMapping;
  readonly hash: StateHash;
  tally: Tally = emptyTally();
  /** Of the latest state: its hash, and a hash of its successors' in order. All 0 if it merges with none. */
  readonly own = new Uint32Array(3);

  private readonly harness: Harness;
  private readonly options: SearchOptions;
  private readonly moves: Moves;
  private readonly stepRules: readonly Rule[];

  constructor(harness: Harness, options: SearchOptions) {
    const { description } = harness;
    const { bounds, identity } = options;
    this.harness = harness;
    this.options = options;
    this.paths = new Paths(description, bounds);
    this.moves = new Moves(description, bounds, sizesUnder(description, bounds.config), this.paths);
    this.slots = keyTypeUnder(description, bounds.config).slots({
      shortestKeyBytes: bounds.entrySizes[0]?.[0] ?? 1,
      valuesApart: identity === "object graph",
    });
    this.mapping = this.mappingWith(this.slots.plain);
    this.hash = new StateHash(this.mapping);
    this.stepRules = harness.rules.filter((rule) => rule.overStep);
  }

  mappingWith(spelling: Spelling): KeyMapping {
    return new KeyMapping(this.slots, this.options.identity === "object graph", spelling);
  }

  *expand(concrete: ConcretePath, successors: Successors): Task<Halt | undefined> {
    const base = new Session(this.harness, this.options.bounds.config);
    return yield* closed(base, yield* this.expandFrom(base, concrete, successors));
  }

  private *expandFrom(base: Session, concrete: ConcretePath, successors: Successors): Task<Halt | undefined> {
    const { bounds } = this.options;
    const isStart = concrete.steps.length === 0;
    const failure = isStart
      ? yield* base.begin()
      : ((yield* base.retrace(concrete.steps)) ?? (yield* base.observe(undefined)));
    if (failure) return { found: base.found(failure) };
    const merges = this.merges(base);
    if (merges && !this.readState(base, concrete)) return { obstacle: "hidden state" };
    this.own.set(merges ? [this.hash.high, this.hash.low, 0] : [0, 0, 0]);
    const places = this.moves.placesOf(concrete, (slot) => !merges || this.hash.met(slot));

    if (this.harness.sendAhead) base.foreseeTwins(this.moves.changes(places, base.pairs, false));
    let moveCount = 0;
    for (const step of this.moves.changes(places, base.pairs, base.pairs.length <= (bounds.maxClones ?? 0))) {
      if (++moveCount > MOST_MOVES_FROM_A_STATE) return { obstacle: "too many moves" };
      // A custom operation is promised the object that `create` returned.
      const clones = this.options.branching === "clone" && !this.harness.table.of(step).isCustom;
      const branch = yield* clones ? base.fork() : base.twin();
      if (!branch) return { obstacle: "disturbed" };
      const halt = yield* closed(branch, yield* this.follow(branch, step, concrete, successors));
      if (halt) return halt;
      if (this.harness.late) return { obstacle: "time" };
      yield;
    }

    for (const [tree, { oracle }] of base.pairs.entries()) {
      const wrong = yield* base.ask(this.moves.queries(places, tree, oracle.size));
      if (wrong) return { found: base.found(wrong) };
    }
    if (this.options.branching === "replay") return undefined;
    const intact = !(yield* base.observe(undefined)) && this.readState(base, concrete) && this.isOwn();
    return intact ? undefined : { obstacle: "disturbed" };
  }

  /** Makes one move, checks where it leads, and reports that state if it is new and within the bounds. */
  *follow(
    branch: Session,
    step: Step,
    concrete: ConcretePath,
    successors: Successors,
  ): Task<Halt | undefined> {
    const { harness, tally, hash } = this;
    tally.steps++;
    let failure: Failure | undefined = (yield* branch.apply(step)) ?? (yield* branch.observe(step));
    const merges = !failure && this.merges(branch);
    if (merges && !this.readState(branch, concrete)) return { obstacle: "hidden state" };
    const known = merges && successors.knows(hash);
    failure ??= branch.check(step, known ? this.stepRules : harness.rules, tally.rules);
    if (failure) return harness.known.has(kindOf(failure)) ? undefined : { found: branch.found(failure) };

    if (merges) this.own[2] = Math.imul((this.own[2] as number) ^ hash.low, 0x9e3779b1) + 1;
    const state = branch.states[0];
    if (state && state.tree.height > tally.maxHeight) tally.maxHeight = state.tree.height;
    const isWithin = this.isWithinBounds(branch);
    if (isWithin && state?.step && this.options.countsSituations) {
      situationsOf(harness, state as State & { step: StepTaken }, (name) => count(tally.situations, name));
      if (this.options.reach && tally.situations[this.options.reach]) return { reached: branch.history };
    }
    if (isWithin && !known) successors.add(step, concrete, merges ? hash : undefined);
    return undefined;
  }

  /** A snapshot hides what two trees share; an object graph shows it. */
  private merges({ pairs }: Session): boolean {
    return (
      this.options.identity === "object graph" || (this.options.identity === "snapshot" && pairs.length === 1)
    );
  }

  /** False if the state cannot be read. */
  private readState({ pairs, states }: Session, { mapping }: ConcretePath): boolean {
    const { hash } = this;
    hash.start(mapping);
    if (this.options.identity === "snapshot") {
      hash.oracle((pairs[0] as Pair).oracle.contents);
      hashSnapshot(hash, (states[0] as State).tree);
    } else if (!hashTrees(hash, pairs)) return false;
    hash.finish();
    return true;
  }

  private isOwn(): boolean {
    return this.own[0] === this.hash.high >>> 0 && this.own[1] === this.hash.low >>> 0;
  }

  private isWithinBounds({ pairs, history }: Session): boolean {
    const { maxKeys = Infinity, maxStepsAfterClone = Infinity } = this.options.bounds;
    if (pairs.length === 1) return (pairs[0] as Pair).oracle.size <= maxKeys;
    const stepsAfterClone = history.steps.length - 1 - history.steps.findIndex(isClone);
    return stepsAfterClone < maxStepsAfterClone;
  }
}
