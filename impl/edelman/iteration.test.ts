import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { upTo } from "./fixtures/checks.ts";
import { PracticalMap } from "./map.ts";
import { PracticalSet } from "./set.ts";

describe.each(["add", "bulkAdd"])("from every key and gap of a tree made by %s", (method) => {
  test.each([3, 4, 20])("order %i", (order) => {
    for (const size of [0, 1, 2, 3, 9, 16, 27, 45]) {
      const keys = upTo(size).map((key) => 2 * key);
      const set = new PracticalSet(null, { order });
      for (const key of keys) set[method](key);
      expect([set.first(), set.last()]).toEqual([keys[0], keys.at(-1)]);
      expect([...set.descending()]).toEqual(keys.toReversed());
      for (const from of upTo(2 * size + 1)) {
        const up = keys.filter((key) => key >= from);
        const down = keys.filter((key) => key <= from).reverse();
        const other = (key) => key !== from;
        expect({
          walks: [
            [...set.ascendingFrom(from)],
            [...set.descendingFrom(from)],
            [...set.range(from, from + 6)],
          ],
          nearest: [set.ceiling(from), set.floor(from), set.higher(from), set.lower(from)],
        }).toEqual({
          walks: [up, down, up.filter((key) => key <= from + 6)],
          nearest: [up[0], down[0], up.find(other), down.find(other)],
        });
      }
    }
  });
});

describe("each step goes to the nearest key beyond the last, in the tree as it is then", () => {
  const key = fc.nat(60);
  const change = fc.oneof(
    { weight: 30, arbitrary: fc.tuple(fc.constantFrom("set", "delete"), key) },
    { weight: 4, arbitrary: fc.tuple(fc.constantFrom("bulkAdd", "finalize")) },
    { weight: 1, arbitrary: fc.tuple(fc.constant("clear")) },
  );
  const inLoop = (iterate) => (map, visit) => {
    for (const [key, value] of iterate(map)) visit(value, key);
  };

  test.each([
    ["entries", 1, inLoop((map) => map.entries())],
    ["range", 1, inLoop((map) => map.range(-1, Infinity))],
    ["descending", -1, inLoop((map) => map.descending())],
    ["forEach", 1, (map, visit) => map.forEach(visit)],
  ])("%s", (_name, direction, walk) => {
    const property = fc.property(
      fc.constantFrom(3, 4, 7),
      fc.array(key, { size: "max", maxLength: 60 }),
      fc.array(fc.array(change, { maxLength: 2 }), { size: "max", maxLength: 30 }),
      (order, keys, rounds) => {
        const model = new Map(keys.map((key) => [key, 0]));
        const map = new PracticalMap(model, { order });
        let last = -direction * Infinity;
        let steps = 0;
        const next = () =>
          [...model].filter(([k]) => direction * (k - last) > 0).sort(([a], [b]) => direction * (a - b))[0];
        walk(map, (value, visited) => {
          expect([visited, value]).toEqual(next());
          last = visited;
          for (const [name, key = Math.max(0, ...model.keys()) + 1] of rounds[steps++] ?? []) {
            map[name](key, steps);
            model[name === "bulkAdd" ? "set" : name]?.(key, steps);
          }
        });
        expect(next()).toBeUndefined();
      },
    );
    fc.assert(property, { seed: 1, numRuns: 150 });
  });

  test("an iterator starts at its first step, and once done stays done", () => {
    const set = new PracticalSet([2]);
    const keys = set.keys();
    set.add(1);
    expect([...keys]).toEqual([1, 2]);
    set.add(3);
    expect(keys.next()).toEqual({ done: true, value: undefined });
  });
});
