import { expect, test } from "vitest";
import { sandbox } from "../fixtures/sandbox.ts";

const { run, read, write } = sandbox();
const root = { keys: ["</svg>"], children: [{ keys: ["&"] }, { keys: ["a", "b"] }] };
const saved = JSON.stringify({
  spec: "b-tree",
  routing: "classic",
  config: { minKeys: 2, maxKeys: 4 },
  root,
});
write("tree.json", saved);

test("names the broken rule and its node, and draws the tree with keys as text", () => {
  const { status, stdout } = run(["check", "tree.json", "--svg", "tree.svg", "--dot", "tree.dot"]);
  expect(status).toBe(1);
  expect(stdout).toContain("FAIL b-tree/min-keys: leaf 0 has 1 key; minKeys is 2");
  expect(stdout).toContain('0 ["&"]  ◀ here');
  expect(read("tree.svg").split("</svg>")).toHaveLength(2);
  expect(read("tree.svg")).toContain("<title>0, the offending node</title>");
  expect(read("tree.dot")).toContain("<td>&#60;/svg&#62;</td>");
});

test("a flag overrides the file, which may come as UTF-16 on standard input", () => {
  const input = Buffer.from(`\ufeff${saved}`, "utf16le");
  const { status, stdout } = run(["check", "-", "--config", '{"minKeys":1}', "--json"], input);
  expect([status, JSON.parse(stdout)]).toMatchObject([
    0,
    { verdict: "pass", config: { minKeys: 1, maxKeys: 4 } },
  ]);
});

test("a drawing does not overwrite the snapshot", () => {
  const { status, stderr } = run(["check", "tree.json", "--svg", "./tree.json"]);
  expect([status, stderr, read("tree.json")]).toEqual([2, expect.stringContaining("being read"), saved]);
});
