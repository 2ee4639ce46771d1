import type { Rule, State, StepTaken } from "../../spec/rule.ts";
import { type Failure, type Found, kindOf } from "../failure.ts";
import type { Slots } from "../keys/key-type.ts";
import { isClone } from "../operations/lifecycle.ts";
import type { Harness } from "../run/harness.ts";
import { callsFromScratch } from "../run/send-ahead.ts";
import { Session } from "../run/session.ts";
import { count, emptyTally, situationsOf, type Tally } from "../run/tally.ts";
import type { Task } from "../task.ts";
import type { Step, Trace } from "../trace.ts";
import { withQueriesNeeded } from "./ask.ts";
import { Checkpoint } from "./checkpoint.ts";
import { KeyMapping, slotsFor } from "./key-mapping.ts";
import type { SearchOptions } from "./method.ts";
import { Moves } from "./moves.ts";
import { type ConcretePath, Paths } from "./path.ts";
import type { Places } from "./places.ts";
import { stepsAfterClone } from "./random-steps.ts";
import type { StateHash } from "./state-hash.ts";
import { StateReader } from "./state-reader.ts";

/** Why a state could not be expanded as the options say. */
export type Obstacle = "time" | "too few keys" | "too many moves" | "hidden state" | "disturbed";

export type Halt =
  | { readonly found: Found }
  | { readonly reached: Trace }
  | { readonly obstacle: Obstacle }
  /** The search must start again, with this query among its moves. */
  | { readonly changingQuery: string };

/** Receives the states one move on. `hash` holds the hash of the one in hand. */
export interface Successors {
  /** Whether this state's rules are known to hold, and it need not be reported. */
  knows(hash: StateHash): boolean;
  /** Without a hash, the state merges with no other. */
  add(step: Step, concrete: ConcretePath, hash: StateHash | undefined): void;
}

/** The state in hand. */
interface Visit {
  readonly base: Session;
  readonly concrete: ConcretePath;
  readonly successors: Successors;
  readonly checkpoint?: Checkpoint;
  /** Whether it is one of the sample that is looked at closely. */
  readonly isSampled: boolean;
}

const MOST_MOVES_FROM_A_STATE = 100_000;

/**
 * Most transitions lead to a known state, and need no snapshot. Situations are counted, and the tree is compared after
 * each single query, only in the first so many states and in one of every few after them.
 */
const [STATES_SAMPLED_AT_FIRST, SAMPLE_PERIOD] = [1024, 32];
/** Without a checkpoint such a comparison costs more, and is made in fewer. */
const STATES_COMPARED_BY_HASH = 32;

/** A number for a state that is outside the search, and is to be looked at as those of the sample are. */
export const SAMPLED = STATES_SAMPLED_AT_FIRST;

/** Disposes of a session's trees, once it has come to this. */
function* closed(session: Session, halt: Halt | undefined): Task<Halt | undefined> {
  const found = yield* session.close(halt && "found" in halt ? halt.found : undefined);
  return found ? { found } : halt;
}

/** Tries every move and query of one state. */
export class Expander {
  readonly paths: Paths;
  readonly slots: Slots;
  readonly mapping: KeyMapping;
  readonly reader: StateReader;
  /** `steps` counts transitions, and `snapshots` those whose situations were counted. */
  tally: Tally = emptyTally();
  /** The shortest failure that was met further on than one move, by going back to a deleted key. */
  ahead: Found | undefined;
  /** Of the latest state: its hash, and a hash of its successors' in order. All 0 if it merges with none. */
  readonly own = new Uint32Array(3);

  private readonly harness: Harness;
  private readonly options: SearchOptions;
  private readonly moves: Moves;
  private readonly stepRules: readonly Rule[];
  private readonly observesEveryMove: boolean;

  constructor(harness: Harness, options: SearchOptions) {
    const { description } = harness;
    this.harness = harness;
    this.options = options;
    this.paths = new Paths(description, options);
    this.moves = new Moves(harness, options, this.paths);
    this.slots = slotsFor(description, options.bounds);
    this.mapping = new KeyMapping(this.slots);
    this.reader = new StateReader(description, options, this.slots.capacity);
    this.stepRules = harness.rules.filter((rule) => rule.overStep);
    this.observesEveryMove =
      options.identity !== "object graph" ||
      this.stepRules.length > 0 ||
      description.reference !== undefined ||
      (options.countsSituations && (options.reach ?? harness.subject.situations) !== undefined);
  }

