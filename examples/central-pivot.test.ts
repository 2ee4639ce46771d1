import { expect, test } from "vitest";
import { verify } from "../api/index.ts";
import { without } from "../spec/profiles.ts";
import centralPivot from "./central-pivot.ts";

const options = { runs: 16, seed: 1, stepTimeoutMs: 60_000, workers: 1 };

test("the variant passes the rules that it keeps, and the cost rules are among those checked", async () => {
  const report = await verify(centralPivot, options);
  expect(report.verdict).toBe("pass");
  expect(report.coverage.rules.checked).toEqual(
    expect.arrayContaining([
      "atomic-cost/tight",
      "atomic-dynamic/updates-counted",
      "atomic-dynamic/indirection",
    ]),
  );
});

test("it breaks Lemma 5.8, as its subject says", async () => {
  const spec = without(
    "atomic-dynamic",
    ...["chunks", "scan", "linear-space"].map((name) => `atomic-dynamic/${name}`),
  );
  const report = await verify({ ...centralPivot, spec }, { ...options, skipsShrinking: true });
  expect(report.counterexample.rule).toBe("atomic-dynamic/good-after-updates");
});
