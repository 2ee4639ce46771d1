import { execSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { replay } from "../../api/verifier.ts";
import { scratchFolder } from "../../properties/exec/fixtures/programs.ts";
import { commandOf, DEBIAN_GO, EXAMPLES, skipUnlessInstalled } from "../fixtures/programs.ts";

const scratch = scratchFolder();
const here = import.meta.dirname;

// The trace, the program with its flags or else the module in published/, and what goes wrong.
const bugs = [
  ["lmdb-page-full", "lmdb", /MDB_PAGE_FULL/],
  ["lmdb-page-full", "lmdb --answers-only", /MDB_PAGE_FULL/],
  ["lmdb-stale-end", "lmdb --no-workaround", /next\(\) gave undefined/],
  ["bbolt-backward-walk", "bbolt", /reverse: true/],
  ["python-btrees-min-key", "python-btrees --pure", /ceiling\(2\) gave undefined/],
  ["sorted-btree-subtract", undefined, /root is an inner node with 1 child/],
  ["sorted-btree-1.2.1", undefined, /delete\(1\) gave false/],
  ["sorted-btree-1.6.0", undefined, /has separator 11/],
  ["sorted-btree-fallback", undefined, /getOr/],
  ["sorted-btree-undefined", undefined, /the oracle has undefined/],
  ["serializable-bptree", undefined, /range/],
];

function replayed(bug, command, skip) {
  const trace = join(here, `${bug}.json`);
  if (!command) return replay(trace, join(EXAMPLES, "published", `${bug}.ts`), { stepTimeoutMs: 400 });
  const [program, ...flags] = command.split(" ");
  skipUnlessInstalled(program, skip);
  return replay(trace, { exec: [commandOf(program, scratch), ...flags].join(" ") });
}

test.for(bugs)("%s fails at its last step, case %#", async ([bug, command, message], { skip }) => {
  const { rule, ops } = JSON.parse(readFileSync(join(here, `${bug}.json`), "utf8")).counterexample;
  const { counterexample } = await replayed(bug, command, skip);
  expect(counterexample).toMatchObject({ rule, ops, message: expect.stringMatching(message) });
});

test.for([
  ["lmdb-stale-end", "lmdb"],
  ["python-btrees-min-key", "python-btrees"],
])("%s passes on %s without the flag", async ([bug, command], { skip }) => {
  expect((await replayed(bug, command, skip)).verdict).toBe("pass");
});

test("every saved trace is replayed here, and listed in the manual with its length", () => {
  const page = readFileSync(join(EXAMPLES, "../docs/real-bugs.md"), "utf8");
  for (const file of readdirSync(here).filter((name) => name.endsWith(".json"))) {
    const { ops } = JSON.parse(readFileSync(join(here, file), "utf8")).counterexample;
    expect(bugs.map(([bug]) => `${bug}.json`)).toContain(file);
    expect(page).toContain(`[${ops.length} steps](../examples/bugs/${file})`);
  }
});

test.for([
  [
    "lmdb",
    'cc -o "$OUT" lmdb.c -llmdb && "$OUT" "$OUT.db"',
    /b stored: MDB_NOTFOUND.*\n.*bytes: MDB_PAGE_FULL/,
  ],
  ["bbolt", `${DEBIAN_GO} run bbolt.go "$OUT.db"`, /gave 400 keys of 800\nthe last key is ""/],
  ["python-btrees", "/usr/bin/python3 -B min_key.py", /OOBTree: .* is 30\nOOBTreePy: .* raises/],
  ["sorted-btree", "node subtract.cjs", /internal node has length 1 at depth 0/],
])("%s fails without btree-spec too", ([program, command, output], { skip }) => {
  if (program !== "sorted-btree") skipUnlessInstalled(program, skip);
  const env = { ...process.env, OUT: join(scratch, `alone-${program}`) };
  expect(execSync(command, { cwd: here, env, encoding: "utf8" })).toMatch(output);
});
