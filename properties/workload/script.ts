import type { Entry, Key } from "../../spec/contract.ts";
import { compareKeys } from "../../spec/keys.ts";
import { type Description, signatureOf } from "../subject/description.ts";
import { QUERIES, type Step } from "../trace.ts";
import { EntryMaker, type Setting } from "./entries.ts";
import { Model } from "./model.ts";
import type { Phase } from "./plan.ts";

const MOST_CLONES = 5;
/** A clone that was made wrong shows it in the first changes, and later ones may mend it. */
const WATCHED_AFTER_A_CLONE = 6;
const MOST_CUSTOM_IN_A_ROW = 16;
const MOST_KEYS_AUDITED = 48;
/** A tree of up to so many entries is observed after every change: in every run, and in every run that is not brisk. */
const [ALWAYS_OBSERVED, CLOSELY_OBSERVED] = [16, 70];
/** While a brisk run makes as many changes as the tree has entries. */
const BRISK_OBSERVATIONS = 3;

/** Writes the steps of one run: growth, then whatever phases the plan has. */
export function scriptFor(setting: Setting): Step[] {
  return new Script(setting).write();
}

export function canChange({ methods, operations }: Description): boolean {
  return (
    ["set", "insert", "delete"].some((name) => methods.includes(name)) || Object.keys(operations).length > 0
  );
}

function scrutinyOf({ plan, entries }: Setting): number {
  if (entries <= ALWAYS_OBSERVED) return 1;
  const close = entries <= CLOSELY_OBSERVED ? 1 : (CLOSELY_OBSERVED / entries) ** 2 / 2 + 1 / entries;
  return plan.isBrisk ? Math.min(close, BRISK_OBSERVATIONS / entries) : close;
}

class Script {
  private readonly steps: Step[] = [];
  private readonly setting: Setting;
  private readonly maker: EntryMaker;
  private readonly models: Model[];
  /** "set", "insert" or both. */
  private readonly adders: string[];
  private readonly hasRules: boolean;
  /** The share of steps that may take time in proportion to the tree's size. */
  private readonly scrutiny: number;
  private tree = 0;
  private changesToWatch = 0;

