import { accessSync, constants, mkdirSync, statSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { messageOf, UsageError } from "../properties/usage-error.ts";

/** Writes a file that the user named. A slip such as `--svg tree.json` must not cost them the input. */
export function writeOutput(path: string, content: string, input?: string): void {
  try {
    if (input !== undefined && isSameFile(path, input)) throw new Error("it is the file being read");
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, content);
  } catch (error) {
    throw new UsageError(`cannot write ${JSON.stringify(path)}: ${messageOf(error)}`);
  }
}

function isSameFile(a: string, b: string): boolean {
  const [one, other] = [a, b].map((path) => statSync(path, { bigint: true, throwIfNoEntry: false }));
  return one?.isFile() === true && one.dev === other?.dev && one.ino === other.ino;
}

/** Finds out before a long run that its result could not be saved. */
export function prepareDirectory(path: string): void {
  try {
    mkdirSync(path, { recursive: true });
    accessSync(path, constants.W_OK);
  } catch (error) {
    throw new UsageError(`cannot write into ${JSON.stringify(path)}: ${messageOf(error)}`);
  }
}
