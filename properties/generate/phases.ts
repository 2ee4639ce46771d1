import type { Key } from "../../spec/contract.ts";
import { sumOf } from "../numbers.ts";
import { get } from "../operations/by-key.ts";
import type { Declaration } from "../operations/operation.ts";
import { DENSELY_CHECKED } from "../run/check-policy.ts";
import { audit } from "./audits.ts";
import { stepCursor } from "./cursor-steps.ts";
import type { Phase } from "./plan.ts";
import { anyStretch, shortStretch } from "./stretches.ts";
import type { Script, StepWriter } from "./writer.ts";

const MOST_CLONES = 5;
/** A clone that was made wrong shows it in the first changes, and later ones may mend it. */
const WATCHED_AFTER_A_CLONE = 6;
const MOST_WRITES_IN_A_ROW = 16;
const USUAL_CHURN = 300;
/** While a run makes as many changes as the tree has entries. A commit may take time in proportion to the size. */
const [MOST_CURSOR_MOVES, MOST_TRANSACTIONS] = [300, 60];

/** The weights by which a phase chooses its next step. */
interface Mix {
  readonly adding: number;
  readonly removing: number;
  /** With the weight of new values for stored keys. */
  readonly changing: number;
  readonly others: readonly (readonly [Declaration, weight: number])[];
  readonly total: number;
}

/** Writes the bulk of a run: steps that are drawn one by one, by the weights of a phase. */
export class PhaseWriter {
  private readonly writer: StepWriter;
  private readonly hasRules: boolean;
  private changesToWatch = 0;

  constructor(writer: StepWriter) {
    this.writer = writer;
    this.hasRules = writer.setting.description.rules.some((rule) => rule.structural);
  }

  /** Brings a new tree to the run's size, by `build` or step by step. */
  *start(phase: Phase): Script {
    const { writer } = this;
    const { description, plan, entries, random } = writer.setting;
    writer.maker.enter(phase);
    if (!description.builds || (!plan.startsBuilt && description.creates && writer.adders.length > 0))
      return yield* this.draw({ ...phase, direction: "grow", clonesFirst: false }, entries);
    // The first runs aim at so few entries that the empty build is among them.
    for (let i = random.between(0, 1); i < entries; i++)
      writer.model.add(writer.model.newKey(phase.insertions, writer.maker));
    writer.build();
  }

  *play(phase: Phase): Script {
    this.writer.maker.enter(phase);
    yield* this.draw(phase, undefined);
  }

  private *draw(phase: Phase, target: number | undefined): Script {
    const { writer } = this;
    const { plan, entries, random } = writer.setting;
    const mix = this.mixOf(phase);
    const resizing = mix.adding + mix.removing;
    const isOver = this.endOf(phase, target);
    if (phase.clonesFirst) this.clone();
    if (phase.customFirst && writer.writes.length > 0)
      for (let left = Math.min(entries, MOST_WRITES_IN_A_ROW) + 3; left > 0; left--)
        writer.call(random.pick(writer.writes));
    // Growth can stall, where few keys exist; a count of turns ends it.
    const keepsSize = phase.direction === "churn" || phase.direction === "sweep";
    let turns = 4 + (keepsSize ? Math.min(entries, random.chance(0.7) ? USUAL_CHURN : entries) : 2 * entries);
    const sweptFrom = random.between(0, entries);
    while (turns > 0 && mix.total > 0 && !isOver()) {
      if (writer.isDue) yield* writer.flush();
      if (random.chance((target ? 0.5 : 2) / entries)) this.clone();
      if (plan.clones === "any") writer.tree = random.between(0, writer.models.length - 1);
      const roll = random.fraction() * mix.total;
      if (roll < mix.changing) {
        this.change(phase, mix, roll, sweptFrom + turns);
        this.auditAfterChange();
        this.useHandles();
      } else this.callOther(random.weighted(mix.others), phase);
      if (roll < resizing || resizing === 0) turns--;
    }
    writer.checkLastChanges(2);
  }

  private mixOf({ direction, against, replacements }: Phase): Mix {
    const { adders, remover, table, setting } = this.writer;
    const canAdd = adders.length > 0;
    const adding = canAdd ? { grow: 10, churn: 5, sweep: 5, drain: against }[direction] : 0;
    const removing = remover ? { grow: against, churn: 5, sweep: 5, drain: 10 }[direction] : 0;
    const changing = adding + removing + (canAdd ? replacements : 0);
    const others = Object.entries(setting.plan.weights)
      .filter(([, weight]) => weight > 0)
      .map(([name, weight]) => [table.of({ name }), weight] as const);
    return { adding, removing, changing, others, total: changing + sumOf(others, ([, weight]) => weight) };
  }

