import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { AtomicCacheObliviousTree } from "../../impl/bender/cache-oblivious.ts";
import { violationsOf } from "../check.ts";
import { rules } from "../profiles.ts";
import { viewTree } from "../tree-view.ts";
import { awareSearchCost } from "./aware-blocking.ts";
import { layoutScenarios } from "./cost-scenarios.ts";
import { inTightRange } from "./expected-cost.ts";
import { entriesOf } from "./fixtures/entries.ts";
import { laidOutRoot, obliviousLayouts, otherLayouts } from "./fixtures/layouts.ts";
import { meanSearchCost, totalsOf } from "./search-cost.ts";

const workloads = layoutScenarios().map(({ keyBytes }) => entriesOf(keyBytes));
const blockSizes = Array.from({ length: 24 }, (_, power) => 2 ** power);

function greatestRatio(tree) {
  const inRange = blockSizes.filter((blockSize) => inTightRange(totalsOf(tree), blockSize));
  return Math.max(...inRange.map((size) => meanSearchCost(tree, size) / awareSearchCost(tree, size)));
}

function measure(rootOf) {
  const trees = workloads.map((entries) => viewTree(rootOf(entries), "classic"));
  const fails = (tree) =>
    violationsOf([rules["atomic-cache-oblivious/near-aware"]], { config: {}, tree }).length > 0;
  return `${Math.max(...trees.map(greatestRatio)).toFixed(2)} | ${trees.some(fails) ? "fails" : "passes"}`;
}

const notes = readFileSync("proofs-notes/bender/notes.md", "utf8").replace(/ +/g, " ");
const rowsOf = (layouts, verdict) =>
  Object.entries(layouts).map(([name, layout]) => [
    name,
    verdict,
    (entries) => laidOutRoot(entries, layout, "first"),
  ]);

test.each([
  ["ours", "passes", (entries) => new AtomicCacheObliviousTree(entries).snapshot()],
  ...rowsOf(obliviousLayouts, "passes"),
  ...rowsOf(otherLayouts, "fails"),
])("the layout '%s' %s, with the ratio that the notes give", (name, verdict, rootOf) => {
  const row = `| ${name} | ${measure(rootOf)} |`;
  expect(row).toContain(verdict);
  expect(notes.split("\n").find((line) => line.startsWith(`| ${name} |`))).toBe(row);
});

test("the aware blocking fills a block with the nodes that are read most", () => {
  const node = (...children) => (children.length > 0 ? { keys: ["k"], children } : { keys: ["k"] });
  const tree = viewTree(node(node(), node(node(), node())), "classic");
  // With two keys a block, the root's right child joins it, and each of the three leaves costs a second read.
  expect([1, 2, 5].map((blockSize) => awareSearchCost(tree, blockSize))).toEqual([11 / 5, 8 / 5, 1]);
});
