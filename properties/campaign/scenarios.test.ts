import { describe, expect, test } from "vitest";
import { subjects } from "../../impl/subjects.ts";
import { searchTree } from "../../spec/search-tree/profile.ts";
import { mergeReports } from "../report/merge.ts";
import { verify } from "./verify.ts";

const options = { runs: 1, seed: 1, stepTimeoutMs: 60_000 };

/** A tree held to a rule that applies only from 600 entries, and that offers a tree of that size. */
function withLargeRule() {
  const rule = {
    id: "own/large",
    statement: "It is so in a large tree.",
    source: "this test",
    scenarios: () => [
      { name: "two sizes", keyBytes: Array.from({ length: 1200 }, (_, i) => (i % 4 ? 3 : 40)) },
    ],
    applies: ({ entries }) => entries.length >= 600,
    check: () => [],
  };
  return { ...subjects["atomic-static"], configs: [{ blockSize: 256 }], spec: [...searchTree, rule] };
}

describe("a rule's scenarios", () => {
  test("are played whatever the number of runs, and a merged report without them is no pass", async () => {
    const report = await verify(withLargeRule(), options);
    expect(report).toMatchObject({
      verdict: "pass",
      stats: { runs: 1 },
      coverage: { scenarios: { played: 1, of: 1 } },
    });
    expect(report.coverage.rules.checked).toContain("own/large");
    const cutShort = { ...report, coverage: { ...report.coverage, scenarios: { played: 0, of: 1 } } };
    expect(mergeReports([cutShort])).toMatchObject({
      verdict: "inconclusive",
      reason: expect.stringContaining("0 of the 1"),
    });
  });

  test("are left out for a tree that cannot be that large, and the rule is named as not applied", async () => {
    const report = await verify(subjects["atomic-optimal"], {
      ...options,
      runs: 8,
      config: { blockSize: 256, pointerSize: 8 },
    });
    expect(report.verdict).not.toBe("fail");
    expect(report.coverage.scenarios).toBeUndefined();
    expect(report.coverage.rules.notApplied).toContain("atomic-cost/tight");
  });

  test("of the cost rule are cut to the subject's longest key", async () => {
    const bounded = { ...subjects["length-blind"], spec: "atomic-cost", limits: { maxKeyBytes: 400 } };
    const report = await verify(bounded, { ...options, config: { blockSize: 1024 }, skipsShrinking: true });
    expect(report.counterexample.rule).toBe("atomic-cost/tight");
  });
});
