import { describe, expect, test } from "vitest";
import { verify } from "../campaign/verify.ts";
import {
  FailsAtThreeLevels,
  LosesCursor,
  MissesOneGap,
  SplitsPageByCount,
  wideSubject,
} from "../fixtures/wide-trees.mjs";

describe.each([
  ["with", true],
  ["without", false],
])("in a tree of large nodes %s a snapshot, random runs find", (_, hasSnapshot) => {
  test.each([
    ["a search that fails in one gap", MissesOneGap, { methods: ["ceiling"] }, /^ceiling/],
    ["a remove that fails after thousands of steps", FailsAtThreeLevels, {}, /no parent/],
    ["a cursor left on a dropped leaf", LosesCursor, { methods: ["cursor"], cursors: "stable" }, /next/],
    [
      "a lopsided page that is split by count",
      SplitsPageByCount,
      { keys: "string", limits: { maxKeyBytes: 500, maxValueBytes: 500 } },
      /page full/,
    ],
  ])("%s", async (_, Tree, fields, message) => {
    const subject = wideSubject(Tree, hasSnapshot, fields);
    const { counterexample } = await verify(subject, { seed: 2, runs: 1000, skipsShrinking: true });
    expect(counterexample.message).toMatch(message);
  });
});
