import { compareKeys } from "../../spec/keys.ts";
import { plural } from "../../spec/messages.ts";
import { MEBIBYTE } from "../numbers.ts";
import { UsageError } from "../usage-error.ts";
import { nameOfFile, readText } from "./read-text.ts";
import { readColumn, tableHint } from "./table.ts";

const MAX_FILE_BYTES = 128 * MEBIBYTE;
const MAX_LINES = 2_000_000;
const WHAT = "keys file";

/** `lines` is the sum of `keys.length`, `repeated` and `blank`. */
export interface KeysFile {
  /** Distinct, in key order, and at least one. */
  readonly keys: string[];
  readonly lines: number;
  /** Lines whose key stood on an earlier line. */
  readonly repeated: number;
  /** Lines that are empty or only white space. */
  readonly blank: number;
  /** Keys that begin or end with white space, which is kept as part of the key. */
  readonly padded: number;
  /** Whether no key came before a smaller one. */
  readonly wasSorted: boolean;
  /** Signs that the file was not read as it was meant. */
  readonly warnings?: readonly string[];
}

export interface KeysOptions {
  readonly encoding?: string;
  /** The file is a table, and the keys are in the column with this heading or number. */
  readonly column?: string;
}

/** Reads one key a line. The path "-" is standard input. */
export async function readKeys(path: string, { encoding, column }: KeysOptions = {}): Promise<KeysFile> {
  const text = await readText(path, { what: WHAT, maxBytes: MAX_FILE_BYTES, encoding });
  const name = nameOfFile(path, WHAT);
  let lines = text.split("\n", MAX_LINES + 2);
  if (lines.at(-1) === "") lines.pop();
  if (lines.length > MAX_LINES)
    throw new UsageError(`${name} is longer than the limit of ${plural(MAX_LINES, "line")}`);
  const table = column === undefined ? undefined : readColumn(text, column, name);
  const warnings = table?.warnings ?? [tableHint(text, path) ?? []].flat();
  lines = table?.cells ?? lines;
  // Files joined end to end keep their byte-order marks.
  const given = lines.map((line) => line.replace(/^\ufeff/, "")).filter((line) => line.trim() !== "");
  if (given.length === 0) throw new UsageError(`${name} has no keys; give one a ${table ? "row" : "line"}`);

  const wasSorted = given.every((key, i) => i === 0 || compareKeys(given[i - 1] as string, key) <= 0);
  // The built-in order is faster and differs only past U+FFFF, so it leaves the second sort little to do.
  if (!wasSorted) given.sort().sort(compareKeys);
  const keys = given.filter((key, i) => key !== given[i - 1]);
  return {
    keys,
    lines: lines.length,
    repeated: given.length - keys.length,
    blank: lines.length - given.length,
    padded: keys.filter((key) => key !== key.trim()).length,
    wasSorted,
    ...(warnings.length > 0 && { warnings }),
  };
}

export function paddedNote({ padded }: Pick<KeysFile, "padded">): string {
  return `White space at the start or end of ${plural(padded, "key")} was kept.`;
}
