import { readFileSync } from "node:fs";
import fc from "fast-check";
import { expect, test } from "vitest";
import { replay } from "../../api/verifier.ts";
import { reportLines } from "../../render/report/report.ts";
import { MissesSeparator, SmallTree, subjectOf } from "../fixtures/small-tree.mjs";
import { validateSubject } from "../subject/validate.ts";
import { UsageError } from "../usage-error.ts";
import { decodeReport } from "./codec.ts";
import { mergeReports } from "./merge.ts";

// Saved by the first release. They are never rewritten.
const file = (name) => new URL(`../fixtures/format-1/${name}.json`, import.meta.url);
const [failure, pass] = ["failure", "pass"].map((name) => JSON.parse(readFileSync(file(name), "utf8")));

test("reports of format 1 open whole, replay and merge", async () => {
  for (const saved of [failure, pass]) expect(decodeReport(saved, "it")).toEqual(saved);
  const { ops, rule, config } = failure.counterexample;
  expect((await replay(file("failure"))).counterexample).toMatchObject({ ops, rule, config });
  expect(mergeReports([pass])).toMatchObject({ verdict: "pass", coverage: pass.coverage });
});

test("a later format, and a trace that the subject cannot take, are refused by name", async () => {
  expect(() => decodeReport({ format: 2 }, "it")).toThrow("upgrade");
  expect(() => decodeReport({ format: 1, counterexample: { config: {}, ops: [[1]] } }, "it")).toThrow(
    "`counterexample.ops[0]`",
  );
  await expect(replay({ config: {}, ops: [["rank", 1]] }, subjectOf(SmallTree))).rejects.toThrow('no "rank"');
  await expect(replay({ config: {}, ops: [["get", "1"]] }, subjectOf(SmallTree))).rejects.toThrow(
    "integer keys",
  );
});

/** The document with one part, at any depth, replaced. */
function damaged(document, steps, part) {
  const fields = typeof document === "object" && document !== null ? Object.keys(document) : [];
  if (steps.length === 0 || fields.length === 0) return part;
  const field = fields[steps[0] % fields.length];
  return Object.assign(structuredClone(document), {
    [field]: damaged(document[field], steps.slice(1), part),
  });
}

test("no JSON crashes a decoder, or what reads its result", async () => {
  const documents = fc
    .tuple(
      fc.constantFrom(failure, pass, { name: "x", configs: [{}], operations: { a: { args: [] } } }),
      fc.array(fc.nat(), { maxLength: 5 }),
      fc.jsonValue({ maxDepth: 2 }),
    )
    .map((parts) => damaged(...parts));
  const readers = [
    validateSubject,
    (document) => reportLines(mergeReports([document]), []),
    (document) =>
      replay(typeof document === "string" ? {} : document, subjectOf(MissesSeparator, { keys: "string" })),
  ];
  const endsCleanly = async (document) => {
    for (const read of readers)
      await (async () => read(document))().catch((error) => expect(error).toBeInstanceOf(UsageError));
  };
  await fc.assert(fc.asyncProperty(documents, endsCleanly), { seed: 1, numRuns: 600 });
});
