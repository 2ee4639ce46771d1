import { rounded } from "../../numbers.ts";
import type { Experiment, Plot } from "../../reproduce/experiment.ts";
import { blockSizes, keyCounts, type Measure, measures, type TableNumber } from "./printed-figures.ts";
import {
  describeFit,
  errorsOf,
  type Row,
  relativeMeasures,
  rowsAt,
  seedsFor,
  settings,
} from "./simulation.ts";

const headings: Readonly<Record<Measure, string>> = {
  nodes: "nodes",
  occupancy: "occupied %",
  height: "height",
  accesses: "accesses",
};

const NOTABLE_ERROR_PERCENT = 10;

/** Set after seeing the fit: these guard it against change, and are no test of the paper. */
const medianErrorPercent: Readonly<Record<TableNumber, number>> = { "6.2": 3, "6.3": 3, "6.4": 7, "6.5": 5 };

const remarks: Readonly<Record<TableNumber, readonly string[]>> = {
  "6.2": [],
  "6.3": [],
  "6.4": [
    "This table is not reproduced. At B = 100 the paper's trees have fewer nodes than ours, yet up to two " +
      "more levels and more accesses. We cannot explain that.",
  ],
  "6.5": ["A fourth is rounded up, as in the reference tree. The paper does not say how it rounds."],
};

function experimentFor(table: TableNumber): Experiment {
  const name = `drozdek-table-${table}`;
  const title = `Table ${table}: the ${settings[table].tree} on random keys`;
  return {
    name,
    paper: "Drozdek",
    title,
    run(progress) {
      const rows: Row[] = [];
      for (const keyCount of keyCounts) {
        for (const row of rowsAt(table, keyCount))
          progress(rows.push(row), keyCounts.length * blockSizes.length);
      }
      const limit = medianErrorPercent[table];
      return {
        tables: [
          {
            title: `The mean of ${keyCounts.map(seedsFor).join(", ")} seeds as N grows, beside the paper's one run`,
            columns: ["N", "B", ...measures.map((measure) => headings[measure])],
            rows: rows.map(({ keyCount, blockSize, ours, paper }) => [
              keyCount,
              blockSize,
              ...measures.map((measure) => ({ ours: rounded(ours[measure], 2), paper: paper[measure] })),
            ]),
          },
          {
            title: "Relative errors over the nine rows",
            columns: ["figure", "median %", "worst %"],
            rows: relativeMeasures.map((measure) => {
              const { median, worst } = errorsOf(rows, measure);
              return [headings[measure], rounded(median, 1), rounded(worst, 1)];
            }),
          },
        ],
        plots: [plotOf(name, title, rows)],
        notes: [
          `Fitted to the paper's tables, so a match is not independent confirmation: ${describeFit(table)}.`,
          describeMismatches(rows),
          ...remarks[table],
        ],
        checks: [
          {
            statement: `The median errors of nodes, occupancy and accesses stay under ${limit}%, as when fitted.`,
            holds: relativeMeasures.every((measure) => errorsOf(rows, measure).median < limit),
          },
        ],
      };
    },
  };
}

export function describeMismatches(rows: readonly Row[]): string {
  const cells = rows.flatMap(({ keyCount, blockSize, ours, paper }) =>
    measures
      .filter((measure) =>
        measure === "height"
          ? Math.round(ours.height) !== paper.height
          : 100 * Math.abs(ours[measure] / paper[measure] - 1) > NOTABLE_ERROR_PERCENT,
      )
      .map((measure) => {
        const figures = `${rounded(ours[measure], 2)} against ${paper[measure]}`;
        return `${headings[measure]} at N = ${keyCount}, B = ${blockSize} (${figures})`;
      }),
  );
  return `Off by over ${NOTABLE_ERROR_PERCENT}%, or by a level once rounded: ${cells.join("; ") || "no cell"}.`;
}

function plotOf(name: string, title: string, rows: readonly Row[]): Plot {
  return {
    name,
    title,
    x: { label: "keys", scale: "log10" },
    y: { label: "node accesses for one insertion" },
    series: blockSizes.flatMap((blockSize) =>
      (["ours", "paper"] as const).map((source) => ({
        label: `B = ${blockSize}, ${source}`,
        points: rows
          .filter((row) => row.blockSize === blockSize)
          .map((row) => [row.keyCount, row[source].accesses] as const),
        dashed: source === "paper",
      })),
    ),
  };
}

export const simulatedTables: readonly Experiment[] = (["6.2", "6.3", "6.4", "6.5"] as const).map(
  experimentFor,
);
