import { SortedArray } from "../../oracle/sorted-array.ts";
import type { Config, Entry, Key, Routing, Tree } from "../../spec/contract.ts";
import type { Rule, State, StepTaken } from "../../spec/rule.ts";
import { type TreeView, viewTree } from "../../spec/tree-view.ts";
import { type Failure, type Found, kindOf } from "../failure.ts";
import { sizesUnder } from "../subject/description.ts";
import { isOversize, type Sizes } from "../subject/sizes.ts";
import { QUERIES, type Step } from "../trace.ts";
import { copyOf } from "./answers.ts";
import { FaultInjector } from "./faults.ts";
import { firstViolation } from "./inspect.ts";
import { judgeBatch, judgeCall, judgeOversize, judgeUnderFaults, type Pair, thrown } from "./judge.ts";
import type { History, Rig } from "./rig.ts";
import { count, situationsOf, type Tally } from "./tally.ts";
import { isThenable, settle, type Task } from "./task.ts";

type Verdict = Task<Failure | undefined>;

const CREATE: Step = { name: "create", args: [] };
const CLONE: Step = { name: "clone", args: [] };

/**
 * The one runner. It applies steps to a subject and the oracle, takes snapshots and checks rules.
 * `step` does all three; the explorer calls the parts, since it need not recheck what it has seen.
 */
export class Session {
  readonly history: History;
  /** The first tree, then its clones. Empty until a tree is started. */
  pairs: Pair[] = [];
  /** For each tree, what the rules see of its latest snapshot. */
  states: State[] = [];
  tally: Tally | undefined;

  private readonly rig: Rig;
  private config: Config;
  private sizes: Sizes;
  private readonly faults: FaultInjector;
  /** The size of the tree that the latest step was about, before that step. */
  private entriesBefore = 0;

  constructor(rig: Rig, config: Config, origin?: Session) {
    this.rig = rig;
    this.config = config;
    this.sizes = origin?.sizes ?? sizesUnder(rig.description, config);
    this.faults = origin?.faults ?? new FaultInjector();
    this.history = { config, steps: origin ? origin.history.steps.slice() : [] };
  }

  /** Runs steps until one fails. With none at all, it checks the empty tree. */
  *run(steps: readonly Step[]): Task<Found | undefined> {
    for (const [i, step] of steps.entries()) {
      let failure = step.name === "build" || step.name === "create" ? undefined : yield* this.begin();
      if (i % 256 === 1 || steps.length === 1) this.sendAhead(steps, i);
      failure ??= yield* this.step(step);
      if (failure && !(QUERIES.has(step.name) && this.rig.known.has(kindOf(failure))))
        return this.found(failure);
      yield;
    }
    const failure = steps.length === 0 ? yield* this.begin() : undefined;
    return failure && this.found(failure);
  }

  private sendAhead(steps: readonly Step[], from: number): void {
    this.rig.subject.sendAhead?.(steps.slice(from, from + 256));
  }

  found(failure: Failure): Found {
    return { trace: { config: this.history.config, steps: this.history.steps.slice() }, failure };
  }

  /** Creates and checks the empty tree, unless there is a tree already. */
  *begin(): Verdict {
    if (this.pairs.length > 0) return undefined;
    return (yield* this.create()) ?? (yield* this.observe(CREATE)) ?? this.check(CREATE, this.rig.rules);
  }

  *step(step: Step): Verdict {
    const failure =
      (yield* this.apply(step)) ?? (yield* this.observe(step)) ?? this.check(step, this.rig.rules);
    if (this.tally) this.record(step, this.tally, failure === undefined);
    return failure;
  }

  *create(): Verdict {
    this.rig.entering(this.history, undefined);
    return yield* this.adopt(CREATE, new SortedArray(), () =>
      this.rig.subject.create?.(this.config, this.faults.point),
    );
  }

  /** Makes the call and judges its answer. */
  *apply(step: Step): Verdict {
    this.rig.entering(this.history, step);
    this.history.steps.push(step);
    const { name, args } = step;
    if (name === "create") return this.restart(args[0] as Config);
    if (name === "build") {
      const entries = args[0] as Entry[];
      const build = (): unknown =>
        this.rig.subject.build?.(this.config, copyOf(entries) as Entry[], this.faults.point);
      return yield* this.adopt(step, new SortedArray(entries), build);
    }
    const pair = this.pairs[step.tree ?? 0] as Pair;
    const { operations } = this.rig.subject;
    const operation = operations && Object.hasOwn(operations, name) ? operations[name] : undefined;
    this.entriesBefore = pair.oracle.size;
    // A built tree or a clone may offer less than a created one.
    if (!operation && !offers(pair.tree, name)) return undefined;
    if (name === "clone") return yield* this.adopt(step, pair.oracle.clone(), () => pair.tree.clone?.());
    if (name === "set*" || name === "delete*") return yield* judgeBatch(pair, step);
    if (this.rig.description.refusesOversize && (name === "set" || name === "insert")) {
      if (isOversize(this.sizes, args[0] as Key, args[1] as string)) return yield* judgeOversize(pair, step);
    }
    if (step.fault) return yield* judgeUnderFaults(pair, step, operation, this.faults);
    return yield* judgeCall(pair, step, operation);
  }

