import { expect, test } from "vitest";
import { checkSnapshot, examine } from "./check.ts";

const [low, high] = [{ keys: [1] }, { keys: [9] }];
const full = { keys: [1, 2, 3, 4] };

test.each([
  [{ root: { keys: [5], Children: [high, low] } }, "`Children` of the root holds nodes"],
  [{ root: { keys: [5], left: high, right: low } }, "`left` of the root holds nodes"],
  [
    { root: { keys: [5], children: [low, { keys: [7], sub: [high, low] }] }, routing: "classic" },
    "`sub` of leaf 1",
  ],
  [{ root: { keys: [5], childs: [2, 3] } }, "call it `children`"],
  [{ root: { keys: [5], is_leaf: false } }, "no leaf"],
  [{ root: { keys: [5], vals: ["a", "b"] } }, "call it `values`"],
  [{ root: { keys: [5], Count: 7 } }, "call it `count`"],
  [{ root: { ...full, spec: "b-tree" } }, 'write { "root": …, "spec": … }'],
  [
    { root: full, profile: "b-tree", config: { minKeys: 1, maxKeys: 3 } },
    "`profile` is not read; call it `spec`",
  ],
  [{ root: full, kind: "b-tree" }, "call it `spec`"],
  [{ root: full, maxKeys: 3 }, "put it in `config`"],
  [{ root: full, Entries: [] }, "call it `entries`"],
  [
    { root: low, spec: "bounded-entry", config: { capacity: 64, addressSize: 1, entry_overhead: 9 } },
    "`entryOverhead`",
  ],
])("%j is no pass", (snapshot, complaint) => {
  expect(checkSnapshot(snapshot).verdict).not.toBe("pass");
  expect(() => examine(snapshot, { refusesMisnamed: true })).toThrow(complaint);
});

test.each([
  [{ root: low, author: "me" }, "`author` is unknown"],
  [{ root: { keys: [1], nextLeaf: 4 } }, "Did you mean `next`?"],
  [{ root: full, config: { maxKeys: 3 } }, "name one in `spec`"],
])("%j passes with a warning", (snapshot, warning) => {
  expect(checkSnapshot(snapshot)).toMatchObject({
    verdict: "pass",
    warnings: [expect.stringContaining(warning)],
  });
});

test("a node's own further fields, and its links to other nodes, are no fault", () => {
  const root = {
    keys: [9],
    leaf: false,
    dirty: true,
    children: [{ keys: [1], leaf: true, sibling: high }, high],
  };
  expect(checkSnapshot({ root, name: "mine" })).toMatchObject({ verdict: "pass" });
  expect(checkSnapshot({ root, name: "mine" })).not.toHaveProperty("warnings");
});
