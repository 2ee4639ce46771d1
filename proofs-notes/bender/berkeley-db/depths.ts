import { execFile } from "node:child_process";
import { mkdtemp, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { promisify } from "node:util";
import { sourcePath } from "../../package-files.ts";
import { ToolMissingError } from "../../tool-missing.ts";

const run = promisify(execFile);

const MISSING =
  "this needs a C compiler and Berkeley DB 5.3; on Debian: apt-get install build-essential libdb5.3-dev";

/** Compiles depth.c, and gives the tree's depth with the long keys at each of these ranks mod 128. */
export async function berkeleyDepths(longRanks: readonly number[]): Promise<number[]> {
  const directory = await mkdtemp(join(tmpdir(), "btree-spec-"));
  try {
    const program = join(directory, "depth");
    const source = sourcePath("bender", "berkeley-db", "depth.c");
    await run("cc", ["-O1", "-o", program, source, "-ldb"]).catch((error) => {
      throw error.code === "ENOENT" || /db\.h|-ldb|NOT_5_3/.test(error.stderr)
        ? new ToolMissingError(MISSING)
        : error;
    });
    const { stdout } = await run(program, longRanks.map(String));
    return stdout.trim().split("\n").map(Number);
  } finally {
    await rm(directory, { recursive: true });
  }
}
