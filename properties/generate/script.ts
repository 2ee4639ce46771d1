import type { Key } from "../../spec/contract.ts";
import { sumOf } from "../numbers.ts";
import type { ArgumentSource } from "../operations/argument-kinds.ts";
import { get } from "../operations/by-key.ts";
import { buildStep, clone } from "../operations/lifecycle.ts";
import type { Declaration } from "../operations/operation.ts";
import type { OperationTable } from "../operations/table.ts";
import { canChange, tableOf } from "../operations/table.ts";
import { checkRateOf, DENSELY_CHECKED } from "../run/check-policy.ts";
import type { Step } from "../trace.ts";
import { EntryMaker, type Setting } from "./entries.ts";
import { Model } from "./model.ts";
import type { Phase } from "./plan.ts";

const MOST_CLONES = 5;
/** A clone that was made wrong shows it in the first changes, and later ones may mend it. */
const WATCHED_AFTER_A_CLONE = 6;
const MOST_CUSTOM_IN_A_ROW = 16;
const MOST_KEYS_AUDITED = 48;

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
      this.model.add(this.model.newKey(phase.insertions, this.maker.source));
    this.steps.push(buildStep(this.model.keys.map((key) => [key, this.maker.valueFor(key)])));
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
    const most = Math.min(sizes.maxEntries, target ?? this.model.keys.length + Math.ceil(entries / 2));
    const least = random.chance(0.6) ? 0 : random.between(0, this.model.keys.length);
    return () =>
      direction === "grow"
        ? this.model.keys.length >= most
        : direction === "drain" && this.model.keys.length <= least;
  }

  private change(phase: Phase, { adding, removing }: Mix, roll: number, turn: number): void {
    const sweeps = phase.direction === "sweep" && adding > 0 && removing > 0;
    if (sweeps && roll < adding + removing) this.putBack(turn);
    else if (roll < adding && this.model.keys.length < this.setting.sizes.maxEntries)
      this.add(this.absentKey(phase));
    else if (roll < adding + removing) this.removeAny(phase);
    else this.add(this.model.storedKey("random") ?? this.maker.source.any());
  }

  private auditAfterChange(): void {
    const { plan, random } = this.setting;
    if (this.changesToWatch-- > 0) this.audit(this.tree, 1);
    else if (random.chance(plan.audits * this.checkRate * (this.hasRules ? 0.3 : 1)))
      this.audit(random.chance(0.5) ? this.tree : random.between(0, this.models.length - 1), 3);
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
    const { keys } = this.model;
    const key = keys[turn % keys.length] ?? this.maker.source.any();
    this.remove(key);
    this.add(key);
  }

  private absentKey({ revivals, insertions }: Phase): Key {
    const revived = this.setting.random.chance(revivals) ? this.model.revived() : undefined;
    return revived ?? this.model.newKey(insertions, this.maker.source);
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
    this.remove(stored ?? this.model.probe(this.maker.source));
  }

  private remove(key: Key): void {
    this.push(this.remover as Declaration, [key], this.tree);
    this.model.remove(key);
  }

  private clone(): void {
    const { plan, random } = this.setting;
    if (plan.clones === "none" || !this.table.all.includes(clone) || this.models.length > MOST_CLONES) return;
    this.push(clone, [], this.tree, false);
    this.models.push(new Model(random, this.model.keys));
    this.changesToWatch = this.setting.entries <= DENSELY_CHECKED ? WATCHED_AFTER_A_CLONE : 0;
    if (plan.clones === "newest") this.tree = this.models.length - 1;
  }

  private callWrites(): void {
    const { entries, random } = this.setting;
    const writes = this.table.withEffect("writes");
    if (writes.length === 0) return;
    for (let left = Math.min(entries, MOST_CUSTOM_IN_A_ROW) + 3; left > 0; left--)
      this.call(random.pick(writes), 0);
  }

  /** A step with arguments that the model aims. */
  private call(operation: Declaration, onTree: number): void {
    // A custom operation is promised the object that `create` returned.
    const tree = operation.isCustom ? 0 : onTree;
    const model = this.models[tree] as Model;
    let latest: Key | undefined;
    const source: ArgumentSource = {
      random: this.setting.random,
      entries: model.keys.length,
      key: () => (latest = model.probe(this.maker.source)),
      value: (key = latest) => this.maker.valueFor(key),
    };
    const args = operation.args.map((kind) => kind.draw(source));
    this.push(operation, operation.arrange?.(args) ?? args, tree);
  }

  /** Reads the contents back, and tries each query. */
  private audit(tree: number, mostKeys: number): void {
    const { random } = this.setting;
    const { keys } = this.models[tree] as Model;
    const thorough = mostKeys === MOST_KEYS_AUDITED;
    for (const query of this.queries) {
      for (let times = thorough && query.args.length > 0 ? 3 : 1; times > 0; times--) this.call(query, tree);
    }
    const sought = keys.length <= mostKeys ? keys : Array.from({ length: mostKeys }, () => random.pick(keys));
    for (const key of sought)
      this.steps.push({ name: get.name, args: [key], tree, fault: undefined, unchecked: true });
  }

  private push({ name, effect }: Declaration, args: readonly unknown[], tree: number, mayFault = true): void {
    const { description, plan, random } = this.setting;
    const isQuery = effect === "reads";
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
  }
}
