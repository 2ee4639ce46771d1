import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { subjectNamed } from "../../api/catalog.ts";
import { replay } from "../../api/verifier.ts";
import { subjects } from "../../impl/subjects.ts";
import { rules } from "../../spec/profiles.ts";
import { withTable } from "./fixtures/page.ts";
import { heldOnlyTo, readWitnesses, ruleBroken, traceOf } from "./fixtures/witnesses.ts";
import { patch } from "./mutant.ts";
import { mutantSubject, mutants } from "./mutants.ts";

const witnesses = readWitnesses();

test("each rule that a mutant is said to break has a witness (`npm run mutants` finds them)", () => {
  const said = [...mutants.values()].flatMap(({ name, breaks }) => breaks.map((rule) => [name, rule]));
  expect(witnesses.map(({ mutant, rule }) => [mutant, rule])).toEqual(said);
});

test.each(witnesses)("$rule alone catches $mutant, where the reference passes", async (witness) => {
  const mutant = mutants.get(`mutant/${witness.mutant}`);
  const subject = heldOnlyTo(witness.rule, await mutantSubject(mutant));
  const stepTimeoutMs = witness.rule === "ordered-map/returns" ? 200 : undefined;
  const trace = await traceOf(witness, subject);
  expect(await ruleBroken(subject, trace, stepTimeoutMs)).toBe(witness.rule);
  expect(await ruleBroken(subjects[mutant.tree], trace)).toBeUndefined();
});

test("every rule of the spec catches a mutant", () => {
  expect(new Set(witnesses.map(({ rule }) => rule))).toEqual(new Set(Object.keys(rules)));
});

test("every reference tree has a mutant", () => {
  expect(new Set([...mutants.values()].map(({ tree }) => tree))).toEqual(new Set(Object.keys(subjects)));
});

test("a worker process loads a mutant by its name", async () => {
  const { config, ops } = witnesses.find(({ mutant }) => mutant === "split-by-count");
  const report = await replay({ config, ops }, "mutant/split-by-count");
  expect(report).toMatchObject({ subject: "mutant/split-by-count", verdict: "fail" });
  await expect(subjectNamed("mutant/none")).rejects.toThrow("btree-spec list");
});

test.each([
  [patch("schwering/split", "no such text", ""), "has 0 of"],
  [patch("schwering/split", "linkNeighbours(", ""), "has 2 of"],
  [patch("schwering/no-such-file", "split", ""), "is not imported"],
])("a patch that does not match exactly once is refused (%#)", async (bad, message) => {
  await expect(mutantSubject({ name: "bad", tree: "bounded-entry", patches: [bad] })).rejects.toThrow(
    message,
  );
});

test("the manual's table is current (`npm run mutants` writes it)", async () => {
  const page = readFileSync(new URL("../../docs/mutants.md", import.meta.url), "utf8");
  await expect(withTable(page)).toMatchFileSnapshot("../../docs/mutants.md");
});
