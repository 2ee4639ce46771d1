import { setImmediate } from "node:timers/promises";
import { OracleTree } from "../../oracle/oracle-tree.ts";
import type { Config, Entry, Routing, Tree } from "../../spec/contract.ts";
import { answer } from "../../spec/ordered-map.ts";
import type { Rule, State, StepTaken } from "../../spec/rule.ts";
import { type Failure, type Found, kindOf } from "../failure.ts";
import { keyTypes } from "../keys/key-types.ts";
import { copyOf } from "../operations/arguments.ts";
import { encodedArguments } from "../operations/encoded-keys.ts";
import {
  build,
  CREATE,
  createAnother,
  isBuild,
  isClone,
  isCreate,
  isStart,
} from "../operations/lifecycle.ts";
import type { Operation } from "../operations/operation.ts";
import { changesEntries, isOffered } from "../operations/operation.ts";
import { sizesUnder } from "../subject/description.ts";
import type { Sizes } from "../subject/sizes.ts";
import { settle, type Task } from "../task.ts";
import type { Step } from "../trace.ts";
import { UsageError } from "../usage-error.ts";
import { withEveryChangeChecked } from "./check-policy.ts";
import { firstViolation } from "./check-rules.ts";
import { FaultInjector } from "./faults.ts";
import type { Harness, History } from "./harness.ts";
import {
  isPending,
  judgeCall,
  judgeOversize,
  judgeUnderFaults,
  mustRefuse,
  type Pair,
  thrown,
} from "./judge.ts";
import { suitsTrees, treesNamed, unmetPrecondition } from "./preconditions.ts";
import { callsFromScratch, sendPlainSteps } from "./send-ahead.ts";
import { takeSnapshot } from "./take-snapshot.ts";
import { type Tally, tallyStep } from "./tally.ts";

type StepOutcome = Task<Failure | undefined>;

/**
 * The one runner. It applies steps to a subject and the oracle, takes snapshots and checks rules.
 * `step` does all three; the explorer calls the parts, since it need not recheck what it has seen.
 */
export class Session {
  readonly history: History;
  /** The first tree, then its clones. Empty until a tree is started. */
  pairs: Pair[] = [];
  /** For each tree, what the rules see of it, if the latest observation took it in. */
  states: (State | undefined)[] = [];
  tally: Tally | undefined;
  /** A tree that a step was not about is observed after one step in so many. Harm from another tree stays to be seen. */
  bystanderPeriod = 1;
  /** The trace is a user's, so a step that is not allowed is an error. Otherwise it is left out. */
  isStrict = false;

  private readonly harness: Harness;
  private config: Config;
  private sizes: Sizes;
  private readonly faults: FaultInjector;
  /** The size of the tree that the latest step was about, before that step. */
  private entriesBefore = 0;
  private observations = 0;

  constructor(
    harness: Harness,
    config: Config,
    origin?: Session,
    steps = origin?.history.steps.slice() ?? [],
  ) {
    this.harness = harness;
    this.config = config;
    this.sizes = origin?.sizes ?? sizesUnder(harness.description, config);
    this.faults = origin?.faults ?? new FaultInjector();
    this.history = { config, steps };
  }

  /** Runs steps until one fails, or the harness is late. With none at all, it checks the empty tree. */
  *run(given: readonly Step[]): Task<Found | undefined> {
    const { harness } = this;
    const steps = harness.description.reference ? withEveryChangeChecked(harness.table, given) : given;
    harness.planning(this.history, steps);
    let failure = steps.length === 0 ? yield* this.begin() : undefined;
    for (let i = 0, lastSent = -1; i < steps.length && !failure && !harness.late; i++) {
      const step = steps[i] as Step;
      if (this.pairs.length === 0 && !isStart(step)) failure = yield* this.begin(step.unchecked);
      if (harness.sendAhead && i > lastSent)
        lastSent = i + sendPlainSteps(harness, this.config, this.pairs, steps, i);
      if (!failure && !this.allows(step)) continue;
      failure ??= yield* this.step(step);
      if (
        failure &&
        this.harness.table.isQuery(step) &&
        failure.rule === answer.id &&
        harness.known.has(kindOf(failure))
      ) {
        failure = undefined;
      }
      yield;
    }
    // A subject that ends the process from a callback must get its turn while this trace is in the journal.
    if (harness.journal) yield setImmediate();
    return failure && this.found(failure);
  }

  /** Disposes of the trees. Returns what was `found` before, or else the failure of a `dispose` that threw. */
  *close(found?: Found): Task<Found | undefined> {
    const { harness, history } = this;
    if (harness.openTrees.isEmpty) return found;
    harness.closing = { found };
    harness.entering(history, undefined);
    const threw = yield* harness.openTrees.dispose(this.pairs.map(({ tree }) => tree));
    harness.closing = undefined;
    return found ?? (threw && this.found(thrown(history.steps.at(-1) ?? CREATE, threw.error, "dispose()")));
  }

