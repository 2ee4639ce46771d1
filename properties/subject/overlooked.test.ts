import { expect, test } from "vitest";
import { verify } from "../../api/verifier.ts";
import { subjects } from "../../impl/subjects.ts";
import { reportLines } from "../../render/report/report.ts";
import { decodeHello } from "../exec/hello.ts";
import { SmallTree, subjectOf } from "../fixtures/small-tree.mjs";
import { complete } from "../task.ts";
import { describe } from "./describe.ts";

const described = (subject) => complete(describe(subject, undefined));
const printed = (report, view) => reportLines(report, [], view).join("\n").replace(/\s+/g, " ");

test.each([
  [{ operation: {} }, "`operation` in the subject is unknown, and was ignored. Did you mean `operations`?"],
  [{ profile: "b-tree" }, "Did you mean `spec`?"],
  [{ config: { maxKeys: 3 } }, "Did you mean `configs`?"],
  [{ refuses_oversize: true }, "Did you mean `refusesOversize`?"],
  [{ close() {} }, "Did you mean `dispose`?"],
  [{ colour: "red" }, "The known names are name, keys,"],
  [{ limits: { maxKeySize: 8 } }, "in `limits` is unknown, and was ignored. Did you mean `maxKeyBytes`?"],
  [{ limits: () => ({ maxEntires: 8 }), configs: [{}, { maxKeys: 3 }] }, "Did you mean `maxEntries`?"],
  [{ methods: ["flor"] }, "Did you mean `floor`?"],
  [{ methods: ["scan"] }, "the tree has no `scan`"],
])("the fields %j get one warning", async (fields, warning) => {
  expect((await described(subjectOf(SmallTree, fields))).warnings).toEqual([
    expect.stringContaining(warning),
  ]);
});

test("an unknown field of hello gets one too", () => {
  const { warnings } = decodeHello({ name: "x", methods: ["get"], profile: "b-tree", faults: [] });
  expect(warnings).toEqual([expect.stringMatching(/`profile` in the reply to hello .* `spec`/)]);
});

test("the built-in subjects get none, nor does a field that starts with _", async () => {
  for (const subject of [...Object.values(subjects), subjectOf(SmallTree, { _mine: 1 })])
    expect((await described(subject)).warnings).toEqual([]);
});

test("a misnamed field that is needed is named in the error", async () => {
  await expect(verify({ name: "x", craete: () => new Map() })).rejects.toThrow("Did you mean `create`?");
});

test("a subject with a warning still runs, and its pass says what it could not see", async () => {
  const create = () => {
    const map = new Map();
    return {
      get: (key) => map.get(key),
      set: (key, value) => map.set(key, value),
      remove() {},
      size: () => map.size,
    };
  };
  const report = await verify({ name: "x", create, profile: "b-tree" }, { seed: 1, runs: 8 });
  expect(report).toMatchObject({ verdict: "pass", warnings: [expect.stringContaining("`profile`")] });
  expect(report.coverage.operations.size).toBeGreaterThan(0);
  for (const part of [
    "Nothing was deleted",
    "It has `remove`",
    "No structure was seen",
    "Did you mean `spec`?",
  ])
    expect(printed(report)).toContain(part);
});

test("a tree that only has `put` is told so", async () => {
  const report = await verify({ name: "x", create: () => ({ get() {}, put() {} }) }, { seed: 1, runs: 8 });
  expect([report.verdict, printed(report)]).toEqual([
    "inconclusive",
    expect.stringContaining("It has `put`"),
  ]);
});

test("snapshots that no rule reads are named, and counts from a sample of them say so", async () => {
  const report = await verify(subjectOf(SmallTree, { spec: undefined }), { seed: 1, runs: 8 });
  expect(report.coverage.situationsAreSampled).toBe(true);
  expect(printed(report)).toContain("No structure was checked");
  expect(printed(report)).not.toMatch(/collision|spot check|split \d/);
  expect(printed(report, { verbose: true })).toMatch(
    /at least these, as snapshots were taken after only .*split \d/,
  );
});
