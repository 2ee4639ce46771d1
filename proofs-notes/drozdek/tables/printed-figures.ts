export const measures = ["nodes", "occupancy", "height", "accesses"] as const;

export type Measure = (typeof measures)[number];

/** Occupancy is in percent; accesses are the mean for one insertion. */
export type Figures = Readonly<Record<Measure, number>>;

export type TableNumber = "6.2" | "6.3" | "6.4" | "6.5";

export const keyCounts: readonly number[] = [1_000, 10_000, 100_000];
export const blockSizes: readonly number[] = [100, 500, 4000];

type Cell = readonly [nodes: number, occupancy: number, height: number, accesses: number];

// biome-ignore format: one line for each N, and in it one cell for each B
const printed: Readonly<Record<TableNumber, readonly Cell[]>> = {
  "6.2": [
    [344, 62.5, 5, 4.63], [53, 67.6, 3, 2.38], [9, 47.8, 2, 1.78],
    [3343, 61.4, 7, 6.28], [499, 69.2, 3, 2.93], [65, 63.5, 2, 1.98],
    [31863, 60.9, 9, 8.01], [4821, 68.0, 4, 3.86], [534, 74.1, 3, 2.63],
  ],
  "6.3": [
    [326, 51.8, 5, 3.72], [65, 48.6, 3, 1.95], [7, 55.6, 2, 1.74],
    [3189, 51.4, 7, 4.91], [551, 55.7, 3, 2.72], [54, 70.1, 2, 1.92],
    [30824, 51.2, 9, 6.06], [6233, 47.4, 4, 3.21], [882, 41.3, 3, 2.03],
  ],
  "6.4": [
    [257, 68.4, 5, 4.35], [52, 61.3, 3, 2.47], [5, 77.8, 2, 1.75],
    [2490, 68.6, 7, 6.01], [459, 67.3, 4, 2.91], [56, 67.6, 2, 1.95],
    [23918, 68.8, 9, 7.45], [4388, 67.8, 4, 3.73], [516, 70.6, 3, 2.63],
  ],
  "6.5": [
    [297, 56.8, 5, 3.7], [63, 50.1, 3, 1.96], [7, 55.6, 2, 1.74],
    [2962, 55.4, 7, 4.91], [497, 61.7, 3, 2.75], [53, 71.3, 2, 1.92],
    [28370, 55.7, 9, 6.07], [5632, 52.4, 4, 3.26], [882, 41.3, 3, 2.03],
  ],
};

/** The nine rows of one of the paper's tables, by N and then by B. */
export function printedRows(table: TableNumber): Figures[] {
  return printed[table].map(([nodes, occupancy, height, accesses]) => ({
    nodes,
    occupancy,
    height,
    accesses,
  }));
}
