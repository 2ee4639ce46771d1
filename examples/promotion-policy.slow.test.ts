import { readFileSync } from "node:fs";
import { resolve } from "node:path";
import { expect, test } from "vitest";
import { sandbox } from "../cli/fixtures/sandbox.ts";

const { run } = sandbox();
const guide = readFileSync("docs/verify-a-variant.md", "utf8");
const blocks = (language) =>
  [...guide.matchAll(new RegExp(`\`\`\`${language}\n(.*?)\`\`\``, "gs"))].map(([, text]) => text);

test("the guide's code is the example's code", () => {
  const source = readFileSync("examples/promotion-policy.ts", "utf8");
  expect(blocks("ts")).toHaveLength(2);
  for (const code of blocks("ts")) expect(source).toContain(code);
});

test.each([
  ["passes", 0],
  ["fails", 1],
])("the guide's command that %s prints what the guide shows", (_, status) => {
  const [command, ...shown] = blocks("console")[status].split("\n");
  const [verb, file, ...flags] = command.replace("$ npx btree-spec ", "").split(" ");
  const result = run([verb, resolve(file), ...flags, "--workers", "1", "--step-timeout", "60"]);
  expect(result.status, result.stderr).toBe(status);
  for (const excerpt of shown.join("\n").split("...\n")) expect(result.stdout).toContain(excerpt);
});
