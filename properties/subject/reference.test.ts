import { readdirSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { explore, replay, verify } from "../../api/verifier.ts";
import { sandbox } from "../../cli/fixtures/sandbox.ts";
import { SmallTree, subjectOf } from "../fixtures/small-tree.mjs";
import { IMPORT_SMALL_TREE } from "../fixtures/small-tree-import.ts";

const { folder, write, run } = sandbox();
const reference = subjectOf(SmallTree);
const options = { seed: 1, runs: 30, stepTimeoutMs: 60_000, reference };

/** A right tree, whose nodes hold one key more than the reference's. */
class Roomier extends SmallTree {
  maxKeys = 3;
}

test("a tree of the same shape passes, and the report names the reference", async () => {
  const report = await verify(subjectOf(class extends SmallTree {}), options);
  expect(report).toMatchObject({ verdict: "pass", reference: { object: "small-tree" } });
  expect(report.coverage.rules.checked).toContain("reference/same-shape");
});

test("a right tree of another shape fails verify and explore, in the fewest steps", async () => {
  const subject = subjectOf(Roomier);
  expect((await verify(subject, { ...options, reference: undefined })).verdict).toBe("pass");
  for (const report of [
    await verify(subject, options),
    await explore(subject, { maxKeys: 4, maxStates: 1000, reference }),
  ]) {
    expect(report.counterexample).toMatchObject({
      rule: "reference/same-shape",
      message: "the root holds [1, 2, 3]; in the reference it holds [2]",
      ops: { length: 3 },
      path: [],
    });
    expect((await replay(report, subject, { reference })).verdict).toBe("fail");
    await expect(replay(report, subject)).rejects.toThrow("give it again as `reference`");
  }
});

test("a difference from a built-in tree, whose `size` is a getter, is searched for a shorter one", async () => {
  const report = await explore("bounded-entry-relaxed", {
    maxKeys: 6,
    maxStates: 2000,
    workers: 1,
    reference: "bounded-entry",
  });
  expect(report.counterexample).toMatchObject({ rule: "reference/same-shape", minimality: "shortest" });
});

test("a difference that the next step mends is seen in a large tree", async () => {
  class Flickers extends SmallTree {
    snapshot() {
      return this.entries().length === 77 ? { keys: [], children: [this.root] } : this.root;
    }
  }
  const subject = subjectOf(Flickers, { spec: "ordered-map" });
  const { counterexample } = await verify(subject, { ...options, runs: 60, skipsShrinking: true });
  expect(counterexample.rule).toBe("reference/same-shape");
});

test("a change that the reference lacks is left out, and the report says so", async () => {
  class AddsOnly extends SmallTree {
    delete = undefined;
  }
  const { warnings, coverage } = await verify(reference, {
    ...options,
    runs: 5,
    reference: subjectOf(AddsOnly),
  });
  expect(coverage.operations.delete).toBeUndefined();
  expect(warnings).toEqual(["Not exercised, since the reference cannot do the same: delete."]);
});

test("what is wrong with the reference is not blamed on the subject", async () => {
  class Throws extends SmallTree {
    delete() {
      throw new Error("no deletes");
    }
  }
  const against = (other) => verify(reference, { ...options, reference: other });
  await expect(against(subjectOf(Throws))).rejects.toThrow("the reference failed: no deletes");
  await expect(against({ ...reference, routing: "classic" })).rejects.toThrow('and the reference "classic"');
});

test("the command saves a difference that replays with its reference, and draws it", () => {
  write("same.mjs", `${IMPORT_SMALL_TREE} export default subjectOf(SmallTree);`);
  write(
    "roomier.mjs",
    `${IMPORT_SMALL_TREE} export default subjectOf(class extends SmallTree { maxKeys = 3; });`,
  );
  const found = run([
    "verify",
    "roomier.mjs",
    "--reference",
    "same.mjs",
    "--runs",
    "20",
    "--workers",
    "1",
    "--html",
  ]);
  expect(found.stdout).toContain("breaks reference/same-shape");
  const saved = (ending) =>
    `${folder}/btree-spec-out/${readdirSync(`${folder}/btree-spec-out`).find((name) => name.endsWith(ending))}`;
  expect(run(["replay", saved(".json")]).status).toBe(1);
  expect(readFileSync(saved(".test.ts"), "utf8")).toContain("subject, { reference })");
  expect(readFileSync(saved(".html"), "utf8")).toContain('"keys":[1,2,3]');
});
