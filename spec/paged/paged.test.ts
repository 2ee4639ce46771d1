import { expect, test } from "vitest";
import { violationsOf } from "../check.ts";
import { gaugeOf } from "../gauge.ts";
import { profiles } from "../profiles.ts";
import { viewTree } from "../tree-view.ts";

const page = (cellBytes, freeBytes, sizeBytes = 32) => ({ sizeBytes, headerBytes: 4, cellBytes, freeBytes });
const leaf = (key, itsPage) => ({ keys: [key], values: ["v"], page: itsPage });
const treeWith = (last, rootPage = page([6], 22)) => ({
  keys: ["m"],
  page: rootPage,
  children: [leaf("a", page([10], 18)), last],
});
const stateOf = (root, config = {}) => ({ config, tree: viewTree(root, "equal-right") });
const complaints = (root, config, spec = "paged") =>
  violationsOf(profiles[spec], stateOf(root, config)).map(({ rule, message }) => `${rule}: ${message}`);

test("a page may be full to the last byte, and no fuller", () => {
  expect(complaints(treeWith(leaf("x", page([28], 0))))).toEqual([]);
  expect(complaints(treeWith(leaf("x", page([29], -1))))).toEqual([
    "paged/fits: leaf 1 needs 33 bytes (4 of header + 29 in cells); its page has 32",
  ]);
});

test.each([
  [16, "has lost 2 bytes: 4 of header + 10 in cells + 16 free = 30"],
  [19, "counts 1 byte twice: 4 of header + 10 in cells + 19 free = 33"],
])("%i free bytes do not add up", (free, complaint) => {
  expect(complaints(treeWith(leaf("x", page([10], free))))).toEqual([
    `paged/accounted: leaf 1 ${complaint}; its page has 32`,
  ]);
});

test("the minimum fill counts cells alone, and spares the root", () => {
  const root = treeWith(leaf("x", page([9], 19)));
  expect(complaints(root, { minFillBytes: 9 })).toEqual([]);
  expect(complaints(root, { minFillBytes: 10 })).toEqual([
    "paged/min-fill: leaf 1 has 9 bytes in cells; minFillBytes is 10",
  ]);
});

test("a value on an overflow page, a node of several pages and a cell for each child are all allowed", () => {
  const spilled = { keys: ["x"], values: ["v".repeat(500)], page: page([12], 16) };
  expect(complaints(treeWith(spilled))).toEqual([]);
  expect(complaints(treeWith(leaf("x", page([50], 10, 64))))).toEqual([]);
  expect(complaints(treeWith(spilled, page([5, 6], 17)))).toEqual([]);
});

test.each([
  [undefined, "gives no `page`"],
  [7, "gives no `page`"],
  [{ size: 32 }, "undefined as page.sizeBytes"],
  [{ ...page([10], 18), headerBytes: -4 }, "-4 as page.headerBytes"],
  [page([10], "18"), '"18" as page.freeBytes'],
  [page(10, 18), "no `page.cellBytes` array"],
  [page([5, 5], 18), "2 cells for 1 key"],
  [page([0.5], 18), "0.5 as page.cellBytes[0]"],
])("%j is no page", (given, complaint) => {
  const found = complaints(treeWith(leaf("x", given)));
  expect(found).toEqual([expect.stringMatching(/^paged\/reported: leaf 1 /)]);
  expect(found[0]).toContain(complaint);
});

test("no other profile reads a node's `page`, which may mean something else", () => {
  const root = Object.defineProperty({ keys: ["a"], values: ["v"] }, "page", { get: expect.unreachable });
  for (const [name, rules] of Object.entries(profiles).filter(([name]) => name !== "paged")) {
    const fields = rules.flatMap((rule) => Object.keys(rule.reads ?? {}).map((field) => [field, 64]));
    expect(() => complaints(root, Object.fromEntries(fields), name), name).not.toThrow();
  }
});

test("a gauge has the page's sizes, with the first child's cell beside the header", () => {
  const state = stateOf(treeWith(leaf("x", page([9], 19)), page([5, 6], 17)), { minFillBytes: 8 });
  const [root, , last] = state.tree.nodes.map((view) => gaugeOf(profiles.paged, view, state));
  expect(root).toEqual({ unit: "bytes", parts: [6], overhead: 9, free: 17, most: 32 });
  expect(last).toEqual({ unit: "bytes", parts: [9], overhead: 4, free: 19, least: 12, most: 32 });
});
