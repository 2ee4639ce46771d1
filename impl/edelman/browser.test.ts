import { fileURLToPath } from "node:url";
import { runInNewContext } from "node:vm";
import { build } from "esbuild";
import { expect, test } from "vitest";

test("PracticalMap alone bundles for a browser in under 20 kB, and runs without Node's globals", async () => {
  const { outputFiles } = await build({
    entryPoints: [fileURLToPath(new URL("map.ts", import.meta.url))],
    bundle: true,
    minify: true,
    platform: "browser",
    globalName: "trees",
    write: false,
  });
  expect(outputFiles[0].contents.length).toBeLessThan(20_000);

  const program = `
    const map = trees.PracticalMap.fromSorted([["a", 1], ["c", 3], ["d", 4]], { order: 3 });
    map.set("b", 2).delete("c");
    JSON.stringify([...map]);`;
  expect(runInNewContext(outputFiles[0].text + program)).toBe('[["a",1],["b",2],["d",4]]');
});
