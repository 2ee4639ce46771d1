import { rounded } from "../../numbers.ts";
import type { Plot, Table } from "../../reproduce/experiment.ts";

/** A table of numbers, and its plot: the first column is x, and each other a series. Bounds are dashed. */
export function charted(
  chart: Pick<Plot, "name" | "title"> & { scale: Plot["x"]["scale"]; y: string },
  columns: readonly string[],
  rows: readonly (readonly number[])[],
): { table: Table; plot: Plot } {
  const { name, title, scale, y } = chart;
  const [x = "", ...labels] = columns;
  const series = labels.map((label, i) => ({
    label,
    dashed: label.includes("bound"),
    points: rows.map((row) => [row[0] as number, row[i + 1] as number] as const),
  }));
  return {
    table: { title, columns, rows: rows.map((row) => row.map((figure) => rounded(figure))) },
    plot: { name, title, x: { label: x, scale }, y: { label: y }, series },
  };
}