  /** Whether the step's preconditions hold now. */
  allows(step: Step): boolean {
    const operation = this.harness.table.of(step);
    if (!operation.statePrecondition && !operation.isCustom) return true;
    const unmet = unmetPrecondition(operation, step, this.pairs);
    if (unmet && this.isStrict) {
      const { name } = this.harness.description;
      throw new UsageError(
        `the trace does not suit ${name}: step ${this.history.steps.length + 1} (${step.name}): ${unmet}`,
      );
    }
    return !unmet && (this.isStrict || suitsTrees(operation, step, this.pairs));
  }

  found(failure: Failure): Found {
    return { trace: { config: this.history.config, steps: this.history.steps.slice() }, failure };
  }

  /** Creates the empty tree, unless there is a tree already. It is checked if the first step is to be. */
  *begin(unchecked = false): StepOutcome {
    if (this.pairs.length > 0) return undefined;
    this.harness.sendAhead?.(this.config, [{ ...CREATE, unchecked }]);
    const failure = yield* this.create();
    if (failure || unchecked) return failure;
    return (yield* this.observe(CREATE)) ?? this.check(CREATE, this.harness.rules);
  }

  *step(step: Step): StepOutcome {
    let failure = yield* this.apply(step);
    if (step.unchecked) this.forget(step);
    else {
      const only = ++this.observations % this.bystanderPeriod === 0 ? undefined : (step.tree ?? 0);
      failure ??= (yield* this.observe(step, only)) ?? this.check(step, this.harness.rules);
    }
    if (this.tally) {
      const tree = step.tree ?? 0;
      const isRefused = mustRefuse(this.harness, this.sizes, step);
      const entries = this.pairs[tree]?.oracle.size ?? 0;
      tallyStep(this.tally, this.harness, {
        step,
        isRefused,
        entries,
        state: this.states[tree],
        passed: !failure,
      });
    }
    return failure;
  }

  *create(): StepOutcome {
    this.harness.entering(this.history, undefined);
    return yield* this.adoptEmpty(CREATE);
  }

  /** Makes the call and judges its answer. */
  *apply(step: Step): StepOutcome {
    const undisposed = isCreate(step) && (yield* this.close());
    if (undisposed) return undisposed.failure;
    this.harness.entering(this.history, step);
    this.history.steps.push(step);
    if (isCreate(step)) return this.restart(step.args[0] as Config);
    if (isBuild(step)) {
      const { encoding } = keyTypes[this.harness.description.keys];
      const [entries] = encoding ? encodedArguments(build, step.args, encoding.toSubject) : copyOf(step.args);
      const make = (): unknown =>
        this.harness.subject.build?.(this.config, entries as Entry[], this.faults.point);
      return yield* this.adopt(step, this.newOracle(step.args[0] as Entry[]), make);
    }
    if (step.name === createAnother.name) return yield* this.adoptEmpty(step);
    const pair = this.pairs[step.tree ?? 0] as Pair;
    const operation = this.harness.operationOf(step);
    this.entriesBefore = pair.oracle.size;
    // A built tree or a clone may offer less than a created one.
    if (!isOffered(pair.tree, operation)) return undefined;
    if (isClone(step))
      return yield* this.adopt(step, pair.oracle.clone(), () => operation.run(pair.tree, [], pair));
    const isRefused = mustRefuse(this.harness, this.sizes, step);
    const judged = isRefused
      ? judgeOversize(pair, step, this.harness)
      : step.fault
        ? judgeUnderFaults(pair, step, this.harness, this.faults)
        : judgeCall(pair, step, operation);
    const failure = isPending(judged) ? yield* judged : judged;
    if (changesEntries(operation)) this.afterWrite(operation, step);
    return failure;
  }

  /** Judges queries, and leaves each out of the history unless it fails. */
  *ask(queries: readonly Step[]): StepOutcome {
    this.harness.sendAhead?.(this.config, queries);
    let operation: Operation | undefined;
    for (let i = 0; i < queries.length; i++) {
      const query = queries[i] as Step;
      const pair = this.pairs[query.tree ?? 0] as Pair;
      if (query.name !== operation?.name || query.tree !== queries[i - 1]?.tree) {
        const next = this.harness.operationOf(query);
        operation = isOffered(pair.tree, next) ? next : undefined;
      }
      if (!operation) continue;
      this.harness.entering(this.history, query);
      const judged = judgeCall(pair, query, operation);
      const failure = isPending(judged) ? yield* judged : judged;
      if (i % 64 === 63) yield;
      if (!failure || this.harness.known.has(kindOf(failure))) continue;
      this.history.steps.push(query);
      return failure;
    }
    return undefined;
  }

