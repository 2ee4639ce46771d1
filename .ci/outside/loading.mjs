// The ways in which a JavaScript project holds a subject and runs tests. CI runs this on the oldest and the newest Node.
import assert from "node:assert/strict";
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { pack, pinned, project, run, write } from "./projects.mjs";

const tarball = `'${pack()}'`;
const verify = (file, folder, verdict = "PASS") =>
  run(`npx btree-spec verify ${file} --runs 20 --seed 1`, folder, verdict);

const FORGETFUL = `export default { name: "forgetful", create: () => ({ get() { return undefined; }, set() {} }) };`;

/** Saves a counterexample, and sees its test fail, and then pass once the subject is mended. */
function regress(folder, ending, command) {
  write(folder, { "forgetful.mjs": FORGETFUL });
  verify("forgetful.mjs", folder, "FAIL");
  const saved = readdirSync(join(folder, "btree-spec-out")).find((name) => name.includes(".test."));
  assert.ok(saved.endsWith(ending), `${saved} should end in ${ending}`);
  assert.match(run(`${command} btree-spec-out/${saved} 2>&1`, folder, "", 1), /the oracle gives/);
  write(folder, { "forgetful.mjs": `export default { name: "mended", create: () => new Map() };` });
  run(`${command} btree-spec-out/${saved}`, folder);
}

for (const [type, ending] of [
  ["module", ".test.ts"],
  ["commonjs", ".test.mts"],
]) {
  const folder = project(type, `${tarball} ${pinned("typescript", "@types/node", "vitest")}`, { type });
  run("npx btree-spec init", folder);
  verify("btree-subject/subject.ts", folder);
  regress(folder, ending, "npx vitest run");
  const compilerOptions = {
    strict: true,
    noEmit: true,
    module: "nodenext",
    types: ["node"],
    paths: { "@lib/*": ["./lib/*"] },
  };
  write(folder, {
    "tsconfig.json": { compilerOptions: { ...compilerOptions, skipLibCheck: true } },
    // Node strips types by itself, but cannot compile a parameter property.
    "lib/tree.ts": `export class Tree {
      constructor(private readonly map = new Map<string, string>()) {}
      get(key: string) { return this.map.get(key); }
      set(key: string, value: string) { this.map.set(key, value); }
    }`,
    "aliased.ts": `import { Tree } from "@lib/tree.js";
      export default { name: "aliased", create: () => new Tree() };`,
    "imports.mjs": `import { Tree } from "./lib/tree.ts";
      export default await { name: "imports", create: () => new Tree() };`,
    "requires.cjs": `const { Tree } = require("./lib/tree.ts");
      module.exports = { name: "requires", create: () => new Tree() };`,
    "listed.ts": `import type { Subject } from "btree-spec";
      import { BoundedEntryTree } from "btree-spec/trees";
      export default {
        name: "listed",
        spec: ["search-tree", "b-tree/root-degree"],
        routing: "max-key",
        limits: { maxKeyBytes: 2, maxValueBytes: 1 },
        create: () => new BoundedEntryTree({ capacity: 16, addressSize: 1 }),
      } satisfies Subject<string>;`,
  });
  for (const file of ["aliased.ts", "imports.mjs", "requires.cjs", "listed.ts"]) verify(file, folder);
  run("npx tsc", folder);
  // Our own declarations, with nothing skipped.
  run(
    "npx tsc --ignoreConfig --strict --noEmit --module nodenext --types node listed.ts btree-subject/subject.ts",
    folder,
  );
}

regress(project("node-test", tarball), ".test.mjs", "node --test");

const jest = project("jest", `${tarball} jest@30`, {});
regress(jest, ".test.js", "npx jest");
write(jest, {
  "map.test.js": `const { assertVerified, PracticalMap } = require("btree-spec");
    const { modelOf } = require("btree-spec/fast-check");
    const fc = require("fast-check");
    const subject = { name: "map", keys: "integer", routing: "classic", create: () => new PracticalMap(null, { order: 3 }) };
    test("an object", () => assertVerified(subject, { runs: 20 }), 60_000);
    test("a name", () => assertVerified("bounded-entry", { runs: 20 }), 60_000);
    test("a failure", () => expect(assertVerified("mutant/median-pivot", { runs: 20 })).rejects.toThrow("FAIL"), 60_000);
    test("a model", async () => {
      const { commands, setup } = await modelOf(subject);
      await fc.assert(fc.asyncProperty(commands, (steps) => fc.asyncModelRun(setup, steps)), { numRuns: 10 });
    }, 60_000);`,
});
run("npx jest map.test.js", jest);
