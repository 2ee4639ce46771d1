// The package as bundlers, browsers and the checkers of packages see it.
import assert from "node:assert/strict";
import { buildSync } from "esbuild";
import { createJiti } from "jiti";
import { chromium } from "playwright-core";
import { pack, project, repository, run, write } from "./projects.mjs";

const MOST_BYTES_OF_A_MAP = 20_000;

const tarball = pack();
run(`npx publint --strict '${tarball}'`, repository);
run(`npx attw '${tarball}'`, repository);

const folder = project("bundled", `'${tarball}'`);

function bundle(contents, options) {
  const stdin = { contents, resolveDir: folder };
  const { outputFiles, warnings } = buildSync({
    stdin,
    bundle: true,
    minify: true,
    write: false,
    logLevel: "silent",
    ...options,
  });
  return { text: outputFiles[0].text, warnings };
}

const usingMap = (from) =>
  `import { PracticalMap } from "${from}"; console.log(new PracticalMap([[1, 2]]).size);`;

const alone = bundle(usingMap("btree-spec/trees"), { platform: "browser" });
console.log(`PracticalMap alone: ${alone.text.length} bytes, minified`);
assert.deepEqual(alone.warnings, []);
assert.ok(alone.text.length < MOST_BYTES_OF_A_MAP);

for (const from of ["btree-spec", "btree-spec/trees"]) {
  write(folder, { "bundle.cjs": bundle(usingMap(from), { platform: "node", format: "cjs" }).text });
  run("node bundle.cjs", folder, "1");
}

const inBrowser = bundle(
  `import { BoundedEntryTree } from "btree-spec/trees";
  import { checkSnapshot } from "btree-spec/spec";
  const built = BoundedEntryTree.forBlockSize(128);
  for (let i = 0; i < 200; i++) built.set("é" + i, "v");
  const root = BoundedEntryTree.fromBlocks(built.toBlocks()).snapshot();
  const check = () => checkSnapshot({ root, spec: "bounded-entry", config: { capacity: 112, addressSize: 8, entryOverhead: 4 } });
  const right = check();
  root.keys.reverse();
  globalThis.result = [right.verdict, right.stats.entries, check().counterexample.rule];`,
  { platform: "browser" },
);
const { findChromium } = await createJiti(import.meta.url).import("../../render/page/fixtures/browser.ts");
const browser = await chromium.launch({ executablePath: findChromium() });
try {
  const page = await browser.newPage();
  await page.addScriptTag({ content: inBrowser.text });
  assert.deepEqual(await page.evaluate(() => globalThis.result), ["pass", 200, "search-tree/key-order"]);
} finally {
  await browser.close();
}
