import { expect, test } from "vitest";
import { appliesTo, violationsOf } from "./check.ts";
import { inner, leaf, stateOf } from "./fixtures/trees.ts";
import { at, nameOf, plural, show } from "./messages.ts";
import { keyOrder } from "./search-tree/order.ts";

const state = stateOf(null, "classic");
const endless = {
  id: "test/endless",
  *check() {
    for (let i = 0; ; i++) yield { message: `number ${i}` };
  },
};

test("a violation carries its rule and the path to its node", () => {
  const root = inner([5], null, inner([7], leaf(6, 6), null));
  expect(violationsOf([keyOrder], stateOf(root, "classic"))).toEqual([
    { rule: "search-tree/key-order", message: "leaf 1.0 has 6 before 6", path: [1, 0] },
  ]);
});

test("only the first few violations of each rule are read, in the order of the rules", () => {
  expect(violationsOf([endless], state)).toHaveLength(5);
  const found = violationsOf([endless, { ...endless, id: "test/other" }], state, 2);
  expect(found.map(({ rule }) => rule)).toEqual(["test/endless", "test/endless", "test/other", "test/other"]);
});

test("a rule is skipped without a check, without its premise, or without the step that it reads", () => {
  const overStep = { ...endless, overStep: true };
  expect(
    violationsOf([{ id: "test/no-check" }, { ...endless, applies: () => false }, overStep], state),
  ).toEqual([]);
  const step = { name: "set", args: [], before: state.tree, entriesAdded: 0 };
  expect(appliesTo(overStep, { ...state, step })).toBe(true);
});

test("a deep node has a short name and a full path", () => {
  let root = leaf(1);
  for (let i = 0; i < 20; i++) root = inner([], root);
  const [deepest] = stateOf(root, "classic").tree.leaves;
  expect(nameOf(deepest)).toBe("leaf 0.0.0.0…0.0.0.0 (depth 20)");
  expect(at(deepest, "is deep").path).toHaveLength(20);
});

test("any value is shown on one short line", () => {
  const cyclic = [];
  cyclic.push(cyclic);
  expect(show("a\n\x1b")).toBe('"a\\n\\u001b"');
  expect(show("é".repeat(50))).toBe(`"${"é".repeat(24)}"… (100 bytes)`);
  expect(show(new Array(14).fill(0))).toBe("[0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, … 2 more]");
  expect(show(cyclic)).toContain("Circular");
  expect([plural(1, "key"), plural(1000, "entry", "entries")]).toEqual(["1 key", "1,000 entries"]);
});
