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

function withScenario(scenario, tree = "atomic-static") {
  const rule = {
    id: "own/any",
    statement: "It is so.",
    source: "this test",
    scenarios: () => [scenario],
    check: () => [],
  };
  return { ...subjects[tree], configs: [{ blockSize: 256 }], spec: [...searchTree, rule] };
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

  test("go on for as long as their adversary does, up to 32 rounds", async () => {
    const seen = [];
    const growing = (count) => ({
      name: "one more key",
      keyBytes: new Array(count).fill(3),
      next: (tree) => growing(1 + seen[seen.push(tree.leaves.flatMap(({ keys }) => keys).length) - 1]),
    });
    const report = await verify(withScenario(growing(100)), options);
    expect(report).toMatchObject({ verdict: "pass", coverage: { scenarios: { played: 1, of: 1 } } });
    expect(seen).toEqual(Array.from({ length: 32 }, (_, round) => 100 + round));
  });

  test("with insertions are played only on a tree that can be both built and added to", async () => {
    const scenario = { name: "late keys", keyBytes: new Array(500).fill(3), insertions: [0, 250] };
    const [fixed, dynamic] = await Promise.all(
      ["atomic-static", "atomic-dynamic"].map((tree) => verify(withScenario(scenario, tree), options)),
    );
    expect(fixed.coverage.scenarios).toBeUndefined();
    expect(dynamic).toMatchObject({ stats: { maxEntries: 500 }, coverage: { scenarios: { played: 1 } } });
  });

  test.each([
    [{ deletions: [[1]] }, 'the scenario "bad" has no key at index 1'],
    [{ next: () => JSON.parse("{") }, '`next` of the scenario "bad" threw'],
  ])("that are faulty get an error that names them (%#)", async (fault, message) => {
    const subject = withScenario({ name: "bad", keyBytes: [3], ...fault });
    await expect(verify(subject, options)).rejects.toThrow(message);
  });

  test("are finished past the default budget, but not past one that the user sets", async () => {
    const spent = { ...options, runs: undefined, startedAt: Date.now() - 60_000 };
    const [byDefault, byUser] = [
      await verify(withLargeRule(), spent),
      await verify(withLargeRule(), { ...spent, timeSeconds: 5 }),
    ];
    expect([byDefault.verdict, byUser.verdict]).toEqual(["pass", "inconclusive"]);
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
