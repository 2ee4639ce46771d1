import type { Key } from "../../spec/contract.ts";
import { compareKeys } from "../../spec/keys.ts";
import { PRINTABLE, stepped } from "../alphabet.ts";
import type { Dice } from "./dice.ts";

export interface KeySource {
  any(): Key;
  /** A key just above or below another, or undefined at the end of the keys. */
  beside(key: Key, direction: 1 | -1): Key | undefined;
}

/** The difference of any two fits a 32-bit integer. */
const LARGEST_INTEGER = 1e9;

export function integerKeys(span: number, dice: Dice): KeySource {
  const width = Math.min(Math.ceil(span), LARGEST_INTEGER);
  const low = -Math.floor(width * dice.pick([0, 0.25, 0.5])) || 0;
  return {
    any: () => dice.between(low, low + width),
    beside: (key, direction) => (key as number) + direction * dice.between(1, 2),
  };
}

/** Strings that a careless program takes for something else. */
const TREACHEROUS = ["__proto__", "constructor", "length", "null", "0", "10", "9", "-1", "1e3"];

/** By UTF-8 size. U+FF5A sorts below the emoji by bytes, and above it by UTF-16 units. */
const WIDE = ["", "\t", "é", "\uff5a", "😀"];

export function stringKeys(
  drawSize: () => number,
  style: { readonly sharesPrefix: boolean; readonly unicode: boolean },
  dice: Dice,
): KeySource {
  const digits = dice.chance(0.2) ? PRINTABLE.slice(60, 72) : PRINTABLE;
  const filler = dice.pick(PRINTABLE);
  const character = (room: number): string =>
    style.unicode && dice.chance(0.3)
      ? (WIDE[dice.between(1, Math.min(4, room))] as string)
      : dice.pick(digits);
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
      const bytes = drawSize();
      return (dice.chance(0.01) && TREACHEROUS.find((word) => word.length === bytes)) || text(bytes);
    },
    beside(key, direction) {
      const near = key as string;
      if (style.unicode && /[^ -~]/.test(near)) return undefined;
      const bytes = drawSize();
      if (direction === 1 && bytes > near.length) return near + text(bytes - near.length);
      if (direction === -1 && bytes < near.length) return near.slice(0, bytes);
      const head = stepped(near.slice(0, bytes), direction * dice.between(1, 2));
      return head === undefined ? undefined : head + text(bytes - head.length);
    },
  };
}

/** A user's own keys, ascending. A run keeps to one stretch of them or roams over all. */
export function ownKeys(pool: readonly Key[], span: number, dice: Dice): KeySource {
  const width = Math.min(Math.ceil(span), pool.length);
  const low = dice.between(0, pool.length - width);
  return {
    any: () => pool[low + dice.between(0, width - 1)] as Key,
    beside: (key, direction) => pool[rankAmong(pool, key) + direction * dice.between(1, 2)],
  };
}

export function rankAmong(sorted: readonly Key[], key: Key): number {
  let low = 0;
  let high = sorted.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (compareKeys(sorted[middle] as Key, key) < 0) low = middle + 1;
    else high = middle;
  }
  return low;
}
