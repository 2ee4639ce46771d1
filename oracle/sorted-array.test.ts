import fc from "fast-check";
import { expect, test } from "vitest";
import { SortedArray } from "./sorted-array.ts";

const byBytes = (a, b) => Buffer.compare(Buffer.from(a), Buffer.from(b));

test.each([
  ["integer", [-10, -2, 0, 1, 2, 10], (a, b) => a - b],
  ["string", ["", "a", "ab", "b", "\uffff", "\u{10000}"], byBytes],
])("with %s keys, every answer is that of a Map read by filtering", (_, keys, compare) => {
  const key = fc.constantFrom(...keys);
  const step = fc.tuple(fc.constantFrom("set", "insert", "delete"), key, fc.constantFrom("", "x", "y"));
  const property = fc.property(fc.array(step, { maxLength: 20 }), key, key, (steps, low, high) => {
    const oracle = new SortedArray();
    const map = new Map();
    for (const [name, key, value] of steps) {
      const expected = { set: undefined, insert: !map.has(key), delete: map.has(key) }[name];
      expect(oracle[name](key, value)).toBe(expected);
      if (name === "delete") map.delete(key);
      else if (name === "set" || !map.has(key)) map.set(key, value);
    }
    const sorted = [...map].sort(([a], [b]) => compare(a, b));
    expect(oracle.entries()).toEqual(sorted);
    expect(oracle.size).toBe(map.size);
    expect([oracle.get(low), oracle.has(low)]).toEqual([map.get(low), map.has(low)]);
    expect(oracle.rank(low)).toBe(sorted.filter(([key]) => compare(key, low) < 0).length);
    expect(oracle.range(low, high)).toEqual(
      sorted.filter(([key]) => compare(low, key) <= 0 && compare(key, high) <= 0),
    );
    expect(sorted.map((_, i) => oracle.at(i))).toEqual(sorted);
  });
  fc.assert(property, { seed: 1, numRuns: 200 });
});

test("an index outside the array has no entry", () => {
  const oracle = new SortedArray([[1, "a"]]);
  expect([-1, 0.5, 1].map((index) => oracle.at(index))).toEqual([undefined, undefined, undefined]);
});

test("the constructor sorts, and the last value of a key wins", () => {
  const oracle = new SortedArray([2, 1, 2].map((key, i) => [key, `v${i}`]));
  expect(oracle.contents.flat()).toEqual([1, "v1", 2, "v2"]);
});

test("neither a clone nor an entry that was handed out can change the original", () => {
  const given = [1, "a"];
  const oracle = new SortedArray([given]);
  const twin = oracle.clone();
  twin.set(1, "b");
  twin.set(2, "c");
  for (const entry of [given, oracle.at(0), oracle.entries()[0], oracle.range(1, 1)[0]]) entry[1] = "z";
  expect(oracle.entries()).toEqual([[1, "a"]]);
  oracle.delete(1);
  expect(twin.entries().flat()).toEqual([1, "b", 2, "c"]);
});