  /** `number` is the state's place in the order of the search. */
  *expand(concrete: ConcretePath, successors: Successors, number: number): Task<Halt | undefined> {
    const base = new Session(this.harness, this.options.bounds.config);
    return yield* closed(base, yield* this.expandFrom(base, concrete, successors, number));
  }

  /** Makes the move of a path that is one `build`. */
  *build(concrete: ConcretePath, successors: Successors): Task<Halt | undefined> {
    const base = new Session(this.harness, this.options.bounds.config);
    const visit = { base, concrete, successors, isSampled: true };
    return yield* closed(base, yield* this.follow(visit, base, concrete.steps[0] as Step));
  }

  private *expandFrom(
    base: Session,
    concrete: ConcretePath,
    successors: Successors,
    number: number,
  ): Task<Halt | undefined> {
    const { harness, options, reader } = this;
    const failure =
      concrete.steps.length === 0
        ? yield* base.begin()
        : ((yield* base.retrace(concrete.steps)) ?? (yield* base.observe(undefined)));
    if (failure) return { found: base.found(failure) };
    const merges = reader.merges(base);
    if (merges) this.read(base, concrete);
    if (reader.unreadable) return { obstacle: "hidden state" };
    this.own.set(merges ? [reader.hash.high, reader.hash.low, 0] : [0, 0, 0]);
    const places = this.moves.placesOf(concrete, (slot) => !merges || reader.hash.met(slot));
    const roots = base.pairs.flatMap(({ tree, cursors }) => [tree, ...cursors.values()]);
    const checkpoint = options.branching === "restore" ? new Checkpoint(roots) : undefined;
    const isSampled = number < STATES_SAMPLED_AT_FIRST || number % SAMPLE_PERIOD === 0;
    const visit: Visit = { base, concrete, successors, checkpoint, isSampled };

    if (harness.sendAhead) {
      const path = callsFromScratch(base.history.steps);
      const onTwins = [...this.moves.changes(places, base)].flatMap((step) => [
        ...path,
        step,
        ...this.sequelOf(visit, step),
      ]);
      harness.sendAhead(base.history.config, onTwins);
    }
    let moveCount = 0;
    for (const step of this.moves.changes(places, base)) {
      if (++moveCount > MOST_MOVES_FROM_A_STATE) return { obstacle: "too many moves" };
      const halt = yield* checkpoint && !isClone(step)
        ? this.moveInPlace(visit, checkpoint, step)
        : this.moveOnTwin(visit, step);
      if (halt) return halt;
      // A twin is another graph, so the state's own is read anew.
      if (checkpoint && merges && isClone(step)) this.read(base, concrete);
      if (harness.late) return { obstacle: "time" };
      if (!checkpoint || moveCount % 32 === 0) yield;
    }

    const comparesEach = checkpoint ? isSampled : merges && number < STATES_COMPARED_BY_HASH && !harness.pipe;
    const halt = yield* this.askQueries(visit, places, comparesEach);
    // A key that is not in the graph may be lost, so this is asked only once the tree has answered for it.
    const isElsewhere = !halt && isSampled && options.identity === "object graph" && harness.known.size === 0;
    return isElsewhere && !reader.graphShowsKeys(base, concrete) ? { obstacle: "hidden state" } : halt;
  }

  private *moveInPlace(visit: Visit, checkpoint: Checkpoint, step: Step): Task<Halt | undefined> {
    const halt = yield* this.follow(visit, visit.base.fork(), step, checkpoint);
    return checkpoint.restore() ? halt : { obstacle: "disturbed" };
  }

  private *moveOnTwin(visit: Visit, step: Step): Task<Halt | undefined> {
    const twin = yield* visit.base.twin();
    if (!twin) return { obstacle: "disturbed" };
    const halt = yield* this.follow(visit, twin, step);
    const sequel = halt ? [] : this.sequelOf(visit, step);
    let failure: Failure | undefined;
    for (const next of sequel) failure ??= yield* twin.step(next);
    const isShorter = twin.history.steps.length < (this.ahead?.trace.steps.length ?? Infinity);
    if (failure && isShorter && this.harness.known.size === 0) this.ahead = twin.found(failure);
    return yield* closed(twin, halt);
  }

