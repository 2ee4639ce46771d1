import type { Key } from "../../spec/contract.ts";
import { sizeBytes } from "../../spec/keys.ts";
import type { TreeView } from "../../spec/tree-view.ts";
import { keyTypes } from "../keys/key-types.ts";
import type { ArgumentSource } from "../operations/argument-kinds.ts";
import { namesCursor } from "../operations/cursors.ts";
import { buildStep, clone } from "../operations/lifecycle.ts";
import type { Declaration, Operation } from "../operations/operation.ts";
import { changesEntries } from "../operations/operation.ts";
import type { OperationTable } from "../operations/table.ts";
import { tableOf } from "../operations/table.ts";
import { abort } from "../operations/transactions.ts";
import { checkRateOf } from "../run/check-policy.ts";
import type { Pair } from "../run/judge.ts";
import { fits, isInRange } from "../subject/sizes.ts";
import type { Step } from "../trace.ts";
import { EntryMaker } from "./entries.ts";
import { Model } from "./model.ts";
import type { Setting } from "./plan.ts";
import { argumentsFor, type Stretch, scatteredArguments } from "./stretches.ts";

/** Yields steps to be run, and goes on once they have been. So it can look at the tree that they made. */
export type Script = Generator<Step[], void, void>;

/** The live trees, as the steps so far have left them. There are none if the steps are only being written down. */
export type LiveTrees = () => readonly Pair[];

/** The worker must show that it is alive now and then, and a command gets this many steps ahead. */
const STEPS_AT_A_TIME = 2000;

/** Writes legal steps, and keeps a model of each tree in step with them. */
export class StepWriter {
  readonly setting: Setting;
  readonly maker: EntryMaker;
  readonly table: OperationTable;
  readonly adders: readonly Declaration[];
  readonly remover: Declaration | undefined;
  readonly queries: readonly Declaration[];
  /** The changes that neither add one key, nor remove one, nor need a cursor. */
  readonly writes: readonly Declaration[];
  readonly endings: readonly Declaration[];
  readonly hasCursors: boolean;
  /** The share of the steps that may take time in proportion to the tree's size. */
  readonly checkRate: number;
  readonly models: Model[];
  /** The tree that gets the steps. */
  tree = 0;
  private readonly live: LiveTrees;
  private steps: Step[] = [];

  constructor(setting: Setting, live: LiveTrees) {
    const table = tableOf(setting.description);
    this.setting = setting;
    this.live = live;
    this.maker = new EntryMaker(setting);
    this.table = table;
    this.adders = table.withEffect("adds");
    this.remover = table.withEffect("removes")[0];
    this.queries = table.withEffect("reads");
    this.writes = table.withEffect("writes").filter((operation) => !namesCursor(operation));
    this.endings = table.withEffect("ends a transaction");
    this.hasCursors = table.withEffect("uses a cursor").length > 0;
    this.checkRate = checkRateOf(setting.plan.checkPolicy, setting.entries);
    this.models = [new Model(setting.random)];
  }

  get model(): Model {
    return this.models[this.tree] as Model;
  }

  /** The tree's snapshot, if its latest change that was run was checked. */
  get view(): TreeView | undefined {
    return this.live()[this.tree]?.view;
  }

  get isDue(): boolean {
    return this.steps.length >= STEPS_AT_A_TIME;
  }

  /** Has the steps so far run. Only then is it known what the custom operations among them did. */
  *flush(): Script {
    const steps = this.take();
    if (steps.length > 0) yield steps;
    if (steps.some((step) => this.table.of(step).isCustom)) this.catchUp();
  }

  take(): Step[] {
    const { steps } = this;
    this.steps = [];
    return steps;
  }

