import { expect, it } from "vitest";
import { describeMismatches } from "./simulated-tables.ts";
import { errorsOf } from "./simulation.ts";
import { table61 } from "./table-6.1.ts";

const paper = { nodes: 100, occupancy: 50, height: 3, accesses: 2 };
const rowWith = (changes) => ({ keyCount: 1000, blockSize: 100, paper, ours: { ...paper, ...changes } });

it("shows all 24 cells of Table 6.1, each equal to the paper's", () => {
  const cells = table61.run().tables[0].rows.flatMap((row) => row.slice(2));
  expect(cells).toHaveLength(24);
  expect(cells.map(({ ours }) => ours)).toEqual(cells.map((cell) => cell.paper));
});

it("counts errors in both directions", () => {
  const rows = [100, 75, 150].map((nodes) => rowWith({ nodes }));
  expect(errorsOf(rows, "nodes")).toEqual({ median: 25, worst: 50 });
});

it("names each cell that does not match, and no other", () => {
  expect(describeMismatches([rowWith({ nodes: 109, height: 3.4 })])).toMatch(/: no cell\.$/);
  expect(describeMismatches([rowWith({ nodes: 89, height: 3.6 })])).toMatch(
    /: nodes at N = 1000, B = 100 \(89 against 100\); height at N = 1000, B = 100 \(3.6 against 3\)\.$/,
  );
});
