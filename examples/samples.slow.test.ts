import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { expect, test } from "vitest";
import { explore } from "../properties/campaign/explore.ts";
import { verify } from "../properties/campaign/verify.ts";
import { compile, open, scratchFolder } from "../properties/exec/fixtures/programs.ts";
import { commandOf, skipUnlessInstalled } from "./fixtures/programs.ts";
import typescript from "./typescript/subject.ts";

const at = (path) => join(import.meta.dirname, path);
const scratch = scratchFolder();
const languages = ["c", "python", "go", "rust"];

function sampleIn(language, skip) {
  skipUnlessInstalled(language, skip);
  return open(commandOf(language, scratch));
}

// The samples are one algorithm, so the pipe must change nothing in a report but the name.
const findings = ({ verdict, stats, coverage }) => ({ verdict, stats, coverage });
const campaign = { seed: 1, runs: 20 };
const bounds = { maxKeys: 7, entrySizes: [[1, 1]] };
const verified = findings(await verify(typescript, campaign));
const explored = findings(await explore(typescript, bounds));

test("the sample passes, three levels deep", () => {
  expect(verified.verdict).toBe("pass");
  expect(explored).toMatchObject({ verdict: "pass", stats: { complete: true, maxHeight: 3 } });
});

test.for(languages)("verify finds the same of the sample in %s", async (language, { skip }) => {
  expect(findings(await verify(await sampleIn(language, skip), campaign))).toEqual(verified);
});

test("explore finds the same of the sample in C", async ({ skip }) => {
  expect(findings(await explore(await sampleIn("c", skip), bounds))).toEqual(explored);
});

test.for(languages)("the sample in %s gives back any text that it is given", async (language, { skip }) => {
  const tree = await (await sampleIn(language, skip)).create({ maxKeys: 2 });
  const text = '"\\/\b\f\n\r\t\u0001\u001f é😀\u2028'.repeat(3000);
  await tree.set(text, text);
  expect(await tree.entries()).toEqual([[text, text]]);
});

test("the Python sample's loop serves the other requests of the protocol", async ({ skip }) => {
  skipUnlessInstalled("python", skip);
  const script = at("../properties/exec/fixtures/sorted_list.py");
  const subject = await open(`PYTHONPATH="${at("python")}" python3 -B "${script}"`);
  const { verdict, coverage } = await verify(subject, { seed: 1, runs: 16 });
  expect(verdict).toBe("pass");
  expect(Object.keys(coverage.operations)).toEqual(expect.arrayContaining(["build", "range", "at", "rank"]));
});

test.for(["python", "go", "rust"])(
  "the sample in %s refuses a request, and goes on",
  async (language, { skip }) => {
    const tree = await (await sampleIn(language, skip)).create({ maxKeys: 2 });
    await expect(async () => tree.call("compact")).rejects.toThrow(/compact/);
    expect(await tree.size).toBe(0);
  },
);

test("protocol.h carries zero bytes, a scan's bounds, a clone's number and an error", ({ skip }) => {
  skipUnlessInstalled("c", skip);
  const text = 'a\0"}low';
  const requests = [
    { op: "text", args: [text] },
    { op: "hex", args: ["0080ff"] },
    { op: "scan", args: [{ reverse: true, low: text, lowOpen: false, high: "", highOpen: true }] },
    { op: "scan", args: [{}], tree: 3 },
    { op: "tree", args: ['],"tree":4'], tree: 12 },
    { op: "tree", args: ['],"tree":4'] },
    { op: 'no "such"', args: [] },
  ];
  const input = requests.map((request) => `${JSON.stringify(request)}\n`).join("");
  const output = execFileSync(compile(join(scratch, "echo"), at("fixtures/echo.c")), {
    input,
    encoding: "utf8",
  });
  expect(
    output
      .trimEnd()
      .split("\n")
      .map((line) => JSON.parse(line)),
  ).toEqual([
    { ok: text },
    { ok: "0080ff" },
    { ok: [text, "", 0, 1, 1] },
    { ok: [null, null, 0, 0, 0] },
    { ok: 12 },
    { ok: 0 },
    { error: 'no "such"' },
  ]);
});
