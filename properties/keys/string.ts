import { sizeBytes } from "../../spec/keys.ts";
import type { Random } from "../random.ts";
import { LETTERS, numeral, PRINTABLE, stepped, WIDE } from "./alphabet.ts";
import { type KeySource, type KeyType, type SourceStyle, skippedKeys } from "./key-type.ts";

const ALPHANUMERIC = `0123456789${LETTERS.toUpperCase()}${LETTERS}`;

export const stringKeys: KeyType = {
  is: (value) => typeof value === "string",
  parse: (text) => text,
  source,
  arbitrary: (fc, minLength, maxLength) => fc.string({ minLength, maxLength }),
  ofSizes,
  resized: (key: string, bytes) =>
    bytes > sizeBytes(key) ? key + "k".repeat(bytes - sizeBytes(key)) : [...key].slice(0, bytes).join(""),
  slots({ shortestKeyBytes }) {
    // Keys leave out the last printable character, which the explorer uses in values.
    const digits = PRINTABLE.slice(0, -1);
    const width = Math.min(2, shortestKeyBytes);
    const capacity = digits.length ** width;
    return {
      capacity,
      plain: (slot, bytes) => numeral(slot, width, digits).padEnd(bytes, "X"),
      summary: `printable strings that differ in their first ${width > 1 ? "two characters" : "character"}`,
      scattered(slotCount, random) {
        const skipped = skippedKeys(slotCount, Math.max(0, capacity - slotCount), random);
        const prefix = random.pick(digits).repeat(shortestKeyBytes - width);
        return (slot, bytes) =>
          (prefix + numeral(slot + (skipped[slot] as number), width, digits)).padEnd(
            bytes,
            random.pick(digits),
          );
      },
    };
  },
};

/** Strings that a careless program takes for something else. */
const SPECIAL_WORDS = ["__proto__", "constructor", "length", "null", "0", "10", "9", "-1", "1e3"];

function source({ drawBytes, ...style }: SourceStyle, random: Random): KeySource {
  const digits = random.chance(0.2) ? PRINTABLE.slice(60, 72) : PRINTABLE;
  const filler = random.pick(PRINTABLE);
  const character = (room: number): string =>
    style.unicode && random.chance(0.3)
      ? (WIDE[random.between(1, Math.min(4, room))] as string)
      : random.pick(digits);
  const text = (bytes: number): string => {
    let varied = "";
    let room = bytes;
    for (let i = 0; i < 4 && room > 0; i++) {
      const next = character(room);
      varied += next;
      room -= next.charCodeAt(0) < 0x80 ? 1 : Buffer.byteLength(next);
    }
    return style.sharesPrefix ? filler.repeat(room) + varied : varied + filler.repeat(room);
  };
  return {
    any() {
      const bytes = drawBytes();
      return (random.chance(0.01) && SPECIAL_WORDS.find((word) => word.length === bytes)) || text(bytes);
    },
    beside(key, direction) {
      const near = key as string;
      if (style.unicode && /[^ -~]/.test(near)) return undefined;
      const bytes = drawBytes();
      if (direction === 1 && bytes > near.length) return near + text(bytes - near.length);
      if (direction === -1 && bytes < near.length) return near.slice(0, bytes);
      const head = stepped(near.slice(0, bytes), direction * random.between(1, 2));
      return head === undefined ? undefined : head + text(bytes - head.length);
    },
  };
}

function ofSizes(sizes: readonly number[]): string[] | undefined {
  const shortest = sizes.reduce((least, bytes) => Math.min(least, bytes), 8);
  for (const digits of [LETTERS, ALPHANUMERIC, PRINTABLE]) {
    let width = 1;
    while (digits.length ** width < sizes.length) width++;
    if (width > shortest) continue;
    return sizes.map((bytes, rank) =>
      numeral(rank, width, digits).padEnd(bytes, digits[rank % digits.length]),
    );
  }
  return packedKeys(sizes);
}

/** Each key is the least one above the last, which leaves the most room for the rest. */
function packedKeys(sizes: readonly number[]): string[] | undefined {
  const keys: string[] = [];
  for (const bytes of sizes) {
    const last = keys.at(-1);
    const next =
      last === undefined || bytes > last.length
        ? (last ?? "").padEnd(bytes)
        : stepped(last.slice(0, bytes), 1);
    if (next === undefined) return undefined;
    keys.push(next);
  }
  return keys;
}
