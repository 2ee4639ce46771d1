import { expect, test } from "vitest";
import { explore } from "../../properties/campaign/explore.ts";
import { verify } from "../../properties/campaign/verify.ts";
import withMinFill from "./min-fill.ts";
import sqlite from "./subject.ts";
import inTransactions from "./transactions.ts";

// A time, because under a count of runs the closing search takes minutes here: each snapshot opens the database anew.
const campaign = { seed: 1, timeSeconds: 15 };

test("SQLite keeps its rules, through splits and merges", async () => {
  const { verdict, coverage } = await verify(sqlite, campaign);
  expect(verdict).toBe("pass");
  expect(Math.min(coverage.situations.split, coverage.situations.merge)).toBeGreaterThan(0);
});

test("its scans are right, through commits, aborts and reopenings", async () => {
  const { verdict, coverage } = await verify(inTransactions, campaign);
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