  /** Starts a tree and takes steps that are known to lead to a good state, with no snapshots. */
  *retrace(steps: readonly Step[]): StepOutcome {
    this.harness.sendAhead?.(this.config, callsFromScratch(steps));
    let failure = isBuild(steps[0]) ? undefined : yield* this.create();
    for (let i = 0; i < steps.length && !failure; i++) failure = yield* this.apply(steps[i] as Step);
    return failure;
  }

  /** A session that has come here again from the start. */
  *twin(steps: readonly Step[] = this.history.steps): Task<Session | undefined> {
    const twin = new Session(this.harness, this.config, this, []);
    if (yield* twin.retrace(steps)) {
      yield* twin.close();
      return undefined;
    }
    for (const [i, pair] of twin.pairs.entries()) pair.view = this.pairs[i]?.view;
    return twin;
  }

  /** Takes a snapshot of every tree, since a step on one can damage another; or of only one. */
  *observe(step: Step | undefined, only?: number): StepOutcome {
    for (let i = 0; i < this.pairs.length; i++) {
      const pair = this.pairs[i] as Pair;
      this.states[i] = undefined;
      // A new clone is looked at, whichever tree it came from.
      if (!pair.tree.snapshot || (i !== (only ?? i) && pair.view)) continue;
      const taken = step && i === (step.tree ?? 0) ? this.taken(step, pair) : undefined;
      const { view: before, oracle } = pair;
      const failure = yield* takeSnapshot(
        pair,
        this.harness.description.routing as Routing,
        step ?? CREATE,
        i,
      );
      if (pair.view && pair.view !== before) {
        const { contents: entries, isUncommitted: uncommitted } = oracle;
        this.states[i] = { config: this.config, tree: pair.view, entries, step: taken, uncommitted };
      }
      if (failure) return failure;
    }
    return undefined;
  }

  check(step: Step, rules: readonly Rule[], applied = this.tally?.rules): Failure | undefined {
    for (let i = 0; i < this.states.length; i++) {
      const state = this.states[i];
      const failure = state && firstViolation(rules, state, step.name, this.harness.known, applied);
      if (failure)
        return i === 0 ? failure : { ...failure, tree: i, message: `in clone ${i}, ${failure.message}` };
    }
    return undefined;
  }

  /** A session that goes on from here on the same trees, with copies of their oracles. It is not closed. */
  fork(): Session {
    const fork = new Session(this.harness, this.config, this);
    for (const { tree, oracle, view, cursors } of this.pairs)
      fork.pairs.push({ tree, oracle: oracle.copy(), view, cursors: new Map(cursors), trees: fork.pairs });
    return fork;
  }

  private *adopt(step: Step, oracle: OracleTree, make: () => unknown): StepOutcome {
    try {
      const tree = (yield* settle(make())) as Tree;
      if (typeof tree?.get !== "function") throw new TypeError("it returned no tree");
      this.harness.openTrees.add(this.harness.subject, tree);
      this.pairs.push({ tree, oracle, view: undefined, cursors: new Map(), trees: this.pairs });
      return undefined;
    } catch (error) {
      return thrown(step, error);
    }
  }

  private adoptEmpty(step: Step): StepOutcome {
    return this.adopt(step, this.newOracle([]), () =>
      this.harness.subject.create?.(this.config, this.faults.point),
    );
  }

  private newOracle(entries: readonly Entry[]): OracleTree {
    return new OracleTree(entries, this.harness.subject.oracleState?.(this.config));
  }

  private afterWrite(operation: Operation, step: Step): void {
    for (const [i, tree] of treesNamed(operation, step).entries()) {
      const pair = this.pairs[tree] as Pair;
      pair.oracle.afterWrite(this.harness.description.hasStableCursors);
      // A second tree may have changed too, and its snapshot is not the one before its own next step.
      if (i > 0) pair.view = undefined;
    }
  }

  private restart(config: Config): undefined {
    this.config = config;
    this.sizes = sizesUnder(this.harness.description, config);
    this.pairs = [];
    this.states = [];
  }

  /** A snapshot from before an unobserved change must not pass for the one before the next step. */
  private forget(step: Step): void {
    const pair = this.pairs[step.tree ?? 0];
    if (pair && !this.harness.table.isQuery(step)) pair.view = undefined;
  }

  private taken({ name, args }: Step, pair: Pair): StepTaken | undefined {
    return (
      pair.view && { name, args, before: pair.view, entriesAdded: pair.oracle.size - this.entriesBefore }
    );
  }
}
