import { readFileSync } from "node:fs";
import type { Patch } from "./mutant.ts";

const RELATIVE_IMPORT = /(?<= from ")\.[^"]+(?=";$)/gm;

/**
 * Imports a built module as if the patches, whose files lie beside or under it, had been applied.
 * A patched module and all that import it are loaded from `data:` URLs, so nothing is written and the
 * originals stay as they are. That needs the imports to have no cycle.
 */
export async function importPatched<Exports>(entry: URL, patches: readonly Patch[]): Promise<Exports> {
  const unused = new Set(patches);
  const linked = new Map<string, string>();

  function link(module: URL): string {
    const known = linked.get(module.href);
    if (known) return known;
    linked.set(module.href, module.href);
    const original = readFileSync(module, "utf8");
    let source = original;
    for (const patch of patches) {
      if (new URL(`${patch.file}.js`, entry).href !== module.href) continue;
      source = applied(patch, source);
      unused.delete(patch);
    }
    let differs = source !== original;
    source = source.replace(RELATIVE_IMPORT, (specifier) => {
      const url = link(new URL(specifier, module));
      differs ||= url.startsWith("data:");
      return url;
    });
    const url = differs ? dataUrl(`${source}\n//# sourceURL=${module.href}?patched`) : module.href;
    linked.set(module.href, url);
    return url;
  }

  const url = link(entry);
  for (const { file } of unused) throw new Error(`a patch is for ${file}, which is not imported`);
  return import(url);
}

function applied({ file, find, put }: Patch, source: string): string {
  const pattern = new RegExp(find.replace(/[$()*+.?[\\\]^{|}]/g, "\\$&").replace(/\s+/g, "\\s+"), "g");
  const times = source.match(pattern)?.length ?? 0;
  if (times !== 1) throw new Error(`a patch must match once, but ${file} has ${times} of: ${find}`);
  return source.replace(pattern, () => put);
}

function dataUrl(source: string): string {
  return `data:text/javascript;base64,${Buffer.from(source).toString("base64")}`;
}
