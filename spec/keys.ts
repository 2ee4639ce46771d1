import type { Key } from "./data.ts";

/** An integer key counts as a 64-bit word. */
const INTEGER_KEY_BYTES = 8;

const PREFIX_UNITS = 4;
const LONG_KEY_UNITS = 24;
const ABOVE_SURROGATES = /[\ue000-\uffff]/;

/** Integers by value; strings by their UTF-8 bytes, which `<` on strings does not give. */
export function compareKeys(a: Key, b: Key): number {
  if (a === b) return 0;
  return typeof a === "string" ? compareUtf8(a, b as string) : a - (b as number);
}

function compareUtf8(a: string, b: string): number {
  const shared = Math.min(a.length, b.length);
  for (let i = 0; i < shared; i++) {
    // `<` is faster past a long common prefix. It errs only by putting a surrogate below a unit that is above it.
    if (i === PREFIX_UNITS && shared > LONG_KEY_UNITS) {
      const isLess = a < b;
      if (!ABOVE_SURROGATES.test(isLess ? b : a)) return isLess ? -1 : 1;
    }
    const unitA = a.charCodeAt(i);
    const unitB = b.charCodeAt(i);
    if (unitA !== unitB) return codePointOrder(unitA) - codePointOrder(unitB);
  }
  return a.length - b.length;
}

/** UTF-8 sorts by code point, so surrogates go above the rest of the 16-bit range. */
function codePointOrder(unit: number): number {
  return unit >= 0xd800 && unit <= 0xdfff ? unit + 0x10000 : unit;
}

/** The size of a key or a value. */
export function sizeBytes(item: Key): number {
  if (typeof item !== "string") return INTEGER_KEY_BYTES;
  // For a short ASCII string this loop is cheaper than the call into the runtime.
  if (item.length > 12) return Buffer.byteLength(item);
  for (let i = 0; i < item.length; i++) if (item.charCodeAt(i) > 0x7f) return Buffer.byteLength(item);
  return item.length;
}
