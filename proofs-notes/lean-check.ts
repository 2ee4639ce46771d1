import { execFile } from "node:child_process";
import { createHash } from "node:crypto";
import { cpSync, existsSync, readdirSync, readFileSync } from "node:fs";
import { homedir } from "node:os";
import { delimiter, join, sep } from "node:path";
import { promisify } from "node:util";
import type { LeanProof } from "./lean-theorems.ts";
import { sourcePath } from "./package-files.ts";
import { ToolMissingError } from "./tool-missing.ts";

export interface LeanResult {
  readonly verdict: "proved" | "failed";
  readonly detail: string;
}

const ACCEPTED = "Lean's kernel accepts the proofs, and they use no axiom beyond its three standard ones";

/** Runs lean/check on one folder. The first build takes minutes, and later ones reuse it. */
export async function checkInLean({ folder }: LeanProof): Promise<LeanResult> {
  const onPath = (process.env.PATH ?? "")
    .split(delimiter)
    .some((bin) => bin && existsSync(join(bin, "lake")));
  if (!onPath) throw new ToolMissingError(howToGetLean());
  try {
    await promisify(execFile)("sh", [join(projectFolder(), "check"), folder], { maxBuffer: Infinity });
    return { verdict: "proved", detail: ACCEPTED };
  } catch (error) {
    const { code, stdout, stderr } = error as { code: unknown; stdout: string; stderr: string };
    // Any other status means that the check itself did not run.
    if (code !== 1) throw error;
    return { verdict: "failed", detail: `${stdout}${stderr}`.trim() };
  }
}

function howToGetLean(): string {
  const version = readFileSync(sourcePath("lean", "lean-toolchain"), "utf8").replace(/.*:v/, "").trim();
  return (
    `the Lean proofs need \`lake\` of Lean ${version} on the PATH; get it with elan, or with: ` +
    `micromamba create -p ~/lean -c conda-forge lean4=${version}`
  );
}

/** Lake writes beside the sources. An installed package is not ours to change, so it is built in a copy. */
function projectFolder(): string {
  const sources = sourcePath("lean");
  if (!sources.split(sep).includes("node_modules")) return sources;
  // Each version of the sources gets its own copy, so that no file of another is left in it.
  const hash = createHash("sha256");
  for (const name of readdirSync(sources, { recursive: true, encoding: "utf8" }).sort()) {
    if (name.endsWith(".lean")) hash.update(name).update(readFileSync(join(sources, name)));
  }
  const cache = process.env.XDG_CACHE_HOME || join(homedir(), ".cache");
  const copy = join(cache, "btree-spec", `proofs-${hash.digest("hex").slice(0, 16)}`);
  cpSync(sources, copy, { recursive: true });
  return copy;
}
