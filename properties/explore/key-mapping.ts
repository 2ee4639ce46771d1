import type { Key } from "../../spec/contract.ts";
import { LETTERS, PRINTABLE } from "../keys/alphabet.ts";
import type { Slots, Spelling } from "../keys/key-type.ts";

/** Concrete keys for numbered slots, and concrete values. */
export class KeyMapping {
  readonly capacity: number;
  /** An object graph shows which values are equal, so there none may repeat. */
  readonly valueCapacity: number;
  private readonly spell: Spelling;
  private readonly valueCharacters: string;
  private readonly keysBySize = new Map<number, Key[]>();
  private readonly slots = new Map<unknown, number>();

  constructor({ capacity, plain }: Slots, valuesApart: boolean, spell = plain) {
    this.capacity = capacity;
    this.valueCapacity = valuesApart ? LETTERS.length : Infinity;
    this.spell = spell;
    this.valueCharacters = valuesApart ? LETTERS : PRINTABLE;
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
