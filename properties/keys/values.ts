import { sizeBytes } from "../../spec/keys.ts";
import { Random } from "../random.ts";
import { LETTERS, PRINTABLE, WIDE } from "./alphabet.ts";

// Values are text. Each size here is in UTF-8 bytes, and no character is ever cut in two.

/** A prime, so that no two pages of a long value are alike. */
const NOISE_LENGTH = 8191;
const noises = new Map<boolean, string>();

function noise(isUnicode: boolean): string {
  let text = noises.get(isUnicode);
  if (text === undefined) {
    const random = new Random(NOISE_LENGTH);
    const character = (): string => random.pick(isUnicode && random.chance(0.3) ? WIDE.slice(1) : PRINTABLE);
    text = Array.from({ length: NOISE_LENGTH }, character).join("").repeat(2);
    noises.set(isUnicode, text);
  }
  return text;
}

/** It differs from the values before it as far as its size allows, and varies along its whole length. */
export function variedValue(serial: number, bytes: number, isUnicode: boolean): string {
  const text = noise(isUnicode);
  let start = (serial * 61) % NOISE_LENGTH;
  if (isLowSurrogate(text, start)) start++;
  const long = bytes > NOISE_LENGTH ? text.repeat(Math.ceil(bytes / NOISE_LENGTH)) : text;
  const head = PRINTABLE.charAt(serial % 95) + PRINTABLE.charAt(Math.floor(serial / 95) % 95);
  if (!isUnicode) return bytes <= 2 ? head.slice(0, bytes) : head + long.slice(start, start + bytes - 2);
  const body = cutTo(long.slice(start, start + bytes + 1), bytes);
  return body + head.repeat(2).slice(0, bytes - sizeBytes(body));
}

/** One letter, repeated: "aaa", "bbb". */
export function plainValue(serial: number, bytes: number): string {
  return LETTERS.charAt(serial % LETTERS.length).repeat(bytes);
}

/** The plainest value whose parts differ: "abc", "bcd". */
export function runningValue(serial: number, bytes: number): string {
  return LETTERS.slice(serial % LETTERS.length)
    .padEnd(bytes, LETTERS)
    .slice(0, bytes);
}

/** The longest start of a text that has at most so many bytes. */
export function cutTo(text: string, bytes: number): string {
  if (sizeBytes(text) === text.length) return text.slice(0, bytes);
  return text.slice(
    0,
    new TextEncoder().encodeInto(text, new Uint8Array(Math.min(bytes, 3 * text.length))).read,
  );
}

function isLowSurrogate(text: string, index: number): boolean {
  return text.charCodeAt(index) >> 10 === 0xdc00 >> 10;
}
