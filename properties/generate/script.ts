import type { Key } from "../../spec/contract.ts";
import { sumOf } from "../numbers.ts";
import type { ArgumentSource } from "../operations/argument-kinds.ts";
import { get } from "../operations/by-key.ts";
import { namesCursor } from "../operations/cursors.ts";
import { buildStep, clone } from "../operations/lifecycle.ts";
import type { Declaration, Operation } from "../operations/operation.ts";
import { changesEntries } from "../operations/operation.ts";
import type { OperationTable } from "../operations/table.ts";
import { canChange, tableOf } from "../operations/table.ts";
import { abort } from "../operations/transactions.ts";
import { checkRateOf, DENSELY_CHECKED } from "../run/check-policy.ts";
import type { Step } from "../trace.ts";
import type { Call } from "./cursor-steps.ts";
import { stepCursor, walkWhole } from "./cursor-steps.ts";
import { EntryMaker } from "./entries.ts";
import { Model } from "./model.ts";
import type { Phase, Setting } from "./plan.ts";

const MOST_CLONES = 5;
/** A clone that was made wrong shows it in the first changes, and later ones may mend it. */
const WATCHED_AFTER_A_CLONE = 6;
const MOST_CUSTOM_IN_A_ROW = 16;
const MOST_KEYS_AUDITED = 48;
/** While a run makes as many changes as the tree has entries. A commit may take time in proportion to the size. */
const [MOST_HANDLE_STEPS, MOST_TRANSACTIONS] = [300, 60];

/** Writes the steps of one run: growth, then whatever phases the plan has. */
export function scriptFor(setting: Setting): Step[] {
  return new Script(setting).write();
}

/** The weights by which a phase chooses its next step. */
interface Mix {
  readonly adding: number;
  readonly removing: number;
  /** With the weight of new values for stored keys. */
  readonly changing: number;
  readonly others: readonly (readonly [Declaration, weight: number])[];
  readonly total: number;
}

class Script {
  private readonly steps: Step[] = [];
  private readonly setting: Setting;
  private readonly maker: EntryMaker;
  private readonly models: Model[];
  private readonly table: OperationTable;
  private readonly adders: readonly Declaration[];
  private readonly remover: Declaration | undefined;
  private readonly queries: readonly Declaration[];
  private readonly endings: readonly Declaration[];
  private readonly hasCursors: boolean;
  private readonly hasRules: boolean;
  private readonly checkRate: number;
  private tree = 0;
  private changesToWatch = 0;

  constructor(setting: Setting) {
    const { description, random } = setting;
    this.setting = setting;
    this.maker = new EntryMaker(setting);
    this.models = [new Model(random)];
    this.table = tableOf(description);
    this.adders = this.table.withEffect("adds");
    this.remover = this.table.withEffect("removes")[0];
    this.queries = this.table.withEffect("reads");
    this.endings = this.table.withEffect("ends a transaction");
    this.hasCursors = this.table.withEffect("uses a cursor").length > 0;
    this.hasRules = description.rules.some((rule) => rule.structural);
    this.checkRate = checkRateOf(setting.plan.checkPolicy, setting.entries);
  }

  write(): Step[] {
    const { description, plan, entries } = this.setting;
    for (const [i, phase] of plan.phases.entries()) {
      this.maker.enter(phase);
      const built =
        description.builds && (plan.startsBuilt || !description.creates || this.adders.length === 0);
      if (i === 0 && built) this.build(phase, entries);
      else
        this.play(
          i === 0 ? { ...phase, direction: "grow", clonesFirst: false } : phase,
          i === 0 ? entries : undefined,
        );
      for (let tree = 0; tree < this.models.length; tree++) this.audit(tree, MOST_KEYS_AUDITED);
      if (this.endings.length > 0 && this.setting.random.chance(0.7)) {
        this.endTransaction(true);
        this.audit(this.tree, MOST_KEYS_AUDITED);
      }
      if (!canChange(description)) break;
    }
    return this.steps;
  }

  private get model(): Model {
    return this.models[this.tree] as Model;
  }

  private build(phase: Phase, count: number): void {
    // The first runs aim at so few entries that the empty build is among them.
    for (let i = this.setting.random.between(0, 1); i < count; i++)
      this.model.add(this.model.newKey(phase.insertions, this.maker));
    this.steps.push(buildStep(this.model.oracle.contents.map(([key]) => [key, this.maker.valueFor(key)])));
    this.model.oracle.commit();
  }

