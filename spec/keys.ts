import type { SubjectKey } from "./data.ts";

/** An integer key counts as a 64-bit word. */
const INTEGER_KEY_BYTES = 8;

const PREFIX_UNITS = 4;
const LONG_KEY_UNITS = 24;
const ABOVE_SURROGATES = /[\ue000-\uffff]/;

/** Integers by value; strings by their UTF-8 bytes, which `<` on strings does not give; raw bytes as memcmp does. */
export function compareKeys(a: SubjectKey, b: SubjectKey): number {
  if (a === b) return 0;
  if (typeof a === "number") return a - (b as number);
  return compareUtf8(
    typeof a === "string" ? a : keyOfBytes(a),
    typeof b === "object" ? keyOfBytes(b) : (b as string),
  );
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

/** Node's own count is many times faster than encoding, which a browser must do. */
const utf8Bytes = (text: string): number =>
  typeof Buffer === "function" ? Buffer.byteLength(text) : new TextEncoder().encode(text).length;

/** The size of a key or a value. */
export function sizeBytes(item: SubjectKey): number {
  if (typeof item !== "string") return typeof item === "number" ? INTEGER_KEY_BYTES : item.length;
  if (isByteKey(item)) return item.length;
  // For a short ASCII string this loop is cheaper than the call into the runtime.
  if (item.length > 12) return utf8Bytes(item);
  for (let i = 0; i < item.length; i++) if (item.charCodeAt(i) > 0x7f) return utf8Bytes(item);
  return item.length;
}

// A key of raw bytes is held as a string, so that `===` and `Map` work on it as on any other key. Each byte is one
// low surrogate. Those keep the order of the bytes, and no text starts with one.
const BYTE_ZERO = 0xdc00;

export function keyOfBytes(bytes: Iterable<number>): string {
  let key = "";
  for (const byte of bytes) key += String.fromCharCode(BYTE_ZERO + byte);
  return key;
}

export function bytesOfKey(key: string): Uint8Array {
  const bytes = new Uint8Array(key.length);
  for (let i = 0; i < key.length; i++) bytes[i] = key.charCodeAt(i) - BYTE_ZERO;
  return bytes;
}

/** False for the empty key, which is "" whatever its type. */
export function isByteKey(item: unknown): item is string & { readonly isBytes: true } {
  return typeof item === "string" && item.length > 0 && item.charCodeAt(0) >> 8 === BYTE_ZERO >> 8;
}

export function hexOfKey(key: string): string {
  let hex = "";
  for (const byte of bytesOfKey(key)) hex += byte.toString(16).padStart(2, "0");
  return hex;
}
