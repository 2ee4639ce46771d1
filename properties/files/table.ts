import { parse } from "csv-parse/sync";
import { plural, show } from "../../spec/messages.ts";
import { messageOf, UsageError } from "../usage-error.ts";

// A file of keys may be a table, as a spreadsheet or a database exports it.

const DELIMITERS = ["\t", ",", ";", "|"];
/** The header is looked for in so many rows, since a title may stand above it. */
const FIRST_ROWS = 30;
const USUAL_HEADINGS = /^(id|uuid|keys?|name|url|uri|path|word|title|email|value)$|[_ ](id|key|name|url)$/i;

interface Row {
  readonly cells: string[];
  readonly line: number;
}

export interface Column {
  /** One for each row below the header. */
  readonly cells: string[];
  readonly warnings: string[];
}

/** One column, by its heading, or by its number from 1 in a table without a header. `name` is the file's. */
export function readColumn(text: string, column: string, name: string): Column {
  if (text.trim() === "") return { cells: [], warnings: [] };
  const layouts = layoutsOf(text);
  const matches = (cell: string): boolean => cell.trim().toLowerCase() === column.trim().toLowerCase();
  const isHeader = ({ cells }: Row): boolean => cells.some(matches);
  const number = /^[1-9]\d*$/.test(column) ? Number(column) : undefined;
  const layout = number ? layouts[0] : layouts.find(({ rows }) => rows.some(isHeader));
  const [first] = layouts[0]?.rows ?? [];
  if (!layout || (number ?? 0) > layout.width) {
    const columns = (layouts[0]?.header ?? first)?.cells.slice(0, 12).map(show).join(", ");
    throw new UsageError(
      `${name} has no column ${show(column)}; its first row is ${columns ?? "unreadable"}`,
    );
  }
  const rows = strictRows(text, layout.delimiter, name);
  if (number) {
    const hint = `Line ${layout.header?.line} looks like a header, and was read as a key. To skip it, give --column its heading.`;
    const { cells, warnings } = cellsOf(rows, number - 1, layout.width, name);
    return { cells, warnings: layout.header ? [hint, ...warnings] : warnings };
  }
  // A title above the table may be the same word as the heading, so a full row is preferred.
  const candidates = rows.slice(0, FIRST_ROWS).filter(isHeader);
  const header = candidates.find(({ cells }) => filled(cells) >= layout.width) ?? (candidates[0] as Row);
  const exact = header.cells.filter((cell) => cell === column).length === 1;
  if (!exact && header.cells.filter(matches).length > 1)
    throw new UsageError(`${name} has two columns named ${show(column)} on line ${header.line}; rename one`);
  const isRepeat = ({ cells }: Row): boolean =>
    header.cells.length > 1 && cells.join() === header.cells.join();
  const below = rows.slice(rows.indexOf(header) + 1).filter((row) => !isRepeat(row));
  const index = exact ? header.cells.indexOf(column) : header.cells.findIndex(matches);
  return cellsOf(below, index, header.cells.length, name);
}

function cellsOf(rows: readonly Row[], index: number, width: number, name: string): Column {
  const long = rows.find(({ cells }) => filled(cells) > width);
  if (long) {
    const fault = `has ${filled(long.cells)} cells on line ${long.line}, in a table of ${plural(width, "column")}`;
    throw new UsageError(`${name} ${fault}; put quotes around a cell that holds the delimiter`);
  }
  const short = rows.filter(({ cells }) => cells.length < width && cells[index]?.trim());
  const warnings = short.slice(0, 1).map(({ line, cells }) => {
    return `${plural(short.length, "row")} had too few cells, and still gave a key; the first is ${show(cells[index])} on line ${line}.`;
  });
  return { cells: rows.map(({ cells }) => cells[index] ?? ""), warnings };
}

