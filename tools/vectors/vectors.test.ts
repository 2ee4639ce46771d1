import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { Ajv2020 } from "ajv/dist/2020.js";
import { afterAll, describe, expect, test } from "vitest";
import { skipUnlessInstalled } from "../../examples/fixtures/programs.ts";
import { subjects } from "../../impl/subjects.ts";
import { call } from "../../properties/operations/table.ts";
import { checkSnapshot } from "../../properties/snapshot/check.ts";
import { builtInSituations, noteSituations } from "../../spec/situations.ts";
import { viewTree } from "../../spec/tree-view.ts";
import { endsIn } from "./traces/search.ts";
import { families } from "./traces/traces.ts";
import { basicVectors, engineVectors, vectorFiles } from "./vectors.ts";

const folder = mkdtempSync(join(tmpdir(), "btree-spec-vectors-"));
afterAll(() => rmSync(folder, { recursive: true }));

const node = (...args) => execFileSync(process.execPath, args, { encoding: "utf8" });
node("dist/cli/main.js", "vectors", "--out", folder);
const read = (name) => readFileSync(join(folder, name), "utf8");
const vectors = JSON.parse(read("vectors.json"));

const stepOf = ({ op, args }) => ({ name: op, args });
const changesOf = (trace) => trace.steps.filter(({ op }) => op === "set" || op === "delete").map(stepOf);

test("the command writes the same bytes as another process computes", () => {
  const files = { ...vectorFiles(basicVectors()), ...vectorFiles(engineVectors()) };
  for (const [name, text] of Object.entries(files)) expect(read(name)).toBe(text);
});

test("the schema accepts the vectors, and refuses damaged ones", () => {
  const validate = new Ajv2020({ strict: true }).compile(JSON.parse(read(vectors.$schema)));
  expect(validate(vectors), JSON.stringify(validate.errors)).toBe(true);
  const invalid = vectors.snapshots.find(({ valid }) => !valid);
  for (const damage of [
    { format: 2 },
    { traces: [{ ...vectors.traces[0], steps: [{ op: "delete", args: ["a"], ok: null }] }] },
    { traces: [{ ...vectors.traces[0], steps: [{ op: "get", args: [], ok: null }] }] },
    { snapshots: [{ ...invalid, rule: undefined }] },
  ]) {
    expect(validate({ ...vectors, ...damage })).toBe(false);
  }
});

test("names are unique", () => {
  for (const list of [vectors.traces, vectors.snapshots])
    expect(new Set(list.map(({ name }) => name)).size).toBe(list.length);
});

test("the manual's Python agrees with the answers", ({ skip }) => {
  skipUnlessInstalled("python", skip);
  const [, program] = /```python\n(.*?)```/s.exec(readFileSync("docs/other-languages.md", "utf8"));
  const output = execFileSync("python3", ["-c", program], { cwd: folder, encoding: "utf8" });
  expect(output.trim()).toBe(`${vectors.traces.length} traces pass`);
});

describe("the traces", () => {
  test("get the answers of the trees, which end as valid", () => {
    for (const trace of vectors.traces) {
      const tree = subjects[trace.subject].create(trace.config);
      for (const step of trace.steps.filter(({ op }) => op in tree)) {
        const answer = call(tree, stepOf(step));
        if (step.op !== "set")
          expect(answer?.next ? [...answer] : (answer ?? null), trace.name).toEqual(step.ok);
      }
      const entries = trace.steps.findLast(({ op }) => op === "entries").ok;
      expect(checkSnapshot({ ...trace, entries }).violations, trace.name).toEqual([]);
    }
  });

  test("each end in the case that they are named after", () => {
    for (const family of families) {
      for (const name of Object.keys(family.cases)) {
        const trace = vectors.traces.find((each) => each.name === `${family.subject.name}/${name}`);
        expect(endsIn(family, changesOf(trace), name), trace.name).toBe(true);
      }
    }
  });

  test("reach every situation that the verifier counts", () => {
    const reached = new Set();
    for (const trace of vectors.traces.filter(({ subject }) => subject === "bounded-entry")) {
      const tree = subjects[trace.subject].create(trace.config);
      const view = () => viewTree(tree.snapshot(), trace.routing);
      for (const step of changesOf(trace)) {
        const [before, size] = [view(), tree.size];
        call(tree, step);
        noteSituations({ ...step, before, entriesAdded: tree.size - size }, view(), (name) =>
          reached.add(name),
        );
      }
    }
    expect([...reached].sort()).toEqual(Object.keys(builtInSituations).sort());
  });

  test("run every branch of the procedures, but the one that a theorem rules out", () => {
    const procedures = {
      schwering: [
        "insert",
        "delete",
        "increase",
        "decrease",
        "split",
        "merge",
        "redistribute",
        "synchronize",
      ],
      edelman: ["add", "remove", "rebalance"],
      drozdek: ["insert-bottom-up", "insert-hybrid", "delete"],
    };
    const files = Object.entries(procedures).flatMap(([paper, names]) =>
      names.map((name) => `${paper}/${name}`),
    );
    const unreached = node(
      "tools/vectors/fixtures/unreached-code.mjs",
      join(folder, "vectors.json"),
      ...files,
    );
    expect(JSON.parse(unreached)).toEqual([expect.stringContaining("which Theorem 2 rules out")]);
  });
});

describe("the snapshots", () => {
  test("get their stated verdicts from the rules", () => {
    for (const snapshot of vectors.snapshots) {
      const { verdict, counterexample } = checkSnapshot(snapshot);
      expect([verdict, counterexample?.rule], snapshot.name).toEqual([
        snapshot.valid ? "pass" : "fail",
        snapshot.rule,
      ]);
    }
  });

  test("break every rule that the file states, and each first unless the rules before it imply it", () => {
    const first = new Set(vectors.snapshots.map(({ rule }) => rule));
    expect(Object.keys(vectors.rules).filter((id) => !first.has(id))).toEqual([
      "search-tree/found-from-root",
    ]);
    expect(vectors.snapshots.flatMap(({ alsoBreaks = [] }) => alsoBreaks)).toContain(
      "search-tree/found-from-root",
    );
  });
});
