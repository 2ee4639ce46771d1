import { expect, test } from "vitest";
import { until } from "../../../properties/budget.ts";
import { poolOptions } from "../../../properties/campaign/options.ts";
import { RandomSearch } from "../../../properties/generate/random-search.ts";
import { WorkerPool } from "../../../properties/workers/pool.ts";
import { drozdekPrinted } from "./subjects.ts";

// The ledger holds each one's shortest witness. These are verify's random runs, with no hint and no reducing.
test.each([
  ["static-build", "atomic-split/capacity"],
  ["bottom-up", "atomic-split/capacity"],
  ["bottom-up-literal", "search-tree/contents"],
  ["hybrid", "search-tree/inherited-bounds"],
  ["hybrid-with-return", "atomic-split/capacity"],
  ["deletion", "search-tree/inherited-bounds"],
  ["root-deletion", "ordered-map/no-throw"],
])("random runs find that the printed %s breaks %s", async (what, rule) => {
  const subject = drozdekPrinted[`drozdek-printed-${what}`];
  const runs = { seed: 1, configs: [...subject.configs.keys()] };
  const found = await WorkerPool.with(
    poolOptions(subject, undefined, { stepTimeoutMs: 60_000 }, Infinity),
    // A run with sparse checks may get to a wrong answer before it looks at the tree.
    async (pool) => pool.attempt((await new RandomSearch(pool, runs, 400).find(until(Infinity))).trace),
  );
  expect(found?.failure.rule).toBe(rule);
});