  /** Makes the models equal to the live trees, but for keys that a custom operation stored and no step may name. */
  catchUp(): void {
    const { description, sizes, random } = this.setting;
    const isLegal = (key: Key): boolean =>
      keyTypes[description.keys].is(key) &&
      isInRange(sizes, key) &&
      fits(sizes, sizeBytes(key), sizes.minValueBytes);
    for (const [i, pair] of this.live().entries()) {
      const oracle = pair.oracle.copy();
      for (const [key] of pair.oracle.contents) if (!isLegal(key)) oracle.delete(key);
      this.models[i] ??= new Model(random);
      this.models[i].oracle = oracle;
    }
  }

  /** Starts the tree from the keys that its model was given. */
  build(): void {
    const { oracle } = this.model;
    this.steps.push(buildStep(oracle.contents.map(([key]) => [key, this.maker.valueFor(key)])));
    oracle.commit();
  }

  add(key: Key): void {
    const { description, sizes, plan, random } = this.setting;
    const { model, maker } = this;
    if (this.adders.length === 0 || (model.size >= sizes.maxEntries && !model.oracle.has(key))) return;
    const refused =
      description.refusesOversize &&
      random.chance((plan.faultRate * this.checkRate) / 2) &&
      maker.oversized(key);
    this.push(random.pick(this.adders), refused || [key, maker.valueFor(key)], !refused);
    if (!refused) model.add(key);
  }

  remove(key: Key): void {
    if (!this.remover) return;
    this.model.remove(key);
    this.push(this.remover, [key], true);
  }

  clone(way: Declaration): void {
    this.on(way === clone ? this.tree : 0, () => this.push(way, []));
    this.models.push(new Model(this.setting.random, way === clone ? this.model.oracle.clone() : undefined));
  }

  /** A step whose arguments name the stretch, if one is given. Its first key is `opening`, if that is given. */
  call(operation: Declaration, stretch?: Stretch, opening?: Key): void {
    const { model, maker, models } = this;
    const { random } = this.setting;
    const source: ArgumentSource = stretch
      ? argumentsFor(stretch, model, maker, models.length, random, opening)
      : scatteredArguments(model, maker, models.length, random);
    const args = operation.args.map((kind) => kind.draw(source));
    this.push(operation, operation.arrange?.(args) ?? args, true);
  }

  /** Some rules hold only after this step, so it is checked more often than others. */
  endTransaction(aborts: boolean, isChecked: boolean): void {
    const fitting = this.endings.filter((ending) => (ending === abort) === aborts);
    const ending = fitting.at(this.setting.random.chance(0.75) ? 0 : -1);
    if (ending && this.push(ending, []) && isChecked) this.setChecked(this.steps.length - 1, true);
  }

  on(tree: number, write: () => void): void {
    const usual = this.tree;
    this.tree = tree;
    write();
    this.tree = usual;
  }

  /** No snapshot is taken after the steps that `write` makes. */
  unchecked(write: () => void): void {
    const start = this.steps.length;
    write();
    for (let i = start; i < this.steps.length; i++) this.setChecked(i, false);
  }

  /** The rules that compare two snapshots need a count of two. */
  checkLastChanges(count: number): void {
    for (let i = this.steps.length - 1, left = count; i >= 0 && left > 0; i--) {
      const { effect } = this.table.of(this.steps[i] as Step);
      if (effect === "reads" || effect === "uses a cursor") continue;
      this.setChecked(i, true);
      left--;
    }
  }

  /** False if the step is not allowed now. The caller tells the model of a key that it adds or removes. */
  push(operation: Declaration, args: readonly unknown[], mayFault = false): boolean {
    const { description, plan, random } = this.setting;
    const { name, effect, isCustom } = operation;
    const { oracle } = this.model;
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
    const fault = faulty ? random.pick(description.faults) : undefined;
    this.steps.push({ name, args, tree: this.tree, fault, unchecked });
    return true;
  }

  private setChecked(index: number, isChecked: boolean): void {
    const step = this.steps[index] as Step;
    if (step.unchecked !== !isChecked) this.steps[index] = { ...step, unchecked: !isChecked };
  }
}
