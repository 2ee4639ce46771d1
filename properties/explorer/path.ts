import type { Entry, Key } from "../../spec/contract.ts";
import { sizeBytes } from "../../spec/keys.ts";
import { type Description, signatureOf } from "../subject/description.ts";
import { keysOf, mapArguments, type Signature, type Step, toOp, toStep } from "../trace.ts";
import { type Bounds, nthBuild } from "./bounds.ts";
import type { Lexicon } from "./lexicon.ts";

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
  readonly signature: Signature;
  /** The codes of its keys, distinct, descending. */
  readonly codes: readonly number[];
}

/** A path with concrete keys. */
export interface Scene {
  readonly steps: readonly Step[];
  readonly lexicon: Lexicon;
  /** The path's keys, ascending. */
  readonly keys: readonly Key[];
  readonly valuesUsed: number;
}

export class Paths {
  /** The most new keys that one step can put into one gap. */
  readonly gapWidth: number;
  private readonly description: Description;
  private readonly bounds: Bounds;
  private readonly parsed = new Map<Move, Parsed>();

  constructor(description: Description, bounds: Bounds) {
    this.description = description;
    this.bounds = bounds;
    const keyCount = (name: string): number =>
      signatureOf(description, name).reduce(
        (sum, kind) =>
          sum + (kind === "key" ? 1 : kind === "keys" || kind === "entries" ? bounds.maxListItems : 0),
        0,
      );
    this.gapWidth = Math.max(1, ...bounds.operations.filter((name) => name !== "build").map(keyCount));
  }

  slotOfRank(rank: number): number {
    return rank * (this.gapWidth + 1) + this.gapWidth;
  }

  moveOf(step: Step, lexicon: Lexicon): Move {
    const abstract = mapArguments(step, signatureOf(this.description, step.name), {
      key: (key) => (lexicon.slotOf(key) as number) * SLOT + sizeBytes(key),
      value: (value) => String(value.length),
    });
    return JSON.stringify(toOp(abstract));
  }

  /** Undefined if the lexicon has too few keys of these sizes for the path. */
  sceneOf(path: readonly Move[], lexiconFor: (slotCount: number) => Lexicon): Scene | undefined {
    const moves = path.map((move) => this.parse(move));
    const order: { bytes: number; key?: Key }[] = [];
    const used = moves.map(({ step, codes }) =>
      // From the right, so that a new key does not shift the slots that are still to be read.
      codes.map((code) => {
        const slot = step.name === "build" ? 0 : Math.floor(code / SLOT);
        const rank = Math.floor(slot / (this.gapWidth + 1));
        if (slot !== this.slotOfRank(rank)) order.splice(rank, 0, { bytes: code % SLOT });
        return order[rank];
      }),
    );
    const slotCount = this.slotOfRank(order.length);
    const lexicon = lexiconFor(slotCount);
    if (slotCount > lexicon.capacity) return undefined;
    for (const [rank, entry] of order.entries()) entry.key = lexicon.key(this.slotOfRank(rank), entry.bytes);
    const keys = order.map(({ key }) => key as Key);
    let valuesUsed = 0;
    const steps = moves.map(({ step, signature, codes }, i) =>
      mapArguments(step, signature, {
        key: (code) => used[i]?.[codes.indexOf(code as number)]?.key as Key,
        value: (bytes) => lexicon.value(valuesUsed++, Number(bytes)),
      }),
    );
    return valuesUsed + this.gapWidth > lexicon.valueCapacity
      ? undefined
      : { steps, lexicon, keys, valuesUsed };
  }

  private parse(move: Move): Parsed {
    const known = this.parsed.get(move);
    if (known) return known;
    const isBuild = move.startsWith("#");
    const step = { ...(isBuild ? this.build(Number(move.slice(1))) : toStep(JSON.parse(move))), quiet: true };
    const signature = signatureOf(this.description, step.name);
    const codes = new Set(keysOf(step, signature) as number[]);
    const parsed = { step, signature, codes: [...codes].sort((a, b) => b - a) };
    if (!isBuild) this.parsed.set(move, parsed);
    return parsed;
  }

  private build(n: number): Step {
    const entries = nthBuild(this.bounds, n).map(
      ([keyBytes, valueBytes], rank): Entry => [rank * SLOT + keyBytes, String(valueBytes)],
    );
    return { name: "build", args: [entries] };
  }
}
