// Runs after tsc, which writes the declarations and the single files of impl/ that the mutants patch.
import { chmodSync, cpSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { build } from "esbuild";

const ENTRY_POINTS = ["index", "trees", "spec", "fast-check"].map((name) => `api/${name}.ts`);
const PROGRAMS = [
  "api/catalog.ts",
  "cli/main.ts",
  "properties/campaign/worker-main.ts",
  "properties/exec/adapter.ts",
];
/** The dependencies that `require` cannot load. */
const ONLY_MODULES = ["d3-hierarchy", "d3-scale", "wrap-ansi"];

const { dependencies, peerDependencies } = JSON.parse(readFileSync("package.json", "utf8"));
const common = { bundle: true, platform: "node", target: "node20", outbase: ".", logLevel: "warning" };

for (const stale of ["dist/chunks", "dist/cjs"]) rmSync(stale, { recursive: true, force: true });

const [{ metafile }] = await Promise.all([
  // Bundled, because a worker that loads hundreds of small files starts late.
  build({
    ...common,
    entryPoints: [...ENTRY_POINTS, ...PROGRAMS],
    format: "esm",
    splitting: true,
    metafile: true,
    packages: "external",
    outdir: "dist",
    chunkNames: "chunks/[name]-[hash]",
  }),
  // For Jest, and any other loader that cannot require an ES module. Its workers are still those of the build above.
  build({
    ...common,
    entryPoints: ENTRY_POINTS,
    format: "cjs",
    external: Object.keys({ ...dependencies, ...peerDependencies }).filter(
      (name) => !ONLY_MODULES.includes(name),
    ),
    outdir: "dist/cjs",
    define: { "import.meta.url": "moduleUrl" },
    inject: ["module-url"],
    plugins: [moduleUrl()],
  }),
  build({
    entryPoints: ["render/page/browser/viewer.ts", "render/page/browser/viewer.css"],
    bundle: true,
    minify: true,
    logLevel: "warning",
    outdir: "dist/render/page/browser",
  }),
]);

// esbuild imports some chunks only for their side effects. They have none, and a user's bundler would warn of each.
for (const file of Object.keys(metafile.outputs))
  writeFileSync(file, readFileSync(file, "utf8").replace(/^import "\.[^"]*chunk-\w+\.js";\n/gm, ""));

// The same declarations describe CommonJS where a package.json says so.
writeFileSync("dist/cjs/package.json", '{ "type": "commonjs" }\n');
for (const folder of ["api", "spec", "oracle", "impl", "properties", "tools"]) {
  const filter = (path) => path.endsWith(".d.ts") || statSync(path).isDirectory();
  cpSync(`dist/${folder}`, `dist/cjs/${folder}`, { recursive: true, filter });
}
chmodSync("dist/cli/main.js", 0o755);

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
