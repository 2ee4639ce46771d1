import { join } from "node:path";
import { expect, test } from "vitest";
import { explore } from "../properties/campaign/explore.ts";
import { verify } from "../properties/campaign/verify.ts";
import { compile, open, scratchFolder } from "../properties/exec/fixtures/programs.ts";
import typescript from "./typescript/subject.ts";

const at = (path) => join(import.meta.dirname, path);
const commands = {
  C: compile(join(scratchFolder(), "subject"), at("c/subject.c"), at("c/sample_tree.c")),
  Python: `python3 -B "${at("python/subject.py")}"`,
};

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

test.each(Object.keys(commands))("verify finds the same of the sample in %s", async (language) => {
  expect(findings(await verify(await open(commands[language]), campaign))).toEqual(verified);
});

test("explore finds the same of the sample in C", async () => {
  expect(findings(await explore(await open(commands.C), bounds))).toEqual(explored);
});

test.each(Object.keys(commands))(
  "the sample in %s gives back any text that it is given",
  async (language) => {
    const tree = await (await open(commands[language])).create({ maxKeys: 2 });
    const text = '"\\/\b\f\n\r\t\u0001\u001f é😀\u2028'.repeat(3000);
    await tree.set(text, text);
    expect(await tree.entries()).toEqual([[text, text]]);
  },
);

test("the Python sample's loop serves the other requests of the protocol", async () => {
  const script = at("../properties/exec/fixtures/sorted_list.py");
  const subject = await open(`PYTHONPATH="${at("python")}" python3 -B "${script}"`);
  const { verdict, coverage } = await verify(subject, { seed: 1, runs: 16 });
  expect(verdict).toBe("pass");
  expect(Object.keys(coverage.operations)).toEqual(expect.arrayContaining(["build", "range", "at", "rank"]));
});
