import type { Key } from "../../spec/contract.ts";
import { sizeBytes } from "../../spec/keys.ts";
import { keyTypes } from "../keys/key-types.ts";
import { mapArguments } from "../operations/arguments.ts";
import { get } from "../operations/by-key.ts";
import { isBuild } from "../operations/lifecycle.ts";
import { Random } from "../random.ts";
import type { Harness } from "../run/harness.ts";
import type { Pair } from "../run/judge.ts";
import { Session } from "../run/session.ts";
import { disposerOf } from "../subject/dispose.ts";
import type { Task } from "../task.ts";
import type { Step } from "../trace.ts";
import type { Bounds } from "./bounds.ts";
import type { ClosureReader } from "./closures.ts";
import { FieldCensus, type Naming, ROOT } from "./field-census.ts";
import { KeyMapping, slotsFor, Values } from "./key-mapping.ts";
import { fieldNamed, type Survey, unreadable } from "./method.ts";
import { RandomSteps } from "./random-steps.ts";
import { VariableWatch } from "./variable-watch.ts";

// Before a search, a few random traces show how much of a tree's state can be read. Each runs on two trees at once,
// under different keys in the same order. A field that differs between the two holds something that cannot be compared
// by rank, such as encoded keys or the time. Each trace is then repeated, to see which fields only grow.

const TRACES = 3;
const [MOST_KEYS, MOST_STEPS, LOOKS_A_TRACE] = [24, 80, 4];
const ROUNDS = 4;

/** One tree of the two. */
interface Side {
  readonly session: Session;
  readonly mapping: KeyMapping;
}

/** What is learned of one subject within some bounds. */
export class Surveyor {
  private readonly harness: Harness;
  private readonly bounds: Bounds;
  private readonly notState: ReadonlySet<string>;
  private readonly variables: VariableWatch | undefined;
  private readonly unread = new Set<string>();
  private readonly unreadFields = new Set<string>();
  private readonly growingFields = new Set<string>();
  /** For each key that was stored at some look, the fields that held it. */
  private readonly holders: string[][] = [];
  private hasUnlistedFields = false;
  private isRestorable = true;

  constructor(harness: Harness, bounds: Bounds, closures: ClosureReader | undefined) {
    this.harness = harness;
    this.notState = new Set(harness.description.notState);
    this.variables = closures && new VariableWatch(closures, this.notState);
    const operations = bounds.operations.filter((name) => harness.table.of({ name }).effect !== "clones");
    this.bounds = { ...bounds, operations, faults: undefined };
  }

