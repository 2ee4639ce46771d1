import fc from "fast-check";
import { expect, test } from "vitest";
import { compareKeys, sizeBytes } from "./keys.ts";

// The first and last code point of each UTF-8 length, and both sides of the surrogates.
const edges = [0, 0x7f, 0x80, 0x7ff, 0x800, 0xd7ff, 0xe000, 0xffff, 0x10000, 0x10ffff];
const unit = fc.constantFrom(...edges.map((codePoint) => String.fromCodePoint(codePoint)));
const utf8 = (text) => new TextEncoder().encode(text);

test("strings are ordered as their UTF-8 bytes are", () => {
  const text = fc.string({ unit, maxLength: 3 });
  const agrees = (a, b) => Math.sign(compareKeys(a, b)) === Buffer.compare(utf8(a), utf8(b));
  const long = "x".repeat(40);
  fc.assert(
    fc.property(text, text, (a, b) => agrees(a, b) && agrees(long + a, long + b)),
    { seed: 1, numRuns: 2000 },
  );
});

test("that order differs from JavaScript's own", () => {
  expect("\u{10000}" < "\uffff").toBe(true);
  expect(compareKeys("\u{10000}", "\uffff")).toBeGreaterThan(0);
});

test("integers are ordered by value", () => {
  const ascending = [Number.MIN_SAFE_INTEGER, -10, -2, 0, 2, 10, Number.MAX_SAFE_INTEGER];
  expect(ascending.toReversed().sort(compareKeys)).toEqual(ascending);
  expect(compareKeys(0, -0)).toBe(0);
});

test("a string's size is its UTF-8 length, short or long", () => {
  const text = fc.oneof(fc.string({ maxLength: 20 }), fc.string({ unit, maxLength: 20, size: "max" }));
  fc.assert(
    fc.property(text, (item) => sizeBytes(item) === utf8(item).length),
    { seed: 1, numRuns: 500 },
  );
  expect(["", "\x7f", "\x80", "€", "😀"].map(sizeBytes)).toEqual([0, 1, 2, 3, 4]);
});

test("an integer takes eight bytes", () => {
  expect([0, -1, 2 ** 40].map(sizeBytes)).toEqual([8, 8, 8]);
});
