import { expect, test } from "vitest";
import { sandbox } from "../fixtures/sandbox.ts";

const { run, read, write } = sandbox();

test("a bare --html does not take the subject after it for its file", () => {
  write("tree.ts", "mine");
  const { status, stderr } = run(["replay", "report.json", "--html", "./tree.ts"]);
  expect([status, read("tree.ts")]).toEqual([2, "mine"]);
  expect(stderr).toContain("must end in .html or .htm. To use --html without a file, put it after");
});

test("a trace that was reached is drawn too, with nothing but JSON on standard output", () => {
  const flags = ["--workers", "1", "--json", "--html", "out/grow.html", "--dot", "grow.dot"];
  const { status, stdout } = run(["explore", "practical", "--reach", "grow", ...flags]);
  expect([status, JSON.parse(stdout).reached.situation]).toEqual([0, "grow"]);
  expect(read("out/grow.html")).toContain("<title>practical reaches grow</title>");
  expect(read("grow.dot").match(/->/g)).toHaveLength(2);
});

test("a trace that was reached shows keys of bytes as bytes", () => {
  const { stdout } = run([
    "explore",
    "paged",
    "--reach",
    "grow",
    "--entry-sizes",
    "4:0",
    "--max-cursors",
    "0",
  ]);
  expect(stdout).toMatch(/set\(0x[0-9a-f]+, /);
});