/** A warning if whole lines are about to be taken for keys in what looks like a table. */
export function tableHint(text: string, path: string): string | undefined {
  const [layout] = layoutsOf(text);
  if (!layout || layout.rows.length < 2) return undefined;
  const isExport = /\.[ct]sv$/i.test(path);
  const isTable = layout.width > 1 && layout.share >= 0.7;
  const { header } = layout;
  if (header && (isTable || header === layout.rows[0])) {
    const headings = header.cells.slice(0, 12).map(show).join(", ");
    const what = isTable ? `a table with the columns ${headings}` : `a column under the heading ${headings}`;
    return `This looks like ${what}, but each whole line was read as a key. To read one column, add --column and its heading.`;
  }
  if (!isTable || !(isExport || layout.delimiter === "\t")) return undefined;
  return `This looks like a table of ${layout.width} columns, but each whole line was read as a key. To read one, add --column and its heading or number.`;
}

interface Layout {
  readonly delimiter: string;
  /** The first few. */
  readonly rows: readonly Row[];
  /** The commonest number of cells, and the share of the rows that have it. */
  readonly width: number;
  readonly share: number;
  /** The first full row, if it looks like a header. */
  readonly header: Row | undefined;
}

/** The start of the text under each delimiter, the likeliest first. */
function layoutsOf(text: string): Layout[] {
  const start = text
    .slice(0, 2 ** 20)
    .split("\n", 2 * FIRST_ROWS)
    .join("\n");
  const layouts = DELIMITERS.flatMap((delimiter) => {
    const rows = rowsOf(start, delimiter, true).slice(0, FIRST_ROWS);
    const countOf = (width: number): number => rows.filter(({ cells }) => cells.length === width).length;
    const [width] = rows.map(({ cells }) => cells.length).sort((a, b) => countOf(b) - countOf(a) || b - a);
    if (width === undefined) return [];
    const full = rows.filter(({ cells }) => cells.length === width && filled(cells) > Math.min(1, width - 1));
    return { delimiter, rows, width, share: countOf(width) / rows.length, header: headerOf(full) };
  });
  const score = ({ width, share, header }: Layout): number => (width > 1 ? share + (header ? 0.5 : 0) : 0);
  return layouts.sort((a, b) => score(b) - score(a));
}

/** A row of words is a header if one is a usual heading, or stands above a column that holds no words. */
function headerOf([first, ...rest]: readonly Row[]): Row | undefined {
  const headings = first?.cells.map((cell) => cell.trim()) ?? [];
  const isWords = (cell = ""): boolean => /^[\p{L}_#][\p{L}\p{M}_ ()%#-]*$/u.test(cell.trim());
  if (!headings.every((cell) => cell === "" || /^[\p{L}_#].{0,40}$/u.test(cell))) return undefined;
  const standsOut = (cell: string, i: number): boolean =>
    isWords(cell) && rest.length > 0 && rest.every(({ cells }) => !isWords(cells[i]));
  return headings.some((cell, i) => USUAL_HEADINGS.test(cell) || standsOut(cell, i)) ? first : undefined;
}

function strictRows(text: string, delimiter: string, name: string): Row[] {
  try {
    return rowsOf(text, delimiter, false);
  } catch (error) {
    throw new UsageError(`${name} is not a valid table: ${messageOf(error)}`);
  }
}

/** Rows without any text are left out, and so is the line `sep=;` that some spreadsheets start with. */
function rowsOf(text: string, delimiter: string, isSample: boolean): Row[] {
  const rows: Row[] = [];
  parse(text.replace(/^sep=.(?=\n)/, "").replaceAll("\n\ufeff", "\n"), {
    delimiter,
    record_delimiter: "\n",
    relax_column_count: true,
    relax_quotes: true,
    ltrim: isSpaced(text, delimiter),
    skip_records_with_error: isSample,
    on_record(cells, { lines }) {
      if (filled(cells) > 0) rows.push({ cells, line: lines });
      return undefined;
    },
  });
  return rows;
}

/** Whether a space follows each delimiter by habit, as in "id, url", and so is no part of a cell. */
function isSpaced(text: string, delimiter: string): boolean {
  const lines = text.slice(0, 2 ** 16).split("\n");
  const [, ...cells] = lines.find((line) => line.includes(delimiter))?.split(delimiter) ?? [];
  return delimiter !== "\t" && cells.length > 0 && cells.every((cell) => cell.startsWith(" "));
}

/** The number of cells up to the last that has any text. */
function filled(cells: readonly string[]): number {
  return cells.findLastIndex((cell) => cell.trim() !== "") + 1;
}
