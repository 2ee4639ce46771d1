import { messageOf, UsageError } from "../usage-error.ts";
import { lineAt } from "./encoding.ts";
import { nameOfFile, type ReadOptions, readText } from "./read-text.ts";

/** A file's JSON value, for the caller to decode. The path "-" is standard input. */
export async function readJson(path: string, options: ReadOptions): Promise<unknown> {
  const text = await readText(path, options);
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
