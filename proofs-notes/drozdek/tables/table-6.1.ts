import type { Experiment } from "../../reproduce/experiment.ts";

const MEAN_KEY_BYTES = 7;
const MAX_KEY_BYTES = 10;
/** The paper does not give it. */
const POINTER_BYTES = 8;

// biome-ignore format: one row a line
const printedRows: readonly (readonly [keyCount: number, blockSize: number, atomic: number, bTree: number])[] = [
  [1_000, 100, 2.49, 6.66], [1_000, 500, 1.61, 3.36], [1_000, 4000, 1.09, 2.32],
  [10_000, 100, 3.32, 8.75], [10_000, 500, 2.15, 4.23], [10_000, 4000, 1.45, 2.81],
  [100_000, 100, 4.15, 10.85], [100_000, 500, 2.68, 5.1], [100_000, 4000, 1.81, 3.29],
  [1_000_000, 100, 4.98, 12.94], [1_000_000, 500, 3.22, 5.97], [1_000_000, 4000, 2.18, 3.78],
];

type Rounding = (value: number) => number;

const log = (base: number, value: number): number => Math.log(value) / Math.log(base);
const toHundredths: Rounding = (value) => Math.round(100 * value) / 100;

/** Each cell, with B/k and m/2 rounded as given. */
function cellsOf(round: Rounding, pointerBytes = POINTER_BYTES) {
  return printedRows.map(([keyCount, blockSize, atomic, bTree]) => {
    const cost = Math.ceil(MEAN_KEY_BYTES / blockSize) * log(1 + round(blockSize / MEAN_KEY_BYTES), keyCount);
    const order = blockSize / (MAX_KEY_BYTES + pointerBytes);
    const height = log(round(order / 2), (keyCount + 1) / 2) + 1;
    return {
      keyCount,
      blockSize,
      atomic: { ours: toHundredths(cost), paper: atomic },
      bTree: { ours: toHundredths(height), paper: bTree },
    };
  });
}

/** How many of a column's 12 cells agree with the paper to both decimals. */
export function matchingCells(column: "atomic" | "bTree", round: Rounding, pointerBytes?: number): number {
  return cellsOf(round, pointerBytes).filter((row) => row[column].ours === row[column].paper).length;
}

export const table61: Experiment = {
  name: "drozdek-table-6.1",
  paper: "Drozdek",
  title: "Table 6.1: two formulas for the cost of a search",
  run() {
    const rows = cellsOf(Math.ceil);
    const matches = matchingCells("atomic", Math.ceil) + matchingCells("bTree", Math.ceil);
    return {
      tables: [
        {
          title: "Node accesses by formula, for a mean key of 7 bytes and a longest of 10",
          columns: ["N", "B", "atomic-key tree", "B-tree"],
          rows: rows.map((row) => [row.keyCount, row.blockSize, row.atomic, row.bTree]),
        },
      ],
      plots: [
        {
          name: "drozdek-table-6.1",
          title: "Table 6.1 at B = 100",
          x: { label: "keys", scale: "log10" },
          y: { label: "node accesses" },
          series: (["atomic", "bTree"] as const).map((column) => ({
            label: column === "atomic" ? "atomic-key formula" : "B-tree height bound",
            points: rows
              .filter((row) => row.blockSize === 100)
              .map((row) => [row.keyCount, row[column].ours]),
          })),
        },
      ],
      notes: [
        `Fitted: a pointer of ${POINTER_BYTES} bytes, and q = ceil(m/2). The paper gives no pointer size.`,
        "The logarithm's base is 1 + ceil(B/7). With the floor that our copy of section 6 shows, " +
          `${matchingCells("atomic", Math.floor)} of that column's 12 cells match.`,
        "The columns set a big-O expression, with its constant taken as 1, beside a worst-case bound.",
      ],
      checks: [{ statement: "All 24 cells match to both decimals.", holds: matches === 24 }],
    };
  },
};
