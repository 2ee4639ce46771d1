import { Ajv2020 } from "ajv/dist/2020.js";
import { expect, test } from "vitest";
import { paged } from "../../impl/paged/subject.ts";
import { methods } from "../../properties/operations/table.ts";
import { checkSnapshot } from "../../properties/snapshot/check.ts";
import { mutantSubject, mutants } from "../mutants/mutants.ts";
import { engineVectors, vectorsText } from "./vectors.ts";

const set = engineVectors();
const vectors = JSON.parse(vectorsText(set));
const smallPages = paged.configs.filter(({ pageBytes }) => pageBytes === 64);

/** A runner as a user would write one, from the manual alone. It gives the first step with a wrong answer. */
function firstWrongStep(subject, config, { keys, steps }) {
  const encoding = keys === "bytes" ? "hex" : "utf8";
  const bytes = (key) => key && Uint8Array.from(Buffer.from(key, encoding));
  const written = (answer) => {
    if (typeof answer !== "object") return answer ?? null;
    return answer instanceof Uint8Array
      ? Buffer.from(answer).toString(encoding)
      : Array.from(answer, written);
  };
  const [trees, cursors] = [[subject.create(config)], []];
  const answer = ({ op, args: [first, second], tree = 0 }) => {
    const target = trees[tree];
    if (op === "clone") trees[first] = target.clone();
    else if (op === "cursor") cursors[first] = target.cursor();
    else if (op.startsWith("cursor.")) return cursors[first][op.slice("cursor.".length)](bytes(second));
    else if (op === "scan") return target.scan({ ...first, low: bytes(first.low), high: bytes(first.high) });
    else return target[op](bytes(first), op === "set" ? second : bytes(second));
  };
  return steps.find((step) => JSON.stringify(written(answer(step))) !== JSON.stringify(step.ok));
}

test("the schema accepts them, and refuses a damaged step", () => {
  const validate = new Ajv2020({ strict: true }).compile(set.schema);
  expect(validate(vectors), JSON.stringify(validate.errors)).toBe(true);
  const damaged = { ...vectors.traces[0], steps: [{ op: "cursor.seek", args: ["a"], ok: null }] };
  expect(validate({ ...vectors, traces: [damaged] })).toBe(false);
});

test("names are unique", () => {
  for (const list of [vectors.traces, vectors.snapshots])
    expect(new Set(list.map(({ name }) => name)).size).toBe(list.length);
});

test("the traces call every method that a subject must list", () => {
  const further = methods.filter(({ optIn }) => optIn);
  expect(vectors.traces.flatMap(({ steps }) => steps.map(({ op }) => op))).toEqual(
    expect.arrayContaining(further.map(({ name }) => name)),
  );
  const crossing = vectors.traces.filter(({ methods }) => methods.includes("scan.crossed"));
  expect(crossing.map(({ name }) => name)).toEqual(["scan/crossed"]);
});

test.each(paged.configs)("the paged tree gives every answer under %j", (config) => {
  for (const trace of vectors.traces)
    expect(firstWrongStep(paged, config, trace), trace.name).toBeUndefined();
});

test.each([
  "signed-bytes",
  "key-ends-at-zero",
  "zero-padded-keys",
  "reverse-scan-stops-at-empty-leaf",
  "reverse-scan-swaps-open-ends",
  "open-bound-skips-a-key",
  "missing-bound-is-0xff",
  "crossed-bounds-swapped",
  "floor-stays-in-leaf",
  "ceiling-stays-under-parent",
  "pop-first-stops-at-empty-leaf",
  "range-delete-spares-high",
  "cursor-on-freed-leaf",
  "second-cursor-not-moved",
  "cursor-shifted-by-own-key",
  "next-skips-after-delete",
  "prev-stops-at-empty-leaf",
  "first-skips-one-empty-leaf",
  "overwrite-not-dirty",
  "parent-not-dirty",
  "abort-keeps-new-root",
  "clone-shares-clean-pages",
])("the traces catch the mutant %s by its answers", async (name) => {
  const subject = await mutantSubject(mutants.get(`mutant/${name}`));
  const fails = (config, trace) => {
    try {
      return firstWrongStep(subject, config, trace) !== undefined;
    } catch {
      return true;
    }
  };
  expect(smallPages.some((config) => vectors.traces.some((trace) => fails(config, trace)))).toBe(true);
});

test("the snapshots get their stated verdicts, and break each rule about pages", () => {
  for (const { name, valid, rule, ...snapshot } of vectors.snapshots) {
    const { verdict, counterexample } = checkSnapshot(snapshot);
    expect([verdict, counterexample?.rule], name).toEqual([valid ? "pass" : "fail", rule]);
  }
  const aboutPages = vectors.profiles.paged.filter((id) => id.startsWith("paged/"));
  expect(vectors.snapshots.map(({ rule }) => rule)).toEqual(expect.arrayContaining(aboutPages));
});
