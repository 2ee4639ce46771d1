import { createRequire } from "node:module";
import { dirname, isAbsolute, join, relative, sep } from "node:path";
import { fileURLToPath } from "node:url";

const ROOT = dirname(createRequire(import.meta.url).resolve("btree-spec/package.json"));
const FRAME = /^\s+at (?:async )?(?:(.*?) \()?(.+?)(:\d+:\d+)\)?$/;

/** The frames of a thrown error that lie in the subject's own files, innermost first, as "name (file:line:column)". */
export function subjectFrames(error: unknown): string[] | undefined {
  const frames = stackOf(error)
    .split("\n")
    .flatMap((line) => {
      const [, name, place = "", position] = FRAME.exec(line) ?? [];
      const file = fileOf(place);
      if (!file || isVerifier(file)) return [];
      const where = relative(".", file) + position;
      return [name ? `${name} (${where})` : where];
    });
  return frames.length > 0 ? frames : undefined;
}

/** Anything can be thrown, even an object whose every field throws. */
function stackOf(error: unknown): string {
  try {
    return String((error as Error).stack);
  } catch {
    return "";
  }
}

/** Undefined for Node's own modules and for evaluated code. */
function fileOf(place: string): string | undefined {
  const url = place.startsWith("file:///") && URL.canParse(place) && !/%(?![0-9a-f]{2})|%2f/i.test(place);
  return url ? fileURLToPath(place) : isAbsolute(place) ? place : undefined;
}

function isVerifier(file: string): boolean {
  if (/[\\/]node_modules[\\/]jiti[\\/]|[\\/]@vitest[\\/]/.test(file)) return true;
  if (file.startsWith(join(ROOT, "dist") + sep)) return true;
  // In this repository's own tests, it runs from its sources.
  return file.startsWith(join(ROOT, "properties") + sep) && !/fixtures|\.test\.ts$/.test(file);
}
