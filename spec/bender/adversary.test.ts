import { describe, expect, test } from "vitest";
import { violationsOf } from "../check.ts";
import { rules } from "../profiles.ts";
import { viewTree } from "../tree-view.ts";
import { entriesOf } from "./fixtures/entries.ts";
import {
  firstShortest,
  groupings,
  lastShortest,
  longest,
  middle,
  shortestOfMiddle,
  staticRoot,
} from "./fixtures/static-builders.ts";

/** Each round of the rule's adaptive workloads, as played against this builder. */
function* rounds(id, choices, blockSize, maxKeyBytes) {
  const config = { blockSize };
  for (const start of rules[id].scenarios(config, { maxKeyBytes })) {
    if (!start.next || start.insertions) continue;
    for (let scenario = start; scenario; ) {
      const tree = viewTree(staticRoot(entriesOf(scenario.keyBytes), blockSize, choices), "equal-left");
      yield { keyBytes: scenario.keyBytes, violations: violationsOf([rules[id]], { config, tree }) };
      scenario = scenario.next?.(tree);
    }
  }
}

const firstFailure = (...game) => [...rounds(...game)].findIndex(({ violations }) => violations.length > 0);

const shortestOfThreeSamples = (lengths) => {
  const samples = [0, lengths.length >> 1, lengths.length - 1];
  return samples[firstShortest(samples.map((index) => lengths[index]))];
};

describe.each([32, 1024])("the proven bound, in blocks of %i,", (blockSize) => {
  test.each([
    ["the longest key", 0, longest],
    ["the middle key", 1, middle],
    ["the first key", 1, () => 0],
    ["the middle key below the root", 1, (lengths, depth) => (depth === 0 ? firstShortest : middle)(lengths)],
    ["the shortest of three samples", 3, shortestOfThreeSamples],
    ["the shortest of seven neighbours", 4, shortestOfMiddle(7)],
  ])("fails a builder that takes %s, in round %i", (_, round, pick) => {
    expect(firstFailure("atomic-cost/proven", { pick }, blockSize)).toBe(round);
  });
});

describe.each([
  [256, Infinity],
  [1024, 999],
  [1024, 100],
])("the tight bound, in blocks of %i with keys of up to %d bytes,", (...sizes) => {
  test.each([
    ["the longest key", 0, longest],
    ["the middle key", 1, middle],
  ])("fails a builder that takes %s, in round %i", (_, round, pick) => {
    expect(firstFailure("atomic-cost/tight", { pick }, ...sizes)).toBe(round);
  });
});

describe.each(["atomic-cost/proven", "atomic-cost/tight"])("against %s, the adversary", (id) => {
  test.each([
    ["round", firstShortest],
    ["larger first", lastShortest],
  ])("only swaps lengths, and cannot fail section 2's tree (%s)", (grouping, pick) => {
    const played = [...rounds(id, { grouping: groupings[grouping], pick }, 1024)];
    const lengthsOf = ({ keyBytes }) => keyBytes.toSorted().join();
    expect(played.flatMap(({ violations }) => violations)).toEqual([]);
    expect(new Set(played.map(lengthsOf)).size).toBe(1);
    expect(new Set(played.map(({ keyBytes }) => keyBytes.join())).size).toBeGreaterThan(2);
  });
});

test("a violation names the node that adds the most to a search", () => {
  const [{ violations }] = rounds("atomic-cost/tight", { pick: longest }, 1024);
  expect(violations).toMatchObject([
    { path: [], message: expect.stringContaining("the root adds the most, 33.00,") },
  ]);
});
