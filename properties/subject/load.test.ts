import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { expect, onTestFinished, test } from "vitest";
import { importModule } from "./load.ts";

// Compiling our source for each worker would take longer than a subject is given to load.
test("a subject in this repository imports the built package", async () => {
  const file = fileURLToPath(new URL("./fixtures/finds-the-package.ts", import.meta.url));
  expect((await importModule(file)).default).toMatch(/dist[\\/]api[\\/]index\.js$/);
});

test.each([
  [
    "subject.ts",
    'import { sizeBytes } from "btree-spec/spec"; import key from "@key"; export default sizeBytes(key);',
  ],
  ["subject.cts", 'exports.default = require("btree-spec").sizeBytes(require("@key").default);'],
])(
  "%s gets this package and its own modules, wherever its tsconfig finds our types",
  async (name, source) => {
    const paths = { "btree-spec": ["./types.d.ts"], "btree-spec/*": ["./types.d.ts"], "@key": ["./key.ts"] };
    const files = {
      "tsconfig.json": JSON.stringify({ compilerOptions: { paths } }),
      "types.d.ts": "export declare function sizeBytes(key: string): number;",
      "key.ts": 'export default "abc";',
      [name]: source,
    };
    expect((await importModule(join(projectOf(files), name))).default).toBe(3);
  },
);

test.each([{ maker: ["./maker.d.ts"] }, { "*": ["./*.d.ts"] }])(
  "a package is loaded, and not the declarations that the paths %j lead to",
  async (paths) => {
    const folder = projectOf({
      "tsconfig.json": JSON.stringify({ compilerOptions: { paths } }),
      "maker.d.ts": "export declare function make(): number;",
      "node_modules/maker/index.js": "exports.make = () => 7;",
      "subject.ts": 'import { make } from "maker"; export default make();',
    });
    expect((await importModule(join(folder, "subject.ts"))).default).toBe(7);
  },
);

function projectOf(files) {
  const folder = mkdtempSync(join(tmpdir(), "btree-spec-paths-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  for (const [file, text] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, file)), { recursive: true });
    writeFileSync(join(folder, file), text);
  }
  return folder;
}
