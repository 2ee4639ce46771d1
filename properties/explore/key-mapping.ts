import type { Key } from "../../spec/contract.ts";
import { numeral, PRINTABLE } from "../keys/alphabet.ts";
import type { Slots, Spelling } from "../keys/key-type.ts";
import { type Description, keyTypeUnder } from "../subject/description.ts";
import type { Bounds } from "./bounds.ts";

export function slotsFor(
  description: Description,
  { config, entrySizes }: Pick<Bounds, "config" | "entrySizes">,
): Slots {
  return keyTypeUnder(description, config).slots({ shortestKeyBytes: entrySizes[0]?.[0] ?? 1 });
}

/** Concrete keys for numbered slots. */
export class KeyMapping {
  readonly capacity: number;
  private readonly spell: Spelling;
  private readonly keysBySize = new Map<number, Key[]>();
  private readonly slots = new Map<unknown, number>();
  /** Most numbers in a tree are counts, and lie below every key. */
  private leastNumber = Infinity;

  constructor({ capacity, plain }: Slots, spell = plain) {
    this.capacity = capacity;
    this.spell = spell;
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
      if (typeof key === "number") this.leastNumber = Math.min(this.leastNumber, key);
    }
    return key;
  }

  /** Undefined for anything that is not one of these keys. */
  slotOf(item: unknown): number | undefined {
    return typeof item === "number" && item < this.leastNumber ? undefined : this.slots.get(item);
  }
}

/** No key of the explorer starts with this, and each of its longer values does. */
const VALUE_MARK = PRINTABLE.at(-1) as string;

/** The values of one path. No two are equal, and none equals a key, since nothing in an object graph says which is which. */
export class Values {
  /** Whether a size has run out of values, so that some came twice. */
  isExhausted = false;
  private readonly isKey: (character: string) => boolean;
  private readonly bySize = new Map<number, { taken: number; tried: number; spelled: string[] }>();
  private readonly numbers = new Map<string, number>();

  constructor(isKey: (character: string) => boolean = () => false) {
    this.isKey = isKey;
  }

  get count(): number {
    return this.numbers.size;
  }

  /** A value that was not taken yet: the next, or one further on. */
  peek(bytes: number, ahead = 0): string {
    if (bytes === 0) return "";
    let size = this.bySize.get(bytes);
    if (!size) {
      size = { taken: 0, tried: 0, spelled: [] };
      this.bySize.set(bytes, size);
    }
    const most = PRINTABLE.length ** (bytes > 2 ? 2 : 1);
    while (size.spelled.length <= size.taken + ahead) {
      this.isExhausted ||= size.tried >= most;
      const value = spelled(size.tried++ % most, bytes);
      if (bytes === 1 && this.isKey(value) && !this.isExhausted) continue;
      size.spelled.push(value);
      if (!this.numbers.has(value)) this.numbers.set(value, this.numbers.size);
    }
    return size.spelled[size.taken + ahead] as string;
  }

  take(bytes: number): string {
    const value = this.peek(bytes);
    const size = this.bySize.get(bytes);
    if (size) size.taken++;
    return value;
  }

  /** Undefined for anything that is not one of these values, and for the empty one. */
  numberOf(text: string): number | undefined {
    return text.length === 1 || text.startsWith(VALUE_MARK) ? this.numbers.get(text) : undefined;
  }
}

/** One-byte values count down from the last character, as keys count up from the first. */
function spelled(serial: number, bytes: number): string {
  if (bytes === 1) return PRINTABLE.charAt(PRINTABLE.length - 1 - serial);
  return (VALUE_MARK + numeral(serial, Math.min(2, bytes - 1), PRINTABLE)).padEnd(bytes, "v");
}
