import { createRequire } from "node:module";
import { dirname, join } from "node:path";

/** Notes, Lean and C are not compiled into dist/, so they are found from the package's root. */
export function sourcePath(...underProofsNotes: string[]): string {
  const packageRoot = dirname(createRequire(import.meta.url).resolve("btree-spec/package.json"));
  return join(packageRoot, "proofs-notes", ...underProofsNotes);
}
