import { expect, test } from "vitest";
import { explore } from "../../properties/campaign/explore.ts";
import { verify } from "../../properties/campaign/verify.ts";
import { viewTree } from "../../spec/tree-view.ts";
import withMinFill from "./min-fill.ts";
import { accounted, notEmpty, quarter } from "./rules.ts";
import sqlite from "./subject.ts";
import inTransactions from "./transactions.ts";

test("SQLite keeps its rules, through splits and merges", async () => {
  const { verdict, coverage } = await verify(sqlite, { seed: 1, runs: 32 });
  expect(verdict).toBe("pass");
  expect(Math.min(coverage.situations.split, coverage.situations.merge)).toBeGreaterThan(0);
});

test("its scans are right, through commits, aborts and reopenings", async () => {
  const { verdict, coverage } = await verify(inTransactions, { seed: 1, runs: 12 });
  expect(verdict).toBe("pass");
  expect(Object.keys(coverage.operations)).toEqual(
    expect.arrayContaining(["scan", "commit", "abort", "reopen"]),
  );
});

test("five rows take it under the 3/8 fill, as the README says", async () => {
  const { counterexample } = await explore(withMinFill, { maxKeys: 5, keySizes: [1], valueSizes: [79, 97] });
  expect(counterexample).toMatchObject({
    message: "leaf 1 holds 105 bytes; 3/8 of 504 is 189",
    minimality: "shortest",
  });
  expect(counterexample.ops.map(([, key, value]) => `${key}${value.length}`).join()).toBe(
    "a79,b97,c97,d97,e97",
  );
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