  /** Judges a query, and leaves it out of the history unless it fails. */
  *ask(query: Step): Verdict {
    const pair = this.pairs[query.tree ?? 0] as Pair;
    if (!offers(pair.tree, query.name)) return undefined;
    this.rig.entering(this.history, query);
    const failure = yield* judgeCall(pair, query);
    if (!failure || this.rig.known.has(kindOf(failure))) return undefined;
    this.history.steps.push(query);
    return failure;
  }

  /** Takes a snapshot of every tree, since a step on one can damage another. */
  *observe(step: Step | undefined): Verdict {
    const { routing } = this.rig.description;
    for (let i = 0; i < this.pairs.length; i++) {
      const pair = this.pairs[i] as Pair;
      if (!pair.tree.snapshot) continue;
      let snapshot: unknown;
      try {
        snapshot = pair.tree.snapshot();
        if (isThenable(snapshot)) snapshot = yield snapshot;
      } catch (error) {
        return thrown({ ...(step ?? CREATE), tree: i }, error, "snapshot()");
      }
      const taken = step && i === (step.tree ?? 0) ? this.taken(step, pair) : undefined;
      pair.view = viewTree(snapshot, routing as Routing);
      this.states[i] = { config: this.config, tree: pair.view, entries: pair.oracle.contents, step: taken };
    }
    return undefined;
  }

  check(step: Step, rules: readonly Rule[]): Failure | undefined {
    for (let i = 0; i < this.states.length; i++) {
      const state = this.states[i];
      const failure = state && firstViolation(rules, state, step.name, this.rig.known, this.tally?.rules);
      if (failure)
        return i === 0 ? failure : { ...failure, tree: i, message: `in clone ${i}, ${failure.message}` };
    }
    return undefined;
  }

  /** A session that goes on from here on a clone of the one tree. */
  *fork(): Task<Session | undefined> {
    const { tree, oracle, view } = this.pairs[0] as Pair;
    this.rig.entering(this.history, CLONE);
    const fork = new Session(this.rig, this.config, this);
    const failure = yield* fork.adopt(CLONE, oracle.clone(), () => tree.clone?.(), view);
    return failure ? undefined : fork;
  }

  private *adopt(step: Step, oracle: SortedArray, make: () => unknown, view?: TreeView): Verdict {
    try {
      const tree = (yield* settle(make())) as Tree;
      if (typeof tree?.get !== "function") throw new TypeError("it returned no tree");
      this.pairs.push({ tree, oracle, view });
      return undefined;
    } catch (error) {
      return thrown(step, error);
    }
  }

  private restart(config: Config): undefined {
    this.config = config;
    this.sizes = sizesUnder(this.rig.description, config);
    this.pairs = [];
    this.states = [];
  }

  private taken({ name, args }: Step, pair: Pair): StepTaken | undefined {
    return (
      pair.view && { name, args, before: pair.view, entriesAdded: pair.oracle.size - this.entriesBefore }
    );
  }

  private record(step: Step, tally: Tally, passed: boolean): void {
    tally.steps++;
    count(tally.operations, step.fault ? `${step.name}!${step.fault}` : step.name);
    tally.maxEntries = Math.max(tally.maxEntries, this.pairs[step.tree ?? 0]?.oracle.size ?? 0);
    const state = this.states[step.tree ?? 0];
    if (!state) return;
    tally.maxHeight = Math.max(tally.maxHeight, state.tree.height);
    if (!passed || !state.step || QUERIES.has(step.name)) return;
    situationsOf(this.rig, state as State & { step: StepTaken }, (name) => count(tally.situations, name));
  }
}

function offers(tree: Tree, name: string): boolean {
  if (name === "set*") return "set" in tree || "insert" in tree;
  return name === "size" ? name in tree : tree[(name === "delete*" ? "delete" : name) as "get"] !== undefined;
}
