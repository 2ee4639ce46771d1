import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { SortedArray } from "../../oracle/sorted-array.ts";
import { planted, violations } from "./fixtures/shapes.ts";
import { BoundedEntryTree } from "./tree.ts";

const config = { capacity: 16, addressSize: 1 };
const small = () => planted(["a b c", "d e f", "g h i"], config);

// The verifier drives this tree much harder, from the ledger. This test needs no verifier, and adds
// the keys that it does not generate by default: the empty one, and those outside ASCII.
test.each([false, true])("relaxed = %s: every answer is the oracle's, and every rule holds", (relaxed) => {
  const keys = ["", "\0", "é", "€", "\uffff", "é!", ..."abcdefghijklmnopqrstuvwxyz"].flatMap((key) =>
    key >= "a" && key <= "z" ? [key, `${key}z`, `${key}é`] : [key],
  );
  const key = fc.constantFrom(...keys);
  const steps = (...names) =>
    fc.array(fc.tuple(fc.constantFrom(...names), key, fc.nat(4), key), { minLength: 100, maxLength: 100 });
  let deepest = 0;
  const property = fc.property(steps("set", "insert"), steps("set", "delete", "delete"), (grow, churn) => {
    const tree = new BoundedEntryTree({ ...config, relaxed });
    const oracle = new SortedArray();
    const drain = keys.map((key) => ["delete", key, 0, key]);
    for (const [name, key, wantedBytes, other] of [...grow, ...churn, ...drain]) {
      const value = "v".repeat(Math.min(wantedBytes, 4 - Buffer.byteLength(key)));
      const answers = (map) => [
        map[name](key, value),
        map.size,
        map.get(other),
        map.rank(other),
        map.at(map.rank(key)),
        [...map.range(key, other)],
      ];
      expect(JSON.stringify(answers(tree))).toBe(JSON.stringify(answers(oracle)));
      expect(violations(tree, { ...config, relaxed }, oracle.contents)).toEqual([]);
      if (tree.snapshot().children?.[0].children) deepest = 3;
    }
  });
  fc.assert(property, { seed: 1, numRuns: 4 });
  expect(deepest).toBe(3);
});

test("an index outside the tree has no entry", () => {
  const tree = small();
  for (const index of [-1, 0.5, 9, Number.NaN, "1"]) expect(tree.at(index)).toBeUndefined();
  expect(tree.at(8)).toEqual(["i", "vvv"]);
});

test("a clone is equal, and neither copy sees the other's changes", () => {
  const tree = small();
  const before = tree.snapshot();
  const [twin, idle] = [tree.clone(), tree.clone()];
  expect(twin.snapshot()).toEqual(before);
  for (const key of "abcdefghijklmnop") twin.set(key, "new");
  expect(tree.snapshot()).toEqual(before);
  for (const key of "abcdefghi") tree.delete(key);
  expect(idle.snapshot()).toEqual(before);
  expect([twin.size, violations(twin, config)]).toEqual([16, []]);
});

test("a scan goes on after its last key when the tree changes under it", () => {
  const tree = small();
  const seen = [];
  for (const [key] of tree.entries()) {
    seen.push(key);
    if (key !== "e") tree.delete(key);
    if (key === "b") tree.delete("c");
    if (key === "e") for (const added of ["0", "ee"]) tree.set(added, "");
  }
  expect(seen.join(" ")).toBe("a b d e ee f g h i");
});

describe("a refused call names its cause and changes nothing", () => {
  test.each([
    ["set", ["a", "four"], "the key (1), its value (4) and the overhead (0) take 5 bytes"],
    ["set", ["é", "€"], "take 5 bytes; a quarter of capacity 16 is 4"],
    ["insert", ["four", ""], "the key (4), an address (1)"],
    ["set", [1, ""], "a key must be a string, not number"],
    ["insert", ["z", null], "a value must be a string, not null"],
    ["delete", [], "a key must be a string, not undefined"],
    ["range", ["a"], "high must be a string"],
    ["toBlocks", [], "make the tree with BoundedEntryTree.forBlockSize"],
  ])("%s %j", (name, args, cause) => {
    const tree = small();
    expect(() => tree[name](...args)).toThrow(cause);
    expect(tree.snapshot()).toEqual(small().snapshot());
  });
});

test.each([
  [undefined, "must be an object"],
  [{ addressSize: 1 }, "capacity must be a number, not undefined"],
  [{ capacity: 8.5, addressSize: 1 }, "capacity must be a whole number"],
  [{ capacity: 8, addressSize: 0 }, "addressSize must be a whole number of bytes, at least 1"],
  [{ capacity: 7, addressSize: 1 }, "the capacity must be at least 8"],
  [{ capacity: 19, addressSize: 2, entryOverhead: 2 }, "the capacity must be at least 20"],
  [{ ...config, entryOverhead: -1 }, "entryOverhead must be a whole number"],
  [{ ...config, relaxed: "yes" }, "relaxed must be true or false"],
])("the config %j is refused", (given, cause) => {
  expect(() => new BoundedEntryTree(given)).toThrow(cause);
});
