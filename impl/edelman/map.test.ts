import { inspect } from "node:util";
import { describe, expect, test } from "vitest";
import { upTo } from "./fixtures/checks.ts";
import { PracticalMap } from "./map.ts";
import { PracticalSet } from "./set.ts";

describe("the conventions of Map and Set", () => {
  const calls = (collection) => {
    const seen = [];
    collection.forEach(function (value, key, owner) {
      seen.push([value, key, owner === collection, this]);
    }, "this");
    return seen;
  };
  const views = (c) => [c.size, [...c], [...c.keys()], [...c.values()], [...c.entries()], calls(c)];

  test("a map answers as a Map that got its keys in order", () => {
    const story = (Class) => {
      const map = new Class([
        [-0, "a"],
        [1, "b"],
        [1, "c"],
      ]);
      const answers = [map.set(2, undefined) === map, map.has(2), map.get(2), map.get(0), map.get(9)];
      answers.push(map.get("1"), map.has(Number.NaN), map.delete(null), views(map));
      return [...answers, map.delete(1), map.delete(1), views(map), map.clear(), views(map)];
    };
    expect(story(PracticalMap)).toEqual(story(Map));
  });

  test("a set answers as a Set that got its keys in order", () => {
    const story = (Class) => {
      const set = new Class("abb");
      return [set.add("c") === set, set.has("b"), views(set), set.delete("a"), set.delete("a"), views(set)];
    };
    expect(story(PracticalSet)).toEqual(story(Set));
  });

  test("insert keeps the stored value, and set keeps the stored key", () => {
    const compare = (a, b) => a.toLowerCase().localeCompare(b.toLowerCase());
    const map = new PracticalMap([["a", 1]], { compare });
    expect([map.insert("A", 2), map.get("A"), map.insert("b", 3)]).toEqual([false, 1, true]);
    expect(map.set("A", 4).first()).toEqual(["a", 4]);
  });

  test("a clone has the same shape and its own life", () => {
    const set = new PracticalSet(upTo(20), { order: 3 });
    const twin = set.clone();
    expect(twin.snapshot()).toEqual(set.snapshot());
    for (const key of upTo(20)) twin.delete(key);
    expect([[...set], twin.size]).toEqual([upTo(20), 0]);
  });

  test("it prints as its items", () => {
    expect(inspect(new PracticalSet([2, 1]))).toBe("[ 1, 2 ]");
    expect(`${new PracticalMap()}`).toBe("[object PracticalMap]");
  });
});

describe("keys", () => {
  test.each([
    [[-Infinity, -1.5, 0, 2 ** 31, 2 ** 53, Infinity]],
    [["", "A", "a", "aa", "é"]],
    [[-1n, 0n, 2n ** 70n]],
  ])("%o need no comparator", (keys) => {
    const set = new PracticalSet(keys.toReversed(), { order: 3 });
    expect([...set]).toEqual(keys);
    expect(keys.filter((key) => set.has(key))).toEqual(keys);
  });

  test("with a comparator they can be anything, undefined too", () => {
    const keys = [undefined, null, {}, [], Number.NaN];
    const compare = (a, b) => keys.findIndex((k) => Object.is(k, a)) - keys.findIndex((k) => Object.is(k, b));
    expect([...new PracticalSet(keys.toReversed(), { order: 3, compare })]).toEqual(keys);
  });

  test.each([
    [Number.NaN, "NaN cannot be a key"],
    ["2", "a string key cannot be ordered among number keys"],
    [{}, "a key of type object needs the `compare` option"],
  ])("%o is refused among numbers", (key, message) => {
    const set = new PracticalSet([1]);
    for (const method of ["add", "bulkAdd", "floor"]) expect(() => set[method](key)).toThrow(message);
    expect([...set]).toEqual([1]);
  });

  test("a comparator that gives no number is named", () => {
    expect(() => new PracticalSet([1, 2], { compare: (a, b) => a > b })).toThrow("of type boolean");
    expect(() => new PracticalSet(["a", "b"], { compare: (a, b) => a - b })).toThrow("returned NaN");
  });

  test("bad options and entries are named", () => {
    expect(() => new PracticalMap(null, (a, b) => a - b)).toThrow("the options must be an object");
    expect(() => new PracticalMap(null, { compare: 1 })).toThrow("compare must be a function");
    expect(() => new PracticalMap([1])).toThrow("an entry must be a [key, value] pair");
  });
});

describe("bulk add", () => {
  test("an equal key is present, and a smaller one is an error", () => {
    const map = PracticalMap.fromSorted([[5, "a"]]);
    expect(map.bulkAdd(5, "b")).toBe(false);
    expect(() => map.bulkAdd(4, "b")).toThrow(RangeError);
    expect([...map]).toEqual([[5, "a"]]);
  });
});
