import { readJson } from "../files/read-json.ts";
import { nameOfFile } from "../files/read-text.ts";
import { decodeReport } from "./codec.ts";
import type { Report } from "./report.ts";

const WHAT = "report";

/** The path "-" is standard input. */
export async function readReport(path: string, { encoding }: { encoding?: string } = {}): Promise<Report> {
  return decodeReport(await readJson(path, { what: WHAT, encoding }), nameOfFile(path, WHAT));
}
