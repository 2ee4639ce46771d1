import fc from "fast-check";
import { expect, test } from "vitest";
import { violationsOf } from "./check.ts";
import { inner, leaf, routings } from "./fixtures/trees.ts";
import { rules } from "./profiles.ts";
import { viewTree } from "./tree-view.ts";

// A checker is run on broken trees, so every built-in rule must end on them, and must not throw.

/** Runs every rule, and gives the ids of those that fail. A step starts from a tree that passed its checks. */
function runEveryRule(snapshot, routing, { entries, name = "set", least = 16 } = {}) {
  const tree = viewTree(snapshot, routing);
  const key = tree.root?.keys[0] ?? "a";
  const sound = inner([key], leaf(), ...(routing === "max-key" ? [] : [leaf()]));
  const step = { name, args: [key, "v"], before: viewTree(sound, routing), entriesAdded: 0 };
  return Object.values(rules).flatMap((rule) => {
    const fields = Object.entries(rule.reads ?? {}).map(([field, { min }]) => [field, Math.max(min, least)]);
    try {
      const found = violationsOf([rule], { config: Object.fromEntries(fields), tree, entries, step }, 2);
      if (found.some(({ message }) => typeof message !== "string")) throw new Error("it gave no message");
      return found.length > 0 ? [rule.id] : [];
    } catch (cause) {
      throw new Error(`${rule.id} failed to report: ${cause.message}`, { cause });
    }
  });
}

const context = fc.record({
  entries: fc.constantFrom(undefined, [], [["a", "v"]], [[1, "v"]]),
  name: fc.constantFrom("set", "insert", "delete"),
  least: fc.constantFrom(0, 16),
});

function runOnEach(snapshots, numRuns) {
  const failing = new Set();
  const property = fc.property(
    snapshots,
    fc.constantFrom(...routings),
    context,
    (snapshot, routing, given) => {
      for (const id of runEveryRule(snapshot, routing, given)) failing.add(id);
    },
  );
  fc.assert(property, { seed: 1, numRuns });
  return [...failing];
}

test("arbitrary JSON, and values that JSON cannot hold", () => {
  const anything = fc.anything({
    withBigInt: true,
    withMap: true,
    withSparseArray: true,
    withNullPrototype: true,
  });
  expect(runOnEach(fc.oneof(fc.jsonValue(), anything), 150)).toContain("search-tree/well-formed");
});

/** Every further field that some rule reads, found by watching the rules read a sound node. */
function furtherFields() {
  const fields = new Set();
  const watched = (node) => new Proxy(node, { get: (_, field) => fields.add(field) && node[field] });
  for (const routing of routings)
    runEveryRule(watched(inner(["b"], watched(leaf("a")), watched(leaf("c")))), routing);
  return [...fields].filter((field) => !["keys", "values", "deleted", "children"].includes(field));
}

test("trees of any shape, with junk in every further field", () => {
  const junk = fc.oneof(
    fc.constantFrom(null, -1, 0, 1, 2, 0.5, 1e300, "", "x", true, [], [null], [[]], {}, { toString: 1 }),
    fc.jsonValue({ maxDepth: 1 }),
  );
  const further = fc.dictionary(fc.constantFrom(...furtherFields()), junk, { maxKeys: 6 });
  const trees = (key) =>
    fc.letrec((tie) => {
      const keys = fc.array(key, { maxLength: 3 });
      const children = fc.array(fc.oneof({ arbitrary: tie("node"), weight: 8 }, junk), { maxLength: 4 });
      const shape = fc.oneof({ maxDepth: 3 }, fc.record({ keys }), fc.record({ keys, children }));
      return { node: fc.tuple(further, shape).map(([fields, node]) => ({ ...fields, ...node })) };
    }).node;
  const failing = runOnEach(
    fc.oneof(trees(fc.string({ maxLength: 20 })), trees(fc.integer({ min: -2, max: 2 }))),
    500,
  );
  expect(failing).toEqual(expect.arrayContaining(["search-tree/parent-links", "search-tree/subtree-counts"]));
});

test.each(routings)("cycles through children and through every further field, under %s", (routing) => {
  const root = inner(["b"], inner(["a"], null, null), leaf("c"));
  root.children[0].children = [root, root.children[0]];
  for (const field of furtherFields()) for (const node of [root, ...root.children]) node[field] = root;
  expect(runEveryRule(root, routing)).toContain("search-tree/reached-once");
});

test("shared children that spell 2^200 paths", () => {
  let root = leaf("a");
  for (let i = 0; i < 200; i++) root = inner(["a"], root, root);
  expect(runEveryRule(root, "classic")).toContain("search-tree/reached-once");
});

const LEVELS = 100_000;

test("100,000 levels that form a sound search tree", () => {
  const entries = Array.from({ length: LEVELS }, (_, i) => [String(i).padStart(5, "0"), ""]);
  let root = null;
  for (const [i, [key]] of entries.entries()) root = { keys: [key], children: [root, null], count: i + 1 };
  const failing = runEveryRule(root, "classic", { entries });
  expect(failing).toContain("b-tree/equal-depth");
  expect(failing.filter((id) => id.startsWith("search-tree/"))).toEqual([]);
});

test("100,000 levels that are wrong at every level", () => {
  let root = leaf("a");
  for (let i = 0; i < LEVELS; i++)
    root = { keys: ["b", "a"], children: [root], id: 0, parent: 1, next: 1, count: 9 };
  expect(runEveryRule(root, "max-key")).toContain("search-tree/key-order");
});
