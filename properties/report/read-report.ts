import { readJson } from "../files/read-json.ts";
import { nameOfFile } from "../files/read-text.ts";
import { MEBIBYTE } from "../numbers.ts";
import { decodeReport } from "./codec.ts";
import type { Report } from "./report.ts";

const MAX_FILE_BYTES = 64 * MEBIBYTE;
const WHAT = "report";

/** The path "-" is standard input. */
export async function readReport(path: string, { encoding }: { encoding?: string } = {}): Promise<Report> {
  return decodeReport(
    await readJson(path, { what: WHAT, maxBytes: MAX_FILE_BYTES, encoding }),
    nameOfFile(path, WHAT),
  );
}