  constructor(setting: Setting) {
    const { description, dice } = setting;
    this.setting = setting;
    this.maker = new EntryMaker(setting);
    this.models = [new Model(dice)];
    this.adders = ["set", "insert"].filter((name) => this.offers(name));
    this.hasRules = description.rules.some((rule) => rule.structural);
    this.scrutiny = scrutinyOf(setting);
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

  private offers(name: string): boolean {
    return this.setting.description.methods.includes(name);
  }

  private build(phase: Phase, count: number): void {
    // The first runs aim at so few entries that the empty build is among them.
    for (let i = this.setting.dice.between(0, 1); i < count; i++)
      this.model.add(this.model.newKey(phase.insertions, this.maker.source));
    this.steps.push({
      name: "build",
      args: [this.model.keys.map((key): Entry => [key, this.maker.valueFor(key)])],
    });
  }

  private play(phase: Phase, target: number | undefined): void {
    const { plan, entries, dice, sizes } = this.setting;
    const adding =
      this.adders.length === 0 ? 0 : { grow: 10, churn: 5, sweep: 5, drain: phase.against }[phase.direction];
    const removing = this.offers("delete")
      ? { grow: phase.against, churn: 5, sweep: 5, drain: 10 }[phase.direction]
      : 0;
    const replacing = this.adders.length === 0 ? 0 : phase.replacements;
    const changing = adding + removing + replacing;
    const others = Object.entries(plan.weights).filter(([, weight]) => weight > 0);
    const total = others.reduce((sum, [, weight]) => sum + weight, changing);
    const most = Math.min(sizes.maxEntries, target ?? this.model.keys.length + Math.ceil(entries / 2));
    const least = dice.chance(0.6) ? 0 : dice.between(0, this.model.keys.length);
    const isOver = (): boolean =>
      phase.direction === "grow"
        ? this.model.keys.length >= most
        : phase.direction === "drain" && this.model.keys.length <= least;

    if (phase.clonesFirst) this.clone();
    if (phase.customFirst) this.callCustom();
    // Growth can stall, where few keys exist; a budget ends it.
    const keepsSize = phase.direction === "churn" || phase.direction === "sweep";
    let budget = keepsSize ? Math.min(entries, 300) + 4 : 2 * entries + 4;
    const sweeps = phase.direction === "sweep" && adding > 0 && removing > 0;
    const sweptFrom = dice.between(0, entries);
    while (budget > 0 && total > 0 && !isOver()) {
      if (dice.chance((target ? 0.5 : 2) / entries)) this.clone();
      if (plan.clones === "any") this.tree = dice.between(0, this.models.length - 1);
      const roll = dice.fraction() * total;
      if (sweeps && roll < adding + removing) this.putBack(sweptFrom + budget);
      else if (roll < adding && this.model.keys.length < sizes.maxEntries) this.add(this.absentKey(phase));
      else if (roll < adding + removing) this.remove(phase);
      else if (roll < changing) this.add(this.model.storedKey("random") ?? this.maker.source.any());
      if (roll < adding + removing || adding + removing === 0) budget--;
      if (roll < changing) {
        if (this.changesToWatch-- > 0) this.audit(this.tree, 1);
        else if (dice.chance(plan.audits * this.scrutiny * (this.hasRules ? 0.3 : 1)))
          this.audit(dice.chance(0.5) ? this.tree : dice.between(0, this.models.length - 1), 3);
        continue;
      }
      const name = dice.weighted(others);
      if (name === "get" || dice.chance(this.scrutiny * 4)) this.call(name, this.tree);
    }
    // A phase ends observed, and so does the step before, for the rules that compare two snapshots.
    const changes = this.steps.slice(-12).filter(({ name }) => !QUERIES.has(name));
    for (const step of changes.slice(-2))
      this.steps[this.steps.lastIndexOf(step)] = { ...step, quiet: false };
  }

  /** Deletes a key and adds it again. A sweep so tries every delete, each separator's too, on a tree that stays full. */
  private putBack(turn: number): void {
    const { keys } = this.model;
    const key = keys[turn % keys.length] ?? this.maker.source.any();
    this.push("delete", [key], this.tree);
    this.model.remove(key);
    this.add(key);
  }

  private absentKey({ revivals, insertions }: Phase): Key {
    const revived = this.setting.dice.chance(revivals) ? this.model.revived() : undefined;
    return revived ?? this.model.newKey(insertions, this.maker.source);
  }

  private add(key: Key): void {
    const { description, plan, dice } = this.setting;
    const refused =
      description.refusesOversize &&
      dice.chance((plan.hardship * this.scrutiny) / 2) &&
      this.maker.oversized(key);
    this.push(dice.pick(this.adders), refused || [key, this.maker.valueFor(key)], this.tree, !refused);
    if (!refused) this.model.add(key);
  }

  private remove(phase: Phase): void {
    if (!this.offers("delete")) return;
    const stored = this.setting.dice.chance(0.95) ? this.model.storedKey(phase.deletions) : undefined;
    const key = stored ?? this.model.probe(this.maker.source);
    this.push("delete", [key], this.tree);
    this.model.remove(key);
  }

  private clone(): void {
    const { plan, dice } = this.setting;
    if (plan.clones === "none" || !this.offers("clone") || this.models.length > MOST_CLONES) return;
    this.push("clone", [], this.tree, false);
    this.models.push(new Model(dice, this.model.keys));
    this.changesToWatch = this.setting.entries <= CLOSELY_OBSERVED ? WATCHED_AFTER_A_CLONE : 0;
    if (plan.clones === "newest") this.tree = this.models.length - 1;
  }

  private callCustom(): void {
    const { description, entries, dice } = this.setting;
    const names = Object.keys(description.operations);
    if (names.length === 0) return;
    for (let left = Math.min(entries, MOST_CUSTOM_IN_A_ROW) + 3; left > 0; left--)
      this.call(dice.pick(names), 0);
  }

  /** A query or custom operation, with arguments aimed by the model. */
  private call(name: string, onTree: number): void {
    const { description, dice } = this.setting;
    // A custom operation is promised the object that `create` returned.
    const tree = QUERIES.has(name) ? onTree : 0;
    const model = this.models[tree] as Model;
    const probe = (): Key => model.probe(this.maker.source);
    const list = (): Key[] => Array.from({ length: dice.between(0, dice.pick([2, 4, 12])) }, probe);
    let lastKey: Key | undefined;
    const args = signatureOf(description, name).map((kind) => {
      if (kind === "key") lastKey = probe();
      if (kind === "key") return lastKey;
      if (kind === "value") return this.maker.valueFor(lastKey);
      if (kind === "keys") return list();
      if (kind === "entries") return list().map((key): Entry => [key, this.maker.valueFor(key)]);
      return dice.between(0, name === "at" ? model.keys.length + 1 : dice.pick([3, 8]));
    });
    this.push(name, name === "range" ? (args as Key[]).sort(compareKeys) : args, tree);
  }

  /** Reads the contents back, and tries each query. */
  private audit(tree: number, mostKeys: number): void {
    const { dice } = this.setting;
    const { keys } = this.models[tree] as Model;
    const thorough = mostKeys === MOST_KEYS_AUDITED;
    for (const name of QUERIES) {
      const times = thorough && name !== "entries" && name !== "size" ? 3 : 1;
      if (this.offers(name)) for (let i = 0; i < times; i++) this.call(name, tree);
    }
    const sought = keys.length <= mostKeys ? keys : Array.from({ length: mostKeys }, () => dice.pick(keys));
    for (const key of sought)
      this.steps.push({ name: "get", args: [key], tree, fault: undefined, quiet: true });
  }

  private push(name: string, args: readonly unknown[], tree: number, mayFault = true): void {
    const { description, plan, dice } = this.setting;
    const isQuery = QUERIES.has(name);
    const faulty =
      mayFault && !isQuery && description.faults.length > 0 && dice.chance(plan.hardship * this.scrutiny);
    const quiet =
      (isQuery && !(plan.observesQueries && dice.chance(0.2))) ||
      (this.scrutiny < 1 && !dice.chance(this.scrutiny));
    this.steps.push({ name, args, tree, fault: faulty ? dice.pick(description.faults) : undefined, quiet });
  }
}
