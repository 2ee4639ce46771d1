import { spawnSync } from "node:child_process";
import { mkdirSync, readdirSync, symlinkSync } from "node:fs";
import { join, resolve } from "node:path";
import { beforeAll, expect, test } from "vitest";
import { IMPORT_SMALL_TREE } from "../../properties/fixtures/small-tree-import.ts";
import { sandbox } from "../fixtures/sandbox.ts";

const { folder, run, read, write } = sandbox();
// biome-ignore lint/suspicious/noTemplateCurlyInString: it must stay text in generated code.
const HOSTILE = "\u001b[31m`${x}`</script>\u202e'\"";

function writeSubject(isMended) {
  write(
    "my tree.ts",
    `${IMPORT_SMALL_TREE}
    const unlucky: string = ${JSON.stringify(isMended ? "" : HOSTILE)};
    class Tree extends SmallTree { set(key: string, value: string) { super.set(key, key === unlucky ? "?" : value); } }
    export default subjectOf(Tree, { name: "../my ${"\\u001b"}tree", keys: "string" });`,
  );
}

let failure: ReturnType<typeof run>;
let saved: string[];
beforeAll(() => {
  writeSubject(false);
  write("keys.txt", `a\nb\n${HOSTILE}\n`);
  failure = run(["verify", "my tree.ts", "--seed", "1", "--runs", "20", "--keys", "keys.txt"]);
  saved = readdirSync(join(folder, "btree-spec-out")).map((name) => `btree-spec-out/${name}`);
});

test("a failure shows the rule, its source, the steps, the trees and how to replay, with keys as text", () => {
  const { status, stdout } = failure;
  expect(status).toBe(1);
  for (const part of [
    "breaks search-tree/contents",
    "Schwering, Definition 2",
    "1 step, irreducible",
    "before step 1",
    "◀ here",
  ])
    expect(stdout).toContain(part);
  expect(stdout).toContain(`npx btree-spec replay ${saved[0]}`);
  for (const text of [stdout, read(saved[1])])
    expect([text.includes("\u001b"), text.includes("\u202e")]).toEqual([false, false]);
  expect(JSON.parse(read(saved[0]))).toMatchObject({
    source: { module: "my tree.ts" },
    counterexample: { ops: [["set", HOSTILE, ""]] },
  });
});

test("a replay does not offer to shrink a trace that was already reduced", () => {
  const { stdout } = run(["replay", saved[0], "--out", "again"]);
  expect(stdout).toContain("npx btree-spec replay again/");
  expect(stdout).not.toContain("shrink");
});

test("the replay and the regression test fail until the tree is mended", () => {
  mkdirSync(join(folder, "node_modules"));
  symlinkSync(resolve("."), join(folder, "node_modules/btree-spec"));
  symlinkSync(resolve("node_modules/vitest"), join(folder, "node_modules/vitest"));
  const vitest = () =>
    spawnSync(process.execPath, ["node_modules/vitest/vitest.mjs", "run", saved[1]], {
      cwd: folder,
      encoding: "utf8",
    });
  expect(run(["replay", saved[0]]).status).toBe(1);
  expect(vitest()).toMatchObject({ status: 1, stderr: expect.stringContaining("the oracle has") });
  writeSubject(true);
  expect([run(["replay", saved[0]]).status, vitest().status]).toEqual([0, 0]);
});

test("a report never starts its own command", () => {
  write("exec.json", JSON.stringify({ ...JSON.parse(read(saved[0])), source: { exec: "touch started" } }));
  expect(run(["replay", "exec.json"])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("--exec"),
  });
  expect(readdirSync(folder)).not.toContain("started");
});

test("shards are saved and merged", () => {
  for (const shard of ["1/2", "2/2"])
    run(["verify", "fixed-slot", "--seed", "1", "--runs", "60", "--shard", shard, "--out", "shards"]);
  const files = readdirSync(join(folder, "shards")).map((name) => `shards/${name}`);
  expect(run(["merge", ...files])).toMatchObject({
    status: 0,
    stdout: expect.stringContaining("60 random runs"),
  });
  expect(run(["merge", files[0]]).status).toBe(3);
});

test("explore states its claim with the bounds, and exits 3 when it is cut short", () => {
  const args = ["explore", "bounded-entry", "--entry-sizes", "1:1", "--max-keys", "6"];
  expect(run(args)).toMatchObject({
    status: 0,
    stdout: expect.stringContaining("no trace of any length fails with at most 6 keys"),
  });
  expect(run([...args, "--max-states", "2"])).toMatchObject({
    status: 3,
    stdout: expect.not.stringContaining("Exhaustive"),
  });
});

test.each([
  [["verify"], "name a subject"],
  [["verify", "no-such-tree"], "btree-spec list"],
  [["verify", "missing.ts"], "is not a file"],
  [["verify", "bounded-entry", "--config", '{"capacity":3,"addressSize":1}'], "capacity"],
  [["verify", "practical", "--time", "1", "--runs", "1"], "cannot be used with"],
  [["verify", "practical", "--out", "keys.txt"], "cannot write into"],
  [["explore", "practical", "--entry-sizes", "1"], "1:2,2:1"],
  [["replay", "keys.txt"], "not valid JSON"],
])("%j is exit 2", (args, cause) => {
  expect(run(args)).toMatchObject({ status: 2, stdout: "", stderr: expect.stringContaining(cause) });
});
