import fc from "fast-check";
import { expect, test } from "vitest";
import { SortedArray } from "../../oracle/sorted-array.ts";
import { range } from "../operations/ranges.ts";
import { judgeCall } from "./judge.ts";
import { askQuickly } from "./query-fast-path.ts";

test("a range takes the fast path exactly when the judge passes it", () => {
  const key = fc.nat(4);
  const entries = fc.array(fc.tuple(key, fc.constantFrom("a", "b")), { maxLength: 4 });
  const verdicts = new Set();
  const agree = (stored, ends, askedEnds, extra) => {
    const oracle = new SortedArray(stored);
    const pair = {
      oracle,
      tree: { range: () => [...oracle.range(...askedEnds.toSorted()), ...extra].values() },
    };
    const query = { name: "range", args: ends.toSorted() };
    const passes = judgeCall(pair, query, range).next().value === undefined;
    verdicts.add(passes);
    expect(askQuickly(pair, range, query.args) === "right").toBe(passes);
  };
  fc.assert(
    fc.property(entries, fc.tuple(key, key), fc.tuple(key, key), fc.oneof(fc.constant([]), entries), agree),
    { seed: 1, numRuns: 2000 },
  );
  expect(verdicts.size).toBe(2);
});
