/** Printable ASCII, in order. */
export const PRINTABLE = String.fromCharCode(...Array.from({ length: 95 }, (_, i) => 0x20 + i));

export const LETTERS = "abcdefghijklmnopqrstuvwxyz";

/** By UTF-8 size. U+FF5A sorts below the emoji by bytes, and above it by UTF-16 units. */
export const WIDE = ["", "\t", "é", "\uff5a", "😀"];

/** `rank` as a numeral of this width, so that numerals sort as their ranks do. */
export function numeral(rank: number, width: number, digits: string): string {
  let text = "";
  for (let rest = rank; text.length < width; rest = Math.floor(rest / digits.length)) {
    text = digits[rest % digits.length] + text;
  }
  return text;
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
