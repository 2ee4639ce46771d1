import { describe, expect, test } from "vitest";
import { broken, complaints, inner, routings } from "../fixtures/trees.ts";
import { boundedEntry, capacity, entrySize, maxEntryBytes, minFill, minFillBytes } from "./bounded-entry.ts";
import { boundedEntryRelaxed, minDegree } from "./relaxed.ts";

/** A leaf with one-byte keys, whose entries have these sizes. */
const sized = (keys, ...bytes) => ({ keys: [...keys], values: bytes.map((size) => "v".repeat(size - 1)) });

test("the thresholds round down", () => {
  const capacities = [8, 9, 10, 11, 12, 13, 14, 15, 16, 4096];
  expect(capacities.map(maxEntryBytes)).toEqual([2, 2, 2, 2, 3, 3, 3, 3, 4, 1024]);
  expect(capacities.map(minFillBytes)).toEqual([3, 3, 3, 4, 4, 4, 5, 5, 6, 1536]);
});

describe.each(routings)("under %s, with capacity 19", (routing) => {
  const check = (rule, root, fields) =>
    complaints(rule, root, routing, { config: { capacity: 19, addressSize: 2, ...fields } });
  const parentOf = (left, right) => inner(routing === "max-key" ? ["f", "z"] : ["f"], left, right);

  test("entry-size: a leaf entry is its key and its value, in UTF-8", () => {
    expect(check(entrySize, { keys: ["a", "é"], values: ["€", "vv"] })).toEqual([]);
    expect(check(entrySize, { keys: ["a", "é"], values: ["€", "€"] })).toEqual([
      'the root holds "é" in 5 bytes; 1/4 of 19 is 4',
    ]);
  });

  test("entry-size: an inner entry is its key and an address", () => {
    expect(check(entrySize, inner(["ab"], null, null))).toEqual([]);
    expect(check(entrySize, inner(["abc"], null, null))).toHaveLength(1);
  });

  test("entry-size: the overhead counts in both", () => {
    expect(check(entrySize, inner(["f"], sized("a", 3)), { entryOverhead: 1 })).toEqual([]);
    expect(check(entrySize, inner(["ff"], sized("a", 4)), { entryOverhead: 1 })).toHaveLength(2);
  });

  test("entry-size: a leaf must give its values, unless it is empty", () => {
    expect(check(entrySize, { keys: [] })).toEqual([]);
    expect(check(entrySize, { keys: ["a"] })).toEqual([
      "the root gives no `values`, so its entries cannot be sized",
    ]);
  });

  test("capacity: a full node, and one byte more", () => {
    const [full, over] = [sized("abcde", 4, 4, 4, 4, 3), sized("ghijk", 4, 4, 4, 4, 4)];
    expect(check(capacity, full)).toEqual([]);
    expect(check(capacity, over)).toEqual(["the root holds 20 bytes; the capacity is 19"]);
    expect(check(capacity, parentOf(full, over))).toEqual(["leaf 1 holds 20 bytes; the capacity is 19"]);
    expect(check(capacity, full, { entryOverhead: 1 })).toEqual([
      "the root holds 24 bytes; the capacity is 19",
    ]);
    expect(check(capacity, inner(["aa", "b", "c", "d", "e", "f"]))).toEqual([]);
    expect(check(capacity, inner(["aa", "bb", "c", "d", "e", "f"]))).toHaveLength(1);
  });

  test("min-fill: 3/8 exactly, and one byte less; the root is exempt", () => {
    expect(check(minFill, sized(""))).toEqual([]);
    expect(check(minFill, parentOf(sized("ab", 4, 3), sized("yz", 3, 3)))).toEqual([
      "leaf 1 holds 6 bytes; 3/8 of 19 is 7",
    ]);
    expect(check(minFill, parentOf(inner(["a", "bb"]), inner(["y", "z"])))).toEqual([
      "node 1 holds 6 bytes; 3/8 of 19 is 7",
    ]);
  });

  test("min-degree: two entries, and one; the root is exempt", () => {
    expect(check(minDegree, sized("a", 1))).toEqual([]);
    expect(check(minDegree, parentOf(sized("ab", 1, 1), sized("z", 4)))).toEqual([
      "leaf 1 holds 1 entry; it needs 2",
    ]);
  });
});

test("the relaxed profile differs from the strict one in the least fill alone", () => {
  const context = { config: { capacity: 16, addressSize: 1 } };
  const sparse = inner(["b", "d"], sized("ab", 1, 1), sized("cd", 1, 1));
  expect(broken(boundedEntry, sparse, "max-key", context)).toEqual(["bounded-entry/min-fill"]);
  expect(broken(boundedEntryRelaxed, sparse, "max-key", context)).toEqual([]);
  expect(boundedEntry.filter((rule) => !boundedEntryRelaxed.includes(rule))).toEqual([minFill]);
});

test.each([entrySize, capacity, minFill])("$id limits keys and entries as Remark 1 does", (rule) => {
  expect(rule.limits({ capacity: 43, addressSize: 3, entryOverhead: 2 })).toEqual({
    maxKeyBytes: 5,
    maxEntryBytes: 8,
  });
});

test("a missing config field is named", () => {
  expect(() => complaints(capacity, null, "max-key", { config: { capacity: 8 } })).toThrow(
    "config.addressSize",
  );
});
