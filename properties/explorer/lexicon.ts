import type { Key } from "../../spec/contract.ts";
import { LETTERS, numeral, PRINTABLE } from "../alphabet.ts";
import type { Dice } from "../workload/dice.ts";

/** Far from any count or offset, so that a number in a tree can be told to be a key. */
const FAR_FROM_ZERO = 1_000_000;
const INTEGER_SLOTS = 4096;

export interface KeyStyle {
  readonly kind: "string" | "integer";
  readonly shortestKeyBytes: number;
  /** In an object graph nothing says which string is a value, so keys and values get different characters. */
  readonly valuesApart: boolean;
}

/** Concrete keys for numbered slots. Keys sort as their slots do, whatever their sizes. */
export class Lexicon {
  readonly capacity: number;
  /** An object graph shows which values are equal, so there none may repeat. */
  readonly valueCapacity: number;
  private readonly spell: (slot: number, bytes: number) => Key;
  private readonly valueCharacters: string;
  private readonly keysBySize = new Map<number, Key[]>();
  private readonly slots = new Map<unknown, number>();

  private constructor(style: KeyStyle, spell: (slot: number, bytes: number) => Key) {
    this.capacity = capacityOf(style);
    this.valueCapacity = style.valuesApart ? LETTERS.length : Infinity;
    this.spell = spell;
    this.valueCharacters = style.valuesApart ? LETTERS : PRINTABLE;
  }

  static plain(style: KeyStyle): Lexicon {
    if (style.kind === "integer") return new Lexicon(style, (slot) => FAR_FROM_ZERO + 10 * slot);
    const digits = digitsOf(style);
    return new Lexicon(style, (slot, bytes) => numeral(slot, widthOf(style), digits).padEnd(bytes, "X"));
  }

  /** Other keys in the same order: unevenly spaced, of both signs, or with a common prefix and varied tails. */
  static scattered(style: KeyStyle, slotCount: number, dice: Dice): Lexicon {
    const spare = style.kind === "integer" ? 1e9 : Math.max(0, capacityOf(style) - slotCount);
    const skips = Array.from({ length: slotCount }, () => dice.between(0, spare)).sort((a, b) => a - b);
    const place = (slot: number): number => slot + (skips[slot] as number);
    if (style.kind === "integer") {
      return new Lexicon(
        style,
        (slot) => place(slot) - spare / 2 + (place(slot) < spare / 2 ? -FAR_FROM_ZERO : FAR_FROM_ZERO),
      );
    }
    const digits = digitsOf(style);
    const prefix = dice.pick(digits).repeat(style.shortestKeyBytes - widthOf(style));
    return new Lexicon(style, (slot, bytes) =>
      (prefix + numeral(place(slot), widthOf(style), digits)).padEnd(bytes, dice.pick(digits)),
    );
  }

  /** Consecutive integers around 0. They cannot be told from counts, so states under them are not compared. */
  static aroundZero(style: KeyStyle, zeroSlot: number): Lexicon {
    return new Lexicon(style, (slot) => slot - zeroSlot);
  }

  key(slot: number, bytes: number): Key {
    let keys = this.keysBySize.get(bytes);
    if (!keys) {
      keys = [];
      this.keysBySize.set(bytes, keys);
    }
    let key = keys[slot];
    if (key === undefined) {
      key = keys[slot] = this.spell(slot, bytes);
      this.slots.set(key, slot);
    }
    return key;
  }

  /** Undefined for anything that is not one of these keys. */
  slotOf(item: unknown): number | undefined {
    return this.slots.get(item);
  }

  value(serial: number, bytes: number): string {
    return this.valueCharacters.charAt(serial % this.valueCharacters.length).repeat(bytes);
  }

  isValue(text: string): boolean {
    return this.valueCharacters.includes(text.charAt(0)) && text === text.charAt(0).repeat(text.length);
  }
}

const NOT_LETTERS = PRINTABLE.replace(LETTERS, "");

const digitsOf = (style: KeyStyle): string => (style.valuesApart ? NOT_LETTERS : PRINTABLE);
const widthOf = (style: KeyStyle): number => Math.min(2, style.shortestKeyBytes);

function capacityOf(style: KeyStyle): number {
  return style.kind === "integer" ? INTEGER_SLOTS : digitsOf(style).length ** widthOf(style);
}