  private play(phase: Phase, target: number | undefined): void {
    const { plan, entries, random } = this.setting;
    const mix = this.mixOf(phase);
    const resizing = mix.adding + mix.removing;
    const isOver = this.endOf(phase, target);
    if (phase.clonesFirst) this.clone();
    if (phase.customFirst) this.callWrites();
    // Growth can stall, where few keys exist; a count of turns ends it.
    const keepsSize = phase.direction === "churn" || phase.direction === "sweep";
    let turns = keepsSize ? Math.min(entries, 300) + 4 : 2 * entries + 4;
    const sweptFrom = random.between(0, entries);
    while (turns > 0 && mix.total > 0 && !isOver()) {
      if (random.chance((target ? 0.5 : 2) / entries)) this.clone();
      if (plan.clones === "any") this.tree = random.between(0, this.models.length - 1);
      const roll = random.fraction() * mix.total;
      if (roll < mix.changing) {
        this.change(phase, mix, roll, sweptFrom + turns);
        this.auditAfterChange();
        this.useHandles();
      } else this.callOther(random.weighted(mix.others));
      if (roll < resizing || resizing === 0) turns--;
    }
    this.checkLastChanges();
  }

  private mixOf({ direction, against, replacements }: Phase): Mix {
    const canAdd = this.adders.length > 0;
    const adding = canAdd ? { grow: 10, churn: 5, sweep: 5, drain: against }[direction] : 0;
    const removing = this.remover ? { grow: against, churn: 5, sweep: 5, drain: 10 }[direction] : 0;
    const changing = adding + removing + (canAdd ? replacements : 0);
    const others = Object.entries(this.setting.plan.weights)
      .filter(([, weight]) => weight > 0)
      .map(([name, weight]) => [this.table.of({ name }), weight] as const);
    return { adding, removing, changing, others, total: changing + sumOf(others, ([, weight]) => weight) };
  }

  /** Returns a test of whether the tree has reached the size that the phase aims at. */
  private endOf({ direction }: Phase, target: number | undefined): () => boolean {
    const { entries, random, sizes } = this.setting;
    const most = Math.min(sizes.maxEntries, target ?? this.model.size + Math.ceil(entries / 2));
    const least = random.chance(0.6) ? 0 : random.between(0, this.model.size);
    return () =>
      direction === "grow" ? this.model.size >= most : direction === "drain" && this.model.size <= least;
  }

  private change(phase: Phase, { adding, removing }: Mix, roll: number, turn: number): void {
    const sweeps = phase.direction === "sweep" && adding > 0 && removing > 0;
    if (sweeps && roll < adding + removing) this.putBack(turn);
    else if (roll < adding && this.model.size < this.setting.sizes.maxEntries)
      this.add(this.absentKey(phase));
    else if (roll < adding + removing) this.removeAny(phase);
    else this.add(this.model.storedKey("random") ?? this.maker.any());
  }

  private auditAfterChange(): void {
    const { plan, random } = this.setting;
    if (this.changesToWatch-- > 0) this.audit(this.tree, 1);
    else if (random.chance(plan.audits * this.checkRate * (this.hasRules ? 0.3 : 1)))
      this.audit(random.chance(0.5) ? this.tree : random.between(0, this.models.length - 1), 3);
  }

  /** Between changes, moves a cursor or ends the transaction, as often as the plan says. */
  private useHandles(): void {
    const { plan, entries, random } = this.setting;
    if (this.hasCursors && random.chance(plan.cursorRate * Math.min(1, MOST_HANDLE_STEPS / entries)))
      this.follow(
        stepCursor(this.model, this.table, random, () => this.model.probe(this.maker)),
        this.tree,
      );
    const length = Math.max(plan.transactionLength, entries / MOST_TRANSACTIONS);
    if (this.endings.length > 0 && random.chance(1 / length))
      this.endTransaction(random.chance(this.checkRate * length));
  }

  /** Some rules hold only now, so this step is checked more often than others. */
  private endTransaction(isChecked: boolean): void {
    const { plan, random } = this.setting;
    const aborts = random.chance(plan.abortRate);
    const fitting = this.endings.filter((ending) => (ending === abort) === aborts);
    if (fitting.length === 0) return;
    const ending = fitting[random.chance(0.75) ? 0 : fitting.length - 1] as Declaration;
    if (this.push(ending, [], this.tree, false) && isChecked)
      this.steps.push({ ...(this.steps.pop() as Step), unchecked: false });
    if (aborts && random.chance(this.checkRate)) this.audit(this.tree, 3);
  }

  private follow(calls: Iterable<Call>, tree: number): void {
    for (const [operation, ...args] of calls) this.push(operation, args, tree, false);
  }

  /** Anything but a lookup may take time in proportion to the tree's size. */
  private callOther(operation: Declaration): void {
    if (operation === get || this.setting.random.chance(this.checkRate * 4)) this.call(operation, this.tree);
  }

  /** A phase ends checked, and so does the change before, for the rules that compare two snapshots. */
  private checkLastChanges(): void {
    const changes = this.steps.slice(-12).filter((step) => !this.table.isQuery(step));
    for (const step of changes.slice(-2))
      this.steps[this.steps.lastIndexOf(step)] = { ...step, unchecked: false };
  }

