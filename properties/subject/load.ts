import { readFileSync, statSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, extname } from "node:path";
import { pathToFileURL } from "node:url";
import type { Jiti, JitiOptions } from "jiti";
import { messageOf, UsageError } from "../usage-error.ts";
import type { Locator } from "./target.ts";

const EXTENSIONS = [".ts", ".mts", ".cts", ".js", ".mjs", ".cjs"];
const ENTRY_POINTS = ["index", "trees", "spec", "fast-check"];

/** Where each of the package's names leads. A subject gets this copy of it, whether or not its project has one. */
function entryPoints(): Record<string, string> {
  const { resolve } = createRequire(import.meta.url);
  return Object.fromEntries(
    ENTRY_POINTS.map((name) => [
      name === "index" ? "btree-spec" : `btree-spec/${name}`,
      resolve(`#api/${name}`),
    ]),
  );
}

interface Exports {
  default?: unknown;
  subjectNamed?(name: string, timeoutMs: number): unknown;
}

export async function importSubject({ file, name }: Locator, timeoutMs: number): Promise<unknown> {
  if (name === undefined) return defaultExport(await importModule(file), file);
  const catalog: Required<Exports> = await import(pathToFileURL(file).href);
  return catalog.subjectNamed(name, timeoutMs);
}

export async function importModule(file: string): Promise<Exports> {
  if (!statSync(file, { throwIfNoEntry: false })?.isFile()) throw new UsageError(`${file} is not a file`);
  if (!EXTENSIONS.includes(extname(file)))
    throw new UsageError(`${file} must end in one of ${EXTENSIONS.join(", ")}`);
  try {
    // Node loads these two faster by itself, unless they import TypeScript or use the project's path aliases.
    if (/\.[mc]js$/.test(file)) return await import(pathToFileURL(file).href).catch(compiled(file));
    return await (await loader(file)).import<Exports>(file);
  } catch (error) {
    throw new UsageError(
      `${file} could not be loaded: ${messageOf(error).replace(/\nRequire stack:[\s\S]*/, "")}`,
    );
  }
}

/** A Node that lacks TypeScript, or can only strip its types, throws one of these on a module that needs more. */
function compiled(file: string): (error: NodeJS.ErrnoException) => Promise<Exports> {
  return async (error) => {
    const needsCompiling = /UNKNOWN_FILE_EXTENSION|MODULE_NOT_FOUND|TYPESCRIPT|TYPE_STRIPPING/.test(
      error?.code ?? "",
    );
    if (!needsCompiling && error?.name !== "SyntaxError") throw error;
    const options = { filename: file, async: true, forceTranspile: true };
    return (await (await loader(file)).evalModule(readFileSync(file, "utf8"), options)) as Exports;
  };
}

/**
 * Returns a function that evaluates the module and its imports anew, so that their variables start
 * afresh. It is far cheaper than a new process, and less thorough: globals stay as they are.
 */
export async function reloader({ file }: Locator): Promise<() => unknown> {
  const require = createRequire(import.meta.url);
  const load = await loader(file, {
    "btree-spec": await import(pathToFileURL(entryPoints()["btree-spec"] as string).href),
  });
  const ours = /[\\/]node_modules[\\/](jiti|io-ts|fp-ts)[\\/]|\.node$/;
  return () => {
    for (const id of Object.keys(require.cache)) if (!ours.test(id)) delete require.cache[id];
    return defaultExport(load(file), file);
  };
}

async function loader(file: string, virtualModules: Record<string, unknown> = {}): Promise<Jiti> {
  const { createJiti } = await import("jiti");
  const transform: JitiOptions["transform"] = (options) => ({
    code: withEitherDefault(createJiti(import.meta.url, { fsCache: false }).transform(options)),
  });
  const alias = entryPoints();
  // A tsconfig's `paths` may lead to a package's type declarations. The package itself is then found without them.
  const leadsToTypes = (name: string): boolean =>
    /^[@\w]/.test(name) && /\.d\.[mc]?ts$/.test(jiti.esmResolve(name, { try: true }) ?? "");
  const jiti: Jiti = createJiti(import.meta.url, {
    alias,
    tsconfigPaths: dirname(file),
    transform,
    virtualModules: new Proxy(virtualModules, {
      has: (given, name: string) => Object.hasOwn(given, name) || leadsToTypes(name),
      get: (given, name: string) => given[name] ?? createJiti(file, { alias, transform })(name),
    }),
  });
  // They also win over an alias, and may lead to another copy of this package. A virtual module wins over both.
  for (const [name, path] of Object.entries(alias)) {
    const { href } = pathToFileURL(path);
    if (jiti.esmResolve(name) !== href) virtualModules[name] = await import(href);
  }
  return jiti;
}

/**
 * Under Node, the default import of a compiled CommonJS package is its whole exports, and so code says `BTree.default`.
 * Under bundlers and jiti it is `BTree`. A subject that is written for Node must work here too.
 */
function withEitherDefault(compiled: string): string {
  return compiled.replace(/\b(_\w+\.default)\.default\b/g, "($1.default ?? $1)");
}

function defaultExport(exports: Exports, file: string): unknown {
  const subject = exports?.default ?? (exports && "name" in exports ? exports : undefined);
  if (subject === undefined) throw new UsageError(`${file} has no default export; it must export a subject`);
  // A compiled ES module, loaded as CommonJS, is wrapped once more.
  return (subject as Exports).default ?? subject;
}
