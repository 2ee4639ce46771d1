import { createReadStream } from "node:fs";
import { stat } from "node:fs/promises";
import type { Readable } from "node:stream";
import { MEBIBYTE } from "../numbers.ts";
import { messageOf, UsageError } from "../usage-error.ts";
import { decodeText } from "./encoding.ts";

export interface ReadOptions {
  /** What messages call the file: "report", "keys file". */
  readonly what: string;
  readonly maxBytes: number;
  /** For a file that is neither UTF-8 nor UTF-16. */
  readonly encoding?: string;
}

/** A file's text, with "\n" for every kind of line break. The path "-" is standard input. */
export async function readText(path: string, { what, maxBytes, encoding }: ReadOptions): Promise<string> {
  const name = nameOfFile(path, what);
  let bytes: Buffer | undefined;
  try {
    bytes = await readAtMost(path, maxBytes);
  } catch (error) {
    throw new UsageError(`${name} ${whyUnreadable(error)}`);
  }
  if (!bytes) {
    const limit = maxBytes % MEBIBYTE === 0 ? `${maxBytes / MEBIBYTE} MiB` : `${maxBytes} bytes`;
    throw new UsageError(`${name} is larger than the limit of ${limit}`);
  }
  return (await decodeText(bytes, name, encoding)).replace(/\r+\n?/g, (breaks) => {
    // A file converted twice ends its lines in \r\r\n.
    return breaks.endsWith("\n") ? "\n" : "\n".repeat(breaks.length);
  });
}

/** A file as a message names it. */
export function nameOfFile(path: string, what: string): string {
  return path === "-" ? `the ${what} on standard input` : `the ${what} ${JSON.stringify(path)}`;
}

/** Undefined past the limit. A pipe or a device has no size to ask for, so bytes are also counted as they come. */
async function readAtMost(path: string, maxBytes: number): Promise<Buffer | undefined> {
  if (path !== "-" && (await stat(path)).size > maxBytes) return undefined;
  const stream: Readable = path === "-" ? process.stdin : createReadStream(path, { highWaterMark: MEBIBYTE });
  const chunks: Buffer[] = [];
  let total = 0;
  for await (const chunk of stream as AsyncIterable<Buffer>) {
    total += chunk.length;
    if (total > maxBytes) return undefined;
    chunks.push(chunk);
  }
  return Buffer.concat(chunks, total);
}

function whyUnreadable(error: unknown): string {
  switch ((error as NodeJS.ErrnoException).code) {
    case "ENOENT":
    case "ENOTDIR":
      return "does not exist";
    case "EISDIR":
      return "is a directory, not a file";
    case "EACCES":
      return "cannot be read: permission denied";
    default:
      return `cannot be read: ${messageOf(error)}`;
  }
}
