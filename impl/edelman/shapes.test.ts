import { describe, expect, test } from "vitest";
import cTree from "./fixtures/c-tree-shapes.json" with { type: "json" };
import { upTo } from "./fixtures/checks.ts";
import { PracticalSet } from "./set.ts";

/** A set's snapshot is the fixture's form, but for the mark on an unfinalized root. */
const shapeOf = (set) => ({ ...set.snapshot(), unfinalized: undefined });

describe("the shapes of the author's C tree", () => {
  test.each(cTree.ascending)("$n ascending keys at order $order", ({ order, n, shape }) => {
    expect(new PracticalSet(upTo(n), { order }).snapshot()).toEqual(shape);
  });

  test.each(cTree.bulk)("$n keys in bulk at order $order", ({ order, n, unfinalized, finalized }) => {
    const set = new PracticalSet(null, { order });
    for (const key of upTo(n)) set.bulkAdd(key);
    expect(shapeOf(set)).toEqual(unfinalized);
    set.finalize();
    expect(set.snapshot()).toEqual(finalized);
  });

  test.each(cTree.random)("insertions and deletions at order $order", ({ order, ops, shape }) => {
    const set = new PracticalSet(null, { order });
    for (const [name, key] of ops) set[name](key);
    expect(set.snapshot()).toEqual(shape);
  });
});