  /** Returns a test of whether the tree has reached the size that the phase aims at. */
  private endOf({ direction }: Phase, target: number | undefined): () => boolean {
    const { writer } = this;
    const { entries, random, sizes } = writer.setting;
    const most = Math.min(sizes.maxEntries, target ?? writer.model.size + Math.ceil(entries / 2));
    const least = random.chance(0.6) ? 0 : random.between(0, writer.model.size);
    return () =>
      direction === "grow" ? writer.model.size >= most : direction === "drain" && writer.model.size <= least;
  }

  private change(phase: Phase, { adding, removing }: Mix, roll: number, turn: number): void {
    const { writer } = this;
    const { model, maker, setting } = writer;
    if (phase.direction === "sweep" && adding > 0 && removing > 0 && roll < adding + removing) {
      // A sweep tries every delete, each separator's too, on a tree that stays full.
      const key = model.keyAt(turn % model.size) ?? maker.any();
      writer.remove(key);
      writer.add(key);
    } else if (roll < adding && model.size < setting.sizes.maxEntries) writer.add(this.absentKey(phase));
    else if (roll < adding + removing) {
      const stored = setting.random.chance(0.95) ? model.storedKey(phase.deletions) : undefined;
      writer.remove(stored ?? model.probe(maker));
    } else writer.add(model.storedKey("random") ?? maker.any());
  }

  private absentKey({ revivals, insertions }: Phase): Key {
    const { model, maker, setting } = this.writer;
    return (setting.random.chance(revivals) ? model.revived() : undefined) ?? model.newKey(insertions, maker);
  }

  /** With scattered arguments a call may take time in proportion to the tree's size, so most keep to a few entries. */
  private callOther(operation: Declaration, { direction }: Phase): void {
    const { writer } = this;
    const { model, checkRate } = writer;
    const { random } = writer.setting;
    const isQuery = operation.effect === "reads";
    // A wide write would undo all growth.
    const mayBeWide = isQuery || operation.isCustom || direction !== "grow" || random.chance(4 / model.size);
    if (operation === get || (mayBeWide && random.chance(checkRate * 4))) {
      const takesStretch = direction !== "grow" && random.chance(0.2);
      writer.call(operation, takesStretch ? anyStretch(model, random) : undefined);
    } else if (!operation.isCustom && (operation.args.length > 0 || !isQuery) && random.chance(0.3))
      writer.call(operation, shortStretch(model, model.focus, random));
  }

  private auditAfterChange(): void {
    const { writer } = this;
    const { plan, random } = writer.setting;
    if (this.changesToWatch-- > 0) audit(writer, 1);
    else if (random.chance(plan.audits * writer.checkRate * (this.hasRules ? 0.3 : 1))) {
      const tree = random.chance(0.5) ? writer.tree : random.between(0, writer.models.length - 1);
      writer.on(tree, () => audit(writer, 3));
    }
  }

  /** Between changes, moves a cursor or ends the transaction, as often as the plan says. */
  private useHandles(): void {
    const { writer } = this;
    const { plan, entries, random } = writer.setting;
    if (writer.hasCursors && random.chance(plan.cursorRate * Math.min(1, MOST_CURSOR_MOVES / entries)))
      stepCursor(writer);
    const length = Math.max(plan.transactionLength, entries / MOST_TRANSACTIONS);
    if (writer.endings.length === 0 || !random.chance(1 / length)) return;
    const aborts = random.chance(plan.abortRate);
    writer.endTransaction(aborts, random.chance(writer.checkRate * length));
    if (aborts && random.chance(writer.checkRate)) audit(writer, 3);
  }

  private clone(): void {
    const { writer } = this;
    const { plan, entries, random } = writer.setting;
    const ways = writer.table.withEffect("clones");
    if (plan.clones === "none" || ways.length === 0 || writer.models.length > MOST_CLONES) return;
    writer.clone(random.pick(ways));
    this.changesToWatch = entries <= DENSELY_CHECKED ? WATCHED_AFTER_A_CLONE : 0;
    if (plan.clones === "newest") writer.tree = writer.models.length - 1;
  }
}
