import { expect, test } from "vitest";
import { sandbox } from "../../cli/fixtures/sandbox.ts";
import { IMPORT_SMALL_TREE } from "../fixtures/small-tree-import.ts";

const { run, write } = sandbox();

function verifyModule(source, ...flags) {
  write("subject.mjs", `${IMPORT_SMALL_TREE}\n${source}`);
  return run([
    "verify",
    "./subject.mjs",
    "--json",
    "--seed",
    "1",
    "--runs",
    "40",
    "--workers",
    "1",
    "--step-timeout",
    "0.3",
    ...flags,
  ]);
}

/** A tree that does this when a stored key is deleted. */
const onDelete = (statement) =>
  `export default subjectOf(class extends SmallTree { delete(key) { if (this.get(key) !== undefined) { ${statement} } return super.delete(key); } });`;

test.each([
  ["throws", "throw new RangeError('no');", "no-throw", "threw RangeError: no"],
  ["loops", "for (;;);", "returns", "did not return"],
  ["never settles", "return new Promise(() => {});", "returns", "did not settle"],
  ["hoards memory", "for (const hoard = []; ; ) hoard.push(new Array(1e5).fill(0));", "returns", ""],
  ["exits", "process.exit(0);", "no-exit", "process.exit(0)"],
  ["is killed", "process.kill(process.pid, 'SIGKILL');", "no-exit", "SIGKILL"],
])("a subject that %s gives a reduced counterexample", (_, statement, rule, message) => {
  const { status, stdout } = verifyModule(onDelete(statement));
  const { counterexample } = JSON.parse(stdout);
  expect([status, counterexample.rule, counterexample.ops]).toEqual([
    1,
    `ordered-map/${rule}`,
    [
      ["set", 1, ""],
      ["delete", 1],
    ],
  ]);
  expect(counterexample).toMatchObject({
    confirmed: "fresh process",
    message: expect.stringContaining(message),
  });
});

test("a subject that yields for ever and prints does not spoil the JSON", () => {
  const { stdout } = verifyModule(`console.log("loaded");
    export default subjectOf(class extends SmallTree { *entries() { console.log("scan"); for (;;) yield [1, ""]; } });`);
  expect(JSON.parse(stdout).counterexample).toMatchObject({
    ops: [["entries"]],
    message: "entries() yields without end",
  });
});

test("state that leaks between runs is named, with a trace that fails in a fresh process", () => {
  const { stdout } = verifyModule(`let deletes = 0;
    export default subjectOf(class extends SmallTree { delete(key) { return super.delete(key) && ++deletes < 3; } });`);
  write("report.json", stdout);
  const { counterexample } = JSON.parse(stdout);
  expect([
    counterexample.leaksState,
    counterexample.ops.length,
    run(["replay", "report.json"]).status,
  ]).toEqual([true, 6, 1]);
});

test.each([
  ["export default 5;", "must be an object"],
  ["export default { name: 'x' };", "`create`"],
  ["export default subjectOf(SmallTree, { routing: 'left' });", "`routing` must be one of"],
  ["export default subjectOf(SmallTree, { spec: 'b-tree' });", "`maxKeys` is missing"],
  ["export default {;", "could not be loaded"],
  ["process.exit(0);", "process.exit"],
])("%s is exit 2, with the cause and no stack", (source, cause) => {
  const { status, stdout, stderr } = verifyModule(source);
  expect([status, stdout, stderr]).toEqual([2, "", expect.stringContaining(cause)]);
  expect(stderr).not.toMatch(/^\s+at /m);
});

test("a first call that is slow and does return is no hang", () => {
  const { status, stdout } = verifyModule(`let opened;
    export default subjectOf(class extends SmallTree {
      async set(key, value) { await (opened ??= new Promise((resolve) => setTimeout(resolve, 600))); super.set(key, value); }
    });`);
  expect([status, JSON.parse(stdout).warnings]).toEqual([0, [expect.stringContaining("--step-timeout")]]);
});

test("a crash that takes a while is reduced as a crash, and not as a hang", () => {
  const { stdout, stderr } = verifyModule(
    onDelete(
      "return new Promise((resolve) => setTimeout(resolve, 400)).then(() => { throw new Error('late'); });",
    ),
    ...["--step-timeout", "1"],
  );
  expect(JSON.parse(stdout).counterexample).toMatchObject({
    rule: "ordered-map/no-throw",
    ops: { length: 2 },
  });
  expect(stderr).not.toContain("ordered-map/returns");
});

test("a crash that does not come again is not passed over in silence", () => {
  const { stdout } = verifyModule(`import fs from "node:fs";
    ${onDelete("if (!fs.existsSync('died')) { fs.writeFileSync('died', ''); process.kill(process.pid, 'SIGKILL'); }")}`);
  expect(JSON.parse(stdout).warnings).toEqual([expect.stringContaining("It ended with SIGKILL")]);
});
