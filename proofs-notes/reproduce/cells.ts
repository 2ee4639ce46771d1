import type { Cell, Table } from "./experiment.ts";

/** A table as text, with the error of every comparison worked out. */
export interface TableText {
  readonly title: string;
  readonly columns: readonly string[];
  readonly rows: readonly (readonly string[])[];
  /** How to read the comparisons, if there are any. */
  readonly legend?: string;
}

export function tableText({ title, columns, rows }: Table): TableText {
  const compares = rows.some((row) => row.some((cell) => typeof cell === "object"));
  const legend = compares ? "ours / the paper's (our relative error)" : undefined;
  return { title, columns, rows: rows.map((row) => row.map(cellText)), legend };
}

function cellText(cell: Cell): string {
  if (typeof cell === "string") return cell;
  if (typeof cell === "number") return figure(cell);
  return `${figure(cell.ours)} / ${figure(cell.paper)} (${relativeError(cell.ours, cell.paper)})`;
}

/** Two decimals, as the papers print; more only where a small figure would lose its digits. */
function figure(value: number): string {
  if (Math.abs(value) < 1) return value.toLocaleString("en-US", { maximumSignificantDigits: 3 });
  return value.toLocaleString("en-US", { maximumFractionDigits: Math.abs(value) < 1000 ? 2 : 0 });
}

function relativeError(ours: number, paper: number): string {
  if (ours === paper) return "equal";
  if (paper === 0) return "undefined";
  const percent = (100 * (ours - paper)) / Math.abs(paper);
  return `${percent < 0 ? "-" : "+"}${Math.abs(percent).toFixed(1)}%`;
}
