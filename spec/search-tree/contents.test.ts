import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { complaints, inner, leaf, routings, twoLeaves } from "../fixtures/trees.ts";
import { contents, foundFromRoot } from "./contents.ts";

const oracle = (...keys) => ({ entries: keys.map((key) => [key, "v"]) });

describe.each(routings)("contents under %s", (routing) => {
  const check = (...keys) => complaints(contents, twoLeaves(routing), routing, oracle(...keys));

  test("the same keys", () => expect(check(1, 2, 3, 4)).toEqual([]));

  test("one key more, one fewer, and one other", () => {
    expect(check(1, 2, 3)).toEqual(["leaf 1 holds 4 after the oracle's last entry"]);
    expect(check(1, 2, 3, 4, 5)).toEqual(["the tree lacks 5: it holds 4 entries and the oracle 5"]);
    expect(check(0, 2, 3, 4)).toEqual(["leaf 0 holds 1 where the oracle has 0"]);
  });
});

describe("contents", () => {
  test("values are compared where they are given", () => {
    expect(complaints(contents, { keys: [1], values: ["v"] }, "classic", oracle(1))).toEqual([]);
    expect(complaints(contents, { keys: [1], values: [""] }, "classic", oracle(1))).toEqual([
      'the root maps 1 to ""; the oracle has "v"',
    ]);
  });

  test("a deleted key is not an entry", () => {
    const root = { keys: [1, 2], deleted: [true, false] };
    expect(complaints(contents, root, "classic", oracle(2))).toEqual([]);
    expect(complaints(contents, root, "classic", oracle(1, 2))).toHaveLength(1);
  });

  test("an empty oracle is still an oracle; without one, the rule is silent", () => {
    expect(complaints(contents, null, "classic", oracle())).toEqual([]);
    expect(complaints(contents, leaf(1), "classic", oracle())).toHaveLength(1);
    expect(complaints(contents, leaf(1), "classic")).toEqual([]);
  });
});

/** The definition: one search for one key, by the contract's table of routings. */
function finds(node, key, routing) {
  if (node === null || node === undefined) return false;
  const holdsAt = (i) => node.keys[i] === key && !node.deleted[i];
  if (!node.children) return node.keys.some((_, i) => holdsAt(i));
  const stop = node.keys.findIndex((separator) =>
    routing === "equal-right" ? key < separator : key <= separator,
  );
  if (routing === "classic" && node.keys[stop] === key) return holdsAt(stop);
  return finds(node.children[stop < 0 ? node.keys.length : stop], key, routing);
}

const KEYS = [0, 1, 2, 3, 4];

/** Leaves ascend. All else may be wrong: the order of separators, arity, depth, null children. */
const { node: anyTree } = fc.letrec((tie) => {
  const deleted = fc.array(fc.constantFrom(false, false, false, true), { minLength: 5, maxLength: 5 });
  const children = fc.array(fc.option(tie("node"), { freq: 8 }), { minLength: 1, maxLength: 4 });
  const separators = fc.array(fc.constantFrom(...KEYS), { maxLength: 3 });
  const node = fc.oneof(
    { maxDepth: 3 },
    fc.record({ keys: fc.subarray(KEYS, { minLength: 2 }), deleted }),
    fc.record({ keys: separators, deleted, children }),
  );
  return { node: node.map((made) => ({ ...made, deleted: made.deleted.slice(0, made.keys.length) })) };
});

describe.each(routings)("found-from-root under %s", (routing) => {
  test("finds a key that equals a separator", () => {
    expect(complaints(foundFromRoot, twoLeaves(routing), routing)).toEqual([]);
  });

  test("loses a key on the wrong side of a separator", () => {
    const root = twoLeaves(routing);
    root.children[1].keys.unshift(0);
    expect(complaints(foundFromRoot, root, routing)).toEqual([
      "leaf 0 is where a search for 0 ends without finding it",
    ]);
  });

  test("an empty tree finds nothing", () => {
    expect(complaints(foundFromRoot, null, routing, oracle())).toEqual([]);
    expect(complaints(foundFromRoot, null, routing, oracle(1))[0]).toContain("the tree is empty");
  });

  test("the batched search complains exactly when a plain search loses a key, and names such a key", () => {
    const seen = { allFound: 0, someLost: 0 };
    const property = fc.property(anyTree, fc.subarray(KEYS), (root, someKeys) => {
      const findable = KEYS.filter((key) => finds(root, key, routing));
      for (const sought of [someKeys, findable, ...KEYS.map((key) => [key])]) {
        const lost = sought.filter((key) => !findable.includes(key));
        const [message] = complaints(foundFromRoot, root, routing, oracle(...sought));
        if (root.children && sought.length > 1) seen[lost.length === 0 ? "allFound" : "someLost"]++;
        const agrees = message
          ? lost.some((key) => message.includes(`search for ${key} `))
          : lost.length === 0;
        if (!agrees) return false;
      }
      return true;
    });
    fc.assert(property, { seed: 1, numRuns: 600 });
    expect(Math.min(seen.allFound, seen.someLost)).toBeGreaterThan(30);
  });
});

test("found-from-root tells the routings apart by where an equal key goes", () => {
  const lostUnder = (root) =>
    routings.filter((routing) => complaints(foundFromRoot, root, routing, oracle(2)).length);
  expect(lostUnder(inner([2], leaf(2), leaf()))).toEqual(["equal-right"]);
  expect(lostUnder(inner([2], leaf(), leaf(2)))).toEqual(["equal-left", "max-key"]);
});
