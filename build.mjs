// Runs after tsc, which writes the declarations and the single files of impl/ that the mutants patch.
import { chmodSync, cpSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { build } from "esbuild";

const ENTRY_POINTS = ["index", "trees", "spec", "fast-check"].map((name) => `api/${name}.ts`);
const COMMAND = "cli/main.ts";
const WORKER = ["properties/campaign/worker-main.ts", "api/catalog.ts", "properties/exec/adapter.ts"];
/** The dependencies that `require` cannot load. */
const ONLY_MODULES = ["d3-hierarchy", "d3-scale", "wrap-ansi"];

/** Those that are slow to load, and of which little is used. */
const SLOW_TO_LOAD = ["io-ts", "fp-ts", "ts-pattern", "wrap-ansi"];

const { dependencies, peerDependencies } = JSON.parse(readFileSync("package.json", "utf8"));
const allBut = (bundled) =>
  Object.keys({ ...dependencies, ...peerDependencies }).filter((name) => !bundled.includes(name));
const common = {
  bundle: true,
  metafile: true,
  platform: "node",
  target: "node20",
  outbase: ".",
  logLevel: "warning",
};

for (const stale of ["dist/chunks", "dist/worker", "dist/cjs"])
  rmSync(stale, { recursive: true, force: true });

const modules = { ...common, format: "esm", splitting: true, mainFields: ["module", "main"], outdir: "dist" };

const builds = await Promise.all([
  build({
    ...modules,
    entryPoints: [...ENTRY_POINTS, COMMAND],
    external: allBut(SLOW_TO_LOAD),
    chunkNames: "chunks/[name]-[hash]",
  }),
  // Apart from the rest, so that it comes in a few files. Each command starts several workers, and waits for them.
  build({
    ...modules,
    entryPoints: WORKER,
    external: allBut([...SLOW_TO_LOAD, "fast-check", "pure-rand", "signal-exit"]),
    chunkNames: "worker/[name]-[hash]",
  }),
  // For Jest, and any other loader that cannot require an ES module. Its workers are still those of the build above.
  build({
    ...common,
    entryPoints: ENTRY_POINTS,
    format: "cjs",
    external: allBut(ONLY_MODULES),
    outdir: "dist/cjs",
    define: { "import.meta.url": "moduleUrl" },
    inject: ["module-url"],
    plugins: [moduleUrl()],
  }),
  build({
    entryPoints: ["render/page/browser/viewer.ts", "render/page/browser/viewer.css"],
    bundle: true,
    metafile: true,
    minify: true,
    logLevel: "warning",
    outdir: "dist/render/page/browser",
  }),
]);

// esbuild imports some chunks only for their side effects. They have none, and a user's bundler would warn of each.
for (const file of builds.slice(0, 2).flatMap(({ metafile }) => Object.keys(metafile.outputs)))
  writeFileSync(file, readFileSync(file, "utf8").replace(/^import "\.[^"]*chunk-\w+\.js";\n/gm, ""));

writeFileSync("dist/BUNDLED-LICENSES.txt", licensesOf(builds));

// The same declarations describe CommonJS where a package.json says so.
writeFileSync("dist/cjs/package.json", '{ "type": "commonjs" }\n');
for (const folder of ["api", "spec", "oracle", "impl", "properties", "tools"]) {
  const filter = (path) => path.endsWith(".d.ts") || statSync(path).isDirectory();
  cpSync(`dist/${folder}`, `dist/cjs/${folder}`, { recursive: true, filter });
}
chmodSync("dist/cli/main.js", 0o755);

/** The licence of each package that has code in one of the bundles. */
function licensesOf(results) {
  const inputs = results.flatMap(({ metafile }) => Object.keys(metafile.inputs));
  const folders = new Set(
    inputs.flatMap((file) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(file)?.[0] ?? []),
  );
  const licenseIn = (folder) => readdirSync(folder).find((name) => /^licen[cs]e/i.test(name));
  return [...folders]
    .sort()
    .map(
      (folder) =>
        `${folder.split("node_modules/").at(-1)}\n\n${readFileSync(`${folder}/${licenseIn(folder)}`, "utf8")}`,
    )
    .join("\n\n");
}

/** In place of `import.meta.url`: a file of the ES build, from which the package's `imports` resolve. */
function moduleUrl() {
  const contents = `import { join } from "node:path";
    import { pathToFileURL } from "node:url";
    export const moduleUrl = /* @__PURE__ */ (() => pathToFileURL(join(__dirname, "../../api/index.js")).href)();`;
  return {
    name: "module-url",
    setup({ onResolve, onLoad }) {
      onResolve({ filter: /^module-url$/ }, ({ path }) => ({ path, namespace: "shim", sideEffects: false }));
      onResolve({ filter: /^node:/, namespace: "shim" }, () => ({ external: true, sideEffects: false }));
      onLoad({ filter: /./, namespace: "shim" }, () => ({ contents }));
    },
  };
}
