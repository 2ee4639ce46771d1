import type { Entry, Key } from "../../spec/contract.ts";
import { sizeBytes } from "../../spec/keys.ts";
import { sumOf } from "../numbers.ts";
import { type ArgumentKind, entries, value } from "../operations/argument-kinds.ts";
import { keysOf, mapArguments } from "../operations/arguments.ts";
import { buildStep, isBuild } from "../operations/lifecycle.ts";
import type { Declaration } from "../operations/operation.ts";
import { kindsOf, tableOf } from "../operations/table.ts";
import type { Description } from "../subject/description.ts";
import { type Step, toOp, toStep } from "../trace.ts";
import { type Bounds, nthBuild } from "./bounds.ts";
import { type KeyMapping, Values } from "./key-mapping.ts";
import type { SearchOptions } from "./method.ts";
import type { Vocabulary } from "./state-hash.ts";

// A path is a list of moves, and a move is a step with each key replaced by a slot and a size.
// The keys that the path has used so far sit in every (gapWidth + 1)th slot. With two keys and a width of 2:
//
//     slot   0  1  2  3  4  5  6  7
//            .  .  K  .  .  K  .  .
//
// A key in any other slot is new. Concrete keys are chosen only when the whole path is known,
// so that every gap has room, however many keys went into it before.

/** A move as text, which is the same in every process. */
export type Move = string;

export const buildMove = (n: number): Move => `#${n}`;

/** A key is written as slot * SLOT + size. */
const SLOT = 2 ** 28;

interface Parsed {
  readonly step: Step;
  readonly kinds: readonly ArgumentKind[];
  /** The codes of its keys, distinct, descending. */
  readonly codes: readonly number[];
}

/** A path with concrete keys. */
export interface ConcretePath extends Vocabulary {
  readonly steps: readonly Step[];
  /** The path's keys, ascending. */
  readonly keys: readonly Key[];
}

export class Paths {
  /** The most new keys that one step can put into one gap. */
  readonly gapWidth: number;
  /** The most that a step which can change the tree puts there. Only queries use the rest of a gap. */
  private readonly storedWidth: number;
  private readonly mostValues: number;
  private readonly description: Description;
  private readonly bounds: Bounds;
  private readonly parsed = new Map<Move, Parsed>();

  constructor(description: Description, { bounds, changingQueries }: SearchOptions) {
    this.description = description;
    this.bounds = bounds;
    const moves = tableOf(description).all.filter(
      ({ name, effect }) => effect !== "builds" && bounds.operations.includes(name),
    );
    const widthOf = (operations: readonly Declaration[]): number =>
      Math.max(1, ...operations.map(({ args }) => sumOf(args, (kind) => kind.mostKeys(bounds.maxListItems))));
    const valuesIn = (kind: ArgumentKind): number =>
      kind === entries ? bounds.maxListItems : Number(kind === value);
    this.mostValues = Math.max(1, ...moves.map(({ args }) => sumOf(args, valuesIn)));
    this.gapWidth = widthOf(moves);
    this.storedWidth = widthOf(
      moves.filter(({ name, effect }) => effect !== "reads" || changingQueries.includes(name)),
    );
  }

  slotOfRank(rank: number): number {
    return rank * (this.gapWidth + 1) + this.gapWidth;
  }

  moveOf(step: Step, mapping: KeyMapping): Move {
    const abstract = mapArguments(step, kindsOf(this.description, step), {
      key: (key) => (mapping.slotOf(key) as number) * SLOT + sizeBytes(key),
      value: (value) => String(value.length),
    });
    return JSON.stringify(toOp(abstract));
  }

  /** Undefined if the mapping has too few keys or values of these sizes for the path. */
  concretize(path: readonly Move[], mappingFor: (slotCount: number) => KeyMapping): ConcretePath | undefined {
    const moves = path.map((move) => this.parse(move));
    const order: { bytes: number; key?: Key }[] = [];
    const used = moves.map(({ step, codes }) =>
      // From the right, so that a new key does not shift the slots that are still to be read.
      codes.map((code) => {
        const slot = isBuild(step) ? 0 : Math.floor(code / SLOT);
        const rank = Math.floor(slot / (this.gapWidth + 1));
        if (slot !== this.slotOfRank(rank)) order.splice(rank, 0, { bytes: code % SLOT });
        return order[rank];
      }),
    );
    const slotCount = this.slotOfRank(order.length);
    const mapping = mappingFor(slotCount);
    if (slotCount > mapping.capacity) return undefined;
    for (const [rank, entry] of order.entries()) entry.key = mapping.key(this.slotOfRank(rank), entry.bytes);
    const keys = order.map(({ key }) => key as Key);
    const values = this.valuesBeside(mapping, slotCount);
    const steps = moves.map(({ step, kinds, codes }, i) =>
      mapArguments(step, kinds, {
        key: (code) => used[i]?.[codes.indexOf(code as number)]?.key as Key,
        value: (bytes) => values.take(Number(bytes)),
      }),
    );
    // The next step's values are spelled now, so that a hash knows of them.
    for (const [, bytes] of this.bounds.entrySizes) values.peek(bytes, this.mostValues - 1);
    return values.isExhausted ? undefined : { steps, mapping, keys, values };
  }

  /** One-byte values take the characters that no one-byte key of this path, or of its next change, can be. */
  private valuesBeside(mapping: KeyMapping, slotCount: number): Values {
    const { gapWidth, storedWidth } = this;
    if (this.bounds.entrySizes[0]?.[0] !== 1) return new Values();
    for (let slot = 0; slot < slotCount; slot++) mapping.key(slot, 1);
    return new Values((character) => {
      const slot = mapping.slotOf(character) ?? slotCount;
      const place = slot % (gapWidth + 1);
      return slot < slotCount && (place < storedWidth || place === gapWidth);
    });
  }

  private parse(move: Move): Parsed {
    const known = this.parsed.get(move);
    if (known) return known;
    const builds = move.startsWith("#");
    const step = {
      ...(builds ? this.build(Number(move.slice(1))) : toStep(JSON.parse(move))),
      unchecked: true,
    };
    const kinds = kindsOf(this.description, step);
    const codes = new Set(keysOf(step, kinds) as number[]);
    const parsed = { step, kinds, codes: [...codes].sort((a, b) => b - a) };
    if (!builds) this.parsed.set(move, parsed);
    return parsed;
  }

  private build(n: number): Step {
    const list = nthBuild(this.bounds, n).map(
      ([keyBytes, valueBytes], rank): Entry => [rank * SLOT + keyBytes, String(valueBytes)],
    );
    return buildStep(list);
  }
}
