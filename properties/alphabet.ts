import type { Key } from "../spec/contract.ts";

/** Printable ASCII, in order. */
export const PRINTABLE = String.fromCharCode(...Array.from({ length: 95 }, (_, i) => 0x20 + i));

export const LETTERS = "abcdefghijklmnopqrstuvwxyz";
const ALPHANUMERIC = `0123456789${LETTERS.toUpperCase()}${LETTERS}`;

/** `rank` as a numeral of this width, so that numerals sort as their ranks do. */
export function numeral(rank: number, width: number, digits: string): string {
  let text = "";
  for (let rest = rank; text.length < width; rest = Math.floor(rest / digits.length)) {
    text = digits[rest % digits.length] + text;
  }
  return text;
}

/** The plainest ascending keys of these sizes, or undefined if printable strings cannot be so ordered. */
export function keysOfSizes(sizes: readonly number[], kind: "string" | "integer"): Key[] | undefined {
  if (kind === "integer") return sizes.map((_, rank) => rank + 1);
  const shortest = sizes.reduce((least, bytes) => Math.min(least, bytes), 8);
  for (const digits of [LETTERS, ALPHANUMERIC, PRINTABLE]) {
    let width = 1;
    while (digits.length ** width < sizes.length) width++;
    if (width > shortest) continue;
    return sizes.map((bytes, rank) => padded(numeral(rank, width, digits), bytes));
  }
  return packedKeys(sizes);
}

function padded(head: string, bytes: number): string {
  return head.padEnd(bytes, head.at(-1));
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

/** The printable string of the same length that lies `distance` places on, or undefined past either end. */
export function stepped(text: string, distance: number): string | undefined {
  let tail = "";
  let carry = distance;
  let end = text.length;
  while (carry !== 0) {
    if (end === 0) return undefined;
    const digit = text.charCodeAt(--end) - 0x20 + carry;
    carry = Math.floor(digit / PRINTABLE.length);
    tail = PRINTABLE[digit - carry * PRINTABLE.length] + tail;
  }
  return text.slice(0, end) + tail;
}