  /** Where state is unread, a deleted key may linger unseen. The next state does not know of it, so it is tried here. */
  private sequelOf({ base, concrete }: Visit, step: Step): Step[] {
    const { unread, identity, bounds, remembersKeys } = this.options;
    if (unread.length === 0 || identity === "sequence" || remembersKeys) return [];
    const stepsLeft = (bounds.maxSteps ?? Infinity) - concrete.steps.length - 1;
    return base.pairs.length > 1 ? [] : this.moves.afterDelete(step, base, concrete).slice(0, stepsLeft);
  }

  /** Makes one move, checks where it leads, and reports that state if it is new and within the bounds. */
  private *follow(
    { concrete, successors, isSampled }: Visit,
    branch: Session,
    step: Step,
    checkpoint?: Checkpoint,
  ): Task<Halt | undefined> {
    const { harness, tally, reader, options } = this;
    const { hash } = reader;
    const isObserved = this.observesEveryMove || (isSampled && options.countsSituations);
    tally.steps++;
    let failure: Failure | undefined = yield* branch.apply(step);
    if (isObserved) failure ??= yield* branch.observe(step);
    const merges = !failure && reader.merges(branch);
    if (merges) this.read(branch, concrete, checkpoint?.changedObjects());
    if (reader.unreadable) return { obstacle: "hidden state" };
    const known = merges && successors.knows(hash);
    if (!isObserved && !known) {
      failure ??= yield* branch.observe(step);
      checkpoint?.forgetChanges();
    }
    failure ??= branch.check(step, known ? this.stepRules : harness.rules, tally.rules);
    if (failure) return harness.known.has(kindOf(failure)) ? undefined : { found: branch.found(failure) };

    if (merges) this.own[2] = Math.imul((this.own[2] as number) ^ hash.low, 0x9e3779b1) + 1;
    const state = branch.states[0];
    if (state && state.tree.height > tally.maxHeight) tally.maxHeight = state.tree.height;
    if (isObserved) tally.snapshots++;
    if (!this.isWithinBounds(branch)) return undefined;
    if (isObserved && state?.step && options.countsSituations) {
      situationsOf(harness, state as State & { step: StepTaken }, (name) => count(tally.situations, name));
      if (options.reach && tally.situations[options.reach]) return { reached: branch.history };
    }
    if (!known) successors.add(step, concrete, merges ? hash : undefined);
    return undefined;
  }

  /** Queries are all asked of the one tree, which is sound only while none of them changes it. */
  private *askQueries(visit: Visit, places: Places, comparesEach: boolean): Task<Halt | undefined> {
    const { base, checkpoint, isSampled } = visit;
    const asked: Step[][] = [];
    for (const queries of this.moves.queries.of(places, base.pairs)) {
      yield;
      asked.push(queries);
      if (!this.harness.table.isQuery(queries[0] as Step)) {
        this.tally.steps += queries.length;
        if (isSampled || this.observesEveryMove) this.tally.snapshots += queries.length;
      }
      for (const some of comparesEach ? queries.map((query) => [query]) : [queries]) {
        const failure = yield* base.ask(some);
        if (failure) return { found: yield* withQueriesNeeded(base, base.found(failure), asked.flat()) };
        const changed = checkpoint?.changedObjects();
        if (changed?.length === 0 || !this.reader.merges(base)) continue;
        const thrown = this.reader.needsSnapshot && (yield* base.observe(undefined));
        if (!thrown) this.read(base, visit.concrete, changed);
        if (thrown || !this.isOwn()) return { changingQuery: (some[0] as Step).name };
      }
    }
    return undefined;
  }

  private read(session: Session, concrete: ConcretePath, changed?: readonly object[]): void {
    const counts = session.pairs.length > 1 && this.options.bounds.maxStepsAfterClone !== undefined;
    this.reader.read(session, concrete, counts ? stepsAfterClone(session.history.steps) : 0, changed);
  }

  private isOwn(): boolean {
    const { high, low } = this.reader.hash;
    return this.own[0] === high >>> 0 && this.own[1] === low >>> 0;
  }

  private isWithinBounds({ pairs, history }: Session): boolean {
    const { maxKeys = Infinity, maxStepsAfterClone = Infinity } = this.options.bounds;
    for (const { oracle } of pairs) if (oracle.size > maxKeys) return false;
    return pairs.length === 1 || stepsAfterClone(history.steps) < maxStepsAfterClone;
  }
}
