import { createHash } from "node:crypto";
import { mkdtempSync, readdirSync, readlinkSync, rmSync } from "node:fs";
import { hostname, tmpdir } from "node:os";
import { join } from "node:path";
import { onExit } from "signal-exit";

// Each process that runs a subject has a folder for its files. The supervisor removes it when the worker ends, and
// the worker when the supervisor does. If both are killed at once, the next run removes it.

/** The environment variable that names the folder. A command inherits it. */
export const SCRATCH = "BTREE_SPEC_SCRATCH";

let prefix: string | undefined;

/** Undefined if the system's temporary folder cannot be written, which must not stop a subject that needs none. */
export function makeScratch(): string | undefined {
  try {
    if (!prefix) {
      prefix = `btree-spec-scratch-${machineId()}-`;
      removeOrphans(prefix);
    }
    return mkdtempSync(join(tmpdir(), `${prefix}${process.pid}-`));
  } catch {
    return undefined;
  }
}

export function removeScratch(folder: string | undefined): void {
  try {
    // A process that was killed just now may still be adding a file.
    if (folder) rmSync(folder, { recursive: true, force: true, maxRetries: 3, retryDelay: 20 });
  } catch {
    // It is another user's, or it is left for the next run.
  }
}

let shared: { users: number; readonly remove: () => void } | undefined;

/** Gives a folder to the subjects that run in this process. Returns the function that gives it up. */
export function borrowScratch(): () => void {
  if (!shared) {
    const outer = process.env[SCRATCH];
    const folder = makeScratch();
    if (folder) process.env[SCRATCH] = folder;
    const forget = onExit(() => removeScratch(folder));
    const remove = (): void => {
      forget();
      removeScratch(folder);
      if (outer === undefined) delete process.env[SCRATCH];
      else process.env[SCRATCH] = outer;
      shared = undefined;
    };
    shared = { users: 0, remove };
  }
  let held: typeof shared | undefined = shared;
  held.users++;
  return () => {
    if (held && --held.users === 0) held.remove();
    held = undefined;
  };
}

function removeOrphans(prefix: string): void {
  for (const name of readdirSync(tmpdir())) {
    if (name.startsWith(prefix) && hasEnded(Number.parseInt(name.slice(prefix.length), 10)))
      removeScratch(join(tmpdir(), name));
  }
}

function hasEnded(pid: number): boolean {
  try {
    process.kill(pid, 0);
    return false;
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === "ESRCH";
  }
}

/** Containers may share a temporary folder, and a process id means something only where it was given out. */
function machineId(): string {
  let namespace = "";
  try {
    namespace = readlinkSync("/proc/self/ns/pid");
  } catch {
    // Only Linux has them.
  }
  return createHash("sha256").update(`${hostname()} ${namespace}`).digest("hex").slice(0, 6);
}
