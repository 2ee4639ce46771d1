import { expect, test } from "vitest";
import { stepLines } from "../../render/report/steps.ts";
import { layoutSubject, otherLayouts } from "../../spec/bender/fixtures/layouts.ts";
import { longest, middle, staticSubject } from "../../spec/bender/fixtures/static-builders.ts";
import { searchTree } from "../../spec/search-tree/profile.ts";
import { verify } from "../campaign/verify.ts";

const options = { runs: 1, seed: 1, stepTimeoutMs: 60_000 };

async function failureOf(subject, more) {
  const { counterexample } = await verify(subject, { ...options, ...more });
  return { ...counterexample, lengths: counterexample.ops[0][1].map(([key]) => key.length) };
}

test.each([
  ["the longest key", longest],
  ["the middle key", middle],
])(
  "a builder that takes %s fails with about a hundred keys, and the long one in the root",
  async (_, pick) => {
    const failure = await failureOf(staticSubject("atomic-cost", { pick }), { config: { blockSize: 32 } });
    expect(failure).toMatchObject({ rule: "atomic-cost/proven", minimality: "irreducible", path: [] });
    expect(failure.lengths.length).toBeLessThan(110);
    expect(failure.lengths.filter((bytes) => bytes > 3)).toHaveLength(1);
  },
);

test("a failure that needs thousands of keys is left as a pattern, near the least size at which its rule applies", async () => {
  const failure = await failureOf(layoutSubject(otherLayouts.preorder));
  expect(failure).toMatchObject({ minimality: "unreduced", simplestPattern: true });
  expect(new Set(failure.lengths).size).toBe(1);
  expect(failure.lengths.length).toBeLessThan(4500);
});

test("of many lengths in no order, only those that the failure needs stay apart", async () => {
  const rule = {
    id: "own/long-at-100",
    statement: "Of 300 keys or more, the one at rank 100 is at most 30 bytes longer than the first.",
    source: "this test",
    scenarios: () => [
      {
        name: "noise",
        keyBytes: Array.from({ length: 900 }, (_, i) => (i === 100 ? 40 : 3 + ((i * i) % 7))),
      },
    ],
    check: ({ entries }) =>
      entries.length >= 300 && entries[100][0].length > entries[0][0].length + 30
        ? [{ message: "it is" }]
        : [],
  };
  const subject = { ...staticSubject("search-tree", {}), spec: [...searchTree, rule] };
  const { ops, lengths } = await failureOf(subject, { config: { blockSize: 256 } });
  expect(lengths.length).toBeLessThan(306);
  expect(stepLines(ops)).toEqual([
    expect.stringMatching(/^ +1 +build\(300 keys: (\d+ of \d+ bytes(, |\)$)){2,3}/),
  ]);
});
