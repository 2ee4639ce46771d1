import { MEBIBYTE } from "../numbers.ts";
import { messageOf, UsageError } from "../usage-error.ts";
import { lineAt } from "./encoding.ts";
import { nameOfFile, type ReadOptions, readText } from "./read-text.ts";

const MAX_FILE_BYTES = 64 * MEBIBYTE;

/** A file's JSON value, for the caller to decode. The path "-" is standard input. */
export async function readJson(path: string, options: Omit<ReadOptions, "maxBytes">): Promise<unknown> {
  const text = await readText(path, { ...options, maxBytes: MAX_FILE_BYTES });
  const name = nameOfFile(path, options.what);
  if (text.trim() === "") throw new UsageError(`${name} is empty; it must hold JSON`);
  try {
    return JSON.parse(text);
  } catch (error) {
    const cause = messageOf(error)
      .replaceAll("\n", " ")
      .replace(/(?: in JSON)? at position (\d+).*$/, (_, at) => ` on line ${lineAt(text, Number(at))}`);
    throw new UsageError(`${name} is not valid JSON: ${cause}`);
  }
}