  *run(): Task<Survey> {
    for (let seed = 0; seed < TRACES && !this.harness.late; seed++) yield* this.runTrace(new Random(seed));
    const { unreadFields } = this;
    if (unreadFields.has(ROOT)) return unreadable("fields that differ from tree to tree");
    const variables = this.variables ? [...this.variables.changing] : [];
    const unread = [
      ...this.unread,
      ...[...unreadFields].map(fieldNamed),
      ...(variables.length > 0 ? [`closures (${variables.map((name) => `\`${name}\``).join(", ")})`] : []),
      ...(this.variables ? [] : ["closures, if there are any"]),
    ];
    return {
      graph: {
        skippedFields: [...this.notState, ...unreadFields],
        hasUnlistedFields: this.hasUnlistedFields,
      },
      unread,
      showsKeys: this.holders.every((fields) => fields.some((field) => !unreadFields.has(field))),
      isRestorable: this.isRestorable && unread.length === 0,
      growingFields: [...this.growingFields].filter((field) => !unreadFields.has(field)),
    };
  }

  /** A step that fails only ends the trace. It is the search that reports failures. */
  private *runTrace(random: Random): Task<void> {
    const { harness, bounds } = this;
    const { maxKeys = MOST_KEYS, maxSteps = Infinity } = bounds;
    const slots = slotsFor(harness.description, bounds);
    const keyCount = Math.min(maxKeys + 1, MOST_KEYS, slots.capacity);
    const sides = [slots.plain, slots.scattered(keyCount, random)].map(
      (spell): Side => ({
        session: new Session(harness, bounds.config),
        mapping: new KeyMapping(slots, spell),
      }),
    ) as [Side, Side];
    const [{ session, mapping }, other] = sides;
    const keys = Array.from({ length: keyCount }, (_, slot) =>
      mapping.key(slot, random.pick(bounds.entrySizes)[0]),
    );
    const otherKey = (key: Key): Key => other.mapping.key(mapping.slotOf(key) as number, sizeBytes(key));
    const otherKeys = keys.map(otherKey);
    const values = new Values((character) => keys.includes(character) || otherKeys.includes(character));
    const writer = new RandomSteps(harness, bounds, { keys, value: (bytes) => values.take(bytes) }, random);

    const length = Math.min(MOST_STEPS, 6 * keyCount, maxSteps);
    let step = writer.start();
    let isSound = step !== undefined || !((yield* session.create()) ?? (yield* other.session.create()));
    if (isSound && !step) yield* this.look(sides, values);
    for (step ??= isSound ? writer.next(session) : undefined; step; ) {
      const mapped = mapArguments(step, harness.table.of(step).args, { key: otherKey });
      isSound = !((yield* session.apply(step)) ?? (yield* other.session.apply(mapped)));
      const taken = session.history.steps.length;
      step = isSound && taken < length ? writer.next(session) : undefined;
      if (isSound && (!step || taken % Math.ceil(length / LOOKS_A_TRACE) === 0))
        yield* this.look(sides, values);
      yield;
    }
    if (isSound && maxSteps === Infinity) yield* this.repeat(sides[0], values);
    for (const side of sides) yield* side.session.close();
  }

  private *look(sides: readonly [Side, Side], values: Values): Task<void> {
    const [one, other] = sides.map((side) => this.censusOf(side, values)) as [FieldCensus, FieldCensus];
    const { tree, oracle } = sides[0].session.pairs[0] as Pair;
    const { subject } = this.harness;
    for (const [field, { hash }] of one.fields)
      if ((other.fields.get(field)?.hash ?? hash) !== hash) this.unreadFields.add(field);
    for (const field of one.unreadableFields) this.unreadFields.add(field);
    if (one.hasPrivateFields) this.unread.add("#private fields");
    if (disposerOf(subject, tree)) this.unread.add("whatever `dispose` releases");
    this.hasUnlistedFields ||= one.hasUnlistedFields;
    this.isRestorable &&= one.isRestorable;
    this.variables?.look(
      one,
      Object.values(subject.operations ?? {}).map(({ run }) => run),
    );
    for (const [key] of oracle.contents) {
      const slot = sides[0].mapping.slotOf(key) as number;
      const holders = [...one.fields].filter(([, { names }]) => names.has(`key ${slot}`));
      if (holders.length > 0 || (yield* this.isAnswered(sides, slot, sizeBytes(key))))
        this.holders.push(holders.map(([field]) => field));
    }
  }

  /** A key that is in no field, and that the tree does not find either, is lost and not hidden. */
  private *isAnswered(sides: readonly Side[], slot: number, bytes: number): Task<boolean> {
    let isRight = true;
    for (const { session, mapping } of sides)
      if (yield* session.apply({ name: get.name, args: [mapping.key(slot, bytes)] })) isRight = false;
    return isRight;
  }

  /** Empties the tree and takes the same steps again, several times. */
  private *repeat(side: Side, values: Values): Task<void> {
    const { session } = side;
    const { oracle } = session.pairs[0] as Pair;
    const round = session.history.steps.filter((step) => !isBuild(step));
    const removers = this.harness.table.withEffect("removes").slice(0, 1);
    const rounds: FieldCensus[] = [];
    while (rounds.length < ROUNDS) {
      const emptying = removers.flatMap(({ name }) =>
        oracle.contents.map(([key]): Step => ({ name, args: [key] })),
      );
      for (const step of [...emptying, ...round]) {
        if (oracle.size > (this.bounds.maxKeys ?? Infinity)) return;
        if (session.allows(step) && (yield* session.apply(step))) return;
        yield;
      }
      rounds.push(this.censusOf(side, values));
    }
    for (const field of rounds[0]?.fields.keys() ?? []) {
      const totals = rounds.map(({ fields }) => fields.get(field)?.total ?? Number.NaN);
      const rises = totals.slice(1).map((total, i) => Math.sign(total - (totals[i] as number)));
      if (rises.every((rise) => rise !== 0 && rise === rises[0])) this.growingFields.add(field);
    }
  }

  private censusOf({ session, mapping }: Side, values: Values): FieldCensus {
    const { encoding } = keyTypes[this.harness.description.keys];
    const naming: Naming = (item) => {
      if (typeof item === "string" && values.numberOf(item) !== undefined) return "value";
      const slot = mapping.slotOf(
        typeof item === "bigint" ? Number(item) : (encoding?.fromSubject(item) ?? item),
      );
      return slot === undefined ? undefined : `key ${slot}`;
    };
    const { tree, cursors } = session.pairs[0] as Pair;
    const census = new FieldCensus([tree], this.notState, naming);
    const isWhole = !census.hasPrivateFields && census.unreadableFields.size === 0;
    if (!isWhole || cursors.size === 0) return census;
    return new FieldCensus([tree, { cursors: [...cursors.values()] }], this.notState, naming);
  }
}