  /** Deletes a key and adds it again. A sweep so tries every delete, each separator's too, on a tree that stays full. */
  private putBack(turn: number): void {
    const key = this.model.keyAt(turn % this.model.size) ?? this.maker.any();
    this.remove(key);
    this.add(key);
  }

  private absentKey({ revivals, insertions }: Phase): Key {
    const revived = this.setting.random.chance(revivals) ? this.model.revived() : undefined;
    return revived ?? this.model.newKey(insertions, this.maker);
  }

  private add(key: Key): void {
    const { description, plan, random } = this.setting;
    const refused =
      description.refusesOversize &&
      random.chance((plan.faultRate * this.checkRate) / 2) &&
      this.maker.oversized(key);
    this.push(random.pick(this.adders), refused || [key, this.maker.valueFor(key)], this.tree, !refused);
    if (!refused) this.model.add(key);
  }

  private removeAny({ deletions }: Phase): void {
    if (!this.remover) return;
    const stored = this.setting.random.chance(0.95) ? this.model.storedKey(deletions) : undefined;
    this.remove(stored ?? this.model.probe(this.maker));
  }

  private remove(key: Key): void {
    this.model.remove(key);
    this.push(this.remover as Declaration, [key], this.tree);
  }

  private clone(): void {
    const { plan, random } = this.setting;
    const ways = this.table.withEffect("clones");
    if (plan.clones === "none" || ways.length === 0 || this.models.length > MOST_CLONES) return;
    const way = ways.length > 1 ? random.pick(ways) : (ways[0] as Declaration);
    this.push(way, [], way === clone ? this.tree : 0, false);
    this.models.push(new Model(random, way === clone ? this.model.oracle.clone() : undefined));
    this.changesToWatch = this.setting.entries <= DENSELY_CHECKED ? WATCHED_AFTER_A_CLONE : 0;
    if (plan.clones === "newest") this.tree = this.models.length - 1;
  }

  private callWrites(): void {
    const { entries, random } = this.setting;
    const writes = this.table.withEffect("writes").filter((operation) => !namesCursor(operation));
    if (writes.length === 0) return;
    for (let left = Math.min(entries, MOST_CUSTOM_IN_A_ROW) + 3; left > 0; left--)
      this.call(random.pick(writes), this.tree);
  }

  /** A step with arguments that the model aims. */
  private call(operation: Declaration, tree: number): void {
    const model = this.models[tree] as Model;
    let latest: Key | undefined;
    const source: ArgumentSource = {
      random: this.setting.random,
      entries: model.size,
      trees: this.models.length,
      key: () => (latest = model.probe(this.maker)),
      value: (key = latest) => this.maker.valueFor(key),
    };
    const args = operation.args.map((kind) => kind.draw(source));
    this.push(operation, operation.arrange?.(args) ?? args, tree);
  }

  /** Reads the contents back, and tries each query. */
  private audit(tree: number, mostKeys: number): void {
    const { random } = this.setting;
    const model = this.models[tree] as Model;
    const thorough = mostKeys === MOST_KEYS_AUDITED;
    for (const query of this.queries) {
      for (let times = thorough && query.args.length > 0 ? 3 : 1; times > 0; times--) this.call(query, tree);
    }
    if (thorough && this.hasCursors) this.follow(walkWhole(model, random.chance(0.5)), tree);
    const sought = Array.from({ length: Math.min(model.size, mostKeys) }, (_, rank) =>
      model.size <= mostKeys ? model.keyAt(rank) : model.anyKey(),
    );
    for (const key of sought)
      this.steps.push({ name: get.name, args: [key], tree, fault: undefined, unchecked: true });
  }

  /** False if the step is not allowed now. The caller tells the model of a key that it adds or removes. */
  private push(operation: Declaration, args: readonly unknown[], tree: number, mayFault = true): boolean {
    const { description, plan, random } = this.setting;
    const { name, effect, isCustom } = operation;
    const { oracle } = this.models[tree] as Model;
    if (operation.statePrecondition?.(oracle, args)) return false;
    const isModelled =
      effect === "writes" ? !isCustom : effect === "uses a cursor" || effect === "ends a transaction";
    if (isModelled) (operation as Operation).expect(oracle, args);
    if (changesEntries(operation)) oracle.afterWrite(description.hasStableCursors);
    const isQuery = effect === "reads" || effect === "uses a cursor";
    const faulty =
      mayFault && !isQuery && description.faults.length > 0 && random.chance(plan.faultRate * this.checkRate);
    const unchecked =
      (isQuery && !(plan.observesQueries && random.chance(0.2))) ||
      (this.checkRate < 1 && !random.chance(this.checkRate));
    this.steps.push({
      name,
      args,
      tree,
      fault: faulty ? random.pick(description.faults) : undefined,
      unchecked,
    });
    return true;
  }
}
