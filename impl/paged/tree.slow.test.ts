import { expect, test } from "vitest";
import { verify } from "../../api/verifier.ts";
import { paged } from "./subject.ts";

const key = (text) => Uint8Array.from(Buffer.from(text));
const leavesOf = (node) => node.children?.flatMap(leavesOf) ?? [node];
const built = (config, keys = [..."abcdefghijkl"]) =>
  paged.build(
    config,
    keys.map((each) => [key(each), ""]),
  );

test("it passes random runs, on trees of three levels or more", async () => {
  const report = await verify("paged", { seed: 1, runs: 20, workers: 1 });
  expect(report).toMatchObject({ verdict: "pass" });
  expect(report.stats.maxHeight).toBeGreaterThanOrEqual(3);
});

test.each([
  [false, true],
  [true, false],
])("with mergesAtOnce %s, an emptied leaf waits for the commit: %s", (mergesAtOnce, waits) => {
  const tree = built({ pageBytes: 64, mergesAtOnce });
  const hasEmptyLeaf = () => leavesOf(tree.snapshot()).some(({ keys }) => keys.length === 0);
  tree.deleteRange(key("c"), key("j"));
  expect(hasEmptyLeaf()).toBe(waits);
  tree.commit();
  expect(hasEmptyLeaf()).toBe(false);
});

test("a separator is as short as it can be", () => {
  const tree = built({ pageBytes: 64 }, ["aaaa", "abaa", "acaa", "adaa", "aeaa"]);
  expect(tree.snapshot().keys).toEqual([key("ac")]);
});

test("a cursor that a commit has ended refuses to go on", () => {
  const tree = built({ pageBytes: 64 });
  const cursor = tree.cursor();
  cursor.first();
  tree.commit();
  expect(() => cursor.next()).toThrow("needs first, last or seek");
});

test.each([undefined, 63, 64.5, "4096", 65_537])("pageBytes %j is refused", (pageBytes) => {
  expect(() => paged.create({ pageBytes })).toThrow("pageBytes must be a whole number from 64 to 65536");
});
