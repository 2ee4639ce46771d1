import { expect, test } from "vitest";
import { replayTrace } from "../../properties/campaign/replay.ts";
import { viewTree } from "../../spec/tree-view.ts";
import { accounted, notEmpty, quarter } from "./rules.ts";
import inTransactions from "./transactions.ts";

test("a reverse scan is right before and after an abort of spilled pages", async () => {
  const rows = Array.from({ length: 40 }, (_, i) => ["set", `k${i}`, "v".repeat(200)]);
  const scan = ["scan", { high: "k5", highOpen: true, reverse: true }];
  const ops = [...rows, ["reopen"], ["deleteRange", "k1", "k4"], scan, ["abort"], scan, ["integrityCheck"]];
  const report = await replayTrace(inTransactions, { config: { pageSize: 512 }, ops });
  expect(report).toMatchObject({ verdict: "pass", stats: { steps: ops.length } });
});

test.each([
  [accounted, { freeBytes: 497 }],
  [quarter, { cellBytes: [127] }],
  [notEmpty, { keys: [] }],
])("$id can fail", (rule, damage) => {
  const page = { keys: ["a"], roomBytes: 504, cellBytes: [8], freeBytes: 496 };
  const pathsAtFault = (leaf) => {
    const tree = viewTree({ ...page, children: [{ ...page }, leaf] }, "classic");
    return rule.check({ config: {}, tree }).map(({ path }) => path);
  };
  expect(pathsAtFault({ ...page })).toEqual([]);
  expect(pathsAtFault({ ...page, ...damage })).toEqual([[1]]);
});
