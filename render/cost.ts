import type { Plot } from "../proofs-notes/reproduce/experiment.ts";
import { type KeysFile, paddedNote } from "../properties/files/read-keys.ts";
import { plural } from "../spec/messages.ts";
import type { Cost, CostReport } from "../tools/cost/cost.ts";
import { paragraph } from "./prose.ts";
import { bold, dim, printable } from "./terminal.ts";

const PLOT_COLOURS = 8;

const COLUMNS: readonly { field: keyof Cost; title: string; text(figure: number): string }[] = [
  { field: "height", title: "height", text: String },
  { field: "blocks", title: "    blocks", text: (blocks) => blocks.toLocaleString("en-US") },
  { field: "fill", title: "fill", text: (fill) => `${Math.round(100 * fill)}%` },
  { field: "meanReads", title: "mean reads", text: (reads) => reads.toFixed(2) },
  { field: "worstReads", title: "worst reads", text: String },
  { field: "ratio", title: "mean/bound", text: (ratio) => ratio.toFixed(2) },
];

export function costLines(report: CostReport, input: Omit<KeysFile, "keys">): string[] {
  const { keys, blockSize, pointerSize, bound, order, trees } = report;
  const nameWidth = Math.max(...trees.map(({ tree }) => tree.length));
  const lead = (tree: string, built: string): string => `${tree.padEnd(nameWidth)}  ${built.padEnd(10)}  `;
  const rows = trees.map((row) => {
    if ("refused" in row)
      return paragraph(`not built: ${printable(row.refused)}`, 0, lead(row.tree, row.built));
    const figures = COLUMNS.map(({ field, title, text }) => text(row[field]).padStart(title.length));
    return lead(row.tree, row.built) + figures.join("  ");
  });
  const counts = [
    `${input.repeated.toLocaleString("en-US")} repeated`,
    `${input.blank.toLocaleString("en-US")} blank`,
    input.wasSorted ? "sorted" : "unsorted",
  ];
  const notes =
    `Reads are the blocks that a search fetches with nothing cached. The bound, ⌈K/B⌉ log_{1+⌈B/K⌉} N = ${bound.toFixed(2)}, ` +
    `is that of Bender et al., Theorem 2.3, without its constant. Inserts come in ${order} order. Each tree counts bytes ` +
    "as its paper does, so some spend none on pointers: see the end of docs/trees.md.";
  return [
    `${plural(keys.count, "key")} from ${plural(input.lines, "line")} (${counts.join(", ")}). ${input.padded > 0 ? paddedNote(input) : ""}`.trimEnd(),
    `Mean key ${keys.meanBytes.toFixed(1)} bytes, longest ${keys.longestBytes}; blocks of ${blockSize}, pointers of ${pointerSize}.`,
    "",
    bold(lead("tree", "built") + COLUMNS.map(({ title }) => title).join("  ")),
    ...rows,
    "",
    dim(paragraph(notes)),
  ];
}

/** A reason may quote a key. It never starts with one, so no spreadsheet takes it for a formula. */
export function costCsv({ trees }: CostReport): string[] {
  const fields = COLUMNS.map(({ field }) => field);
  const rows = trees.map((row) => {
    const refusal = "refused" in row ? `"${printable(row.refused).replaceAll('"', '""')}"` : "";
    const figures = fields.map((field) => ("refused" in row ? "" : Number(row[field].toFixed(4))));
    return [row.tree, row.built, ...figures, refusal];
  });
  return [["tree", "built", ...fields, "refused"], ...rows].map((cells) => cells.join(","));
}

export function costPlot({ trees, keys, blockSize, bound }: CostReport): Plot | undefined {
  const built = trees.flatMap((row) => ("refused" in row ? [] : row));
  if (built.length === 0) return undefined;
  return {
    name: "cost",
    title: `${plural(keys.count, "key")} of mean size ${keys.meanBytes.toFixed(1)}, in blocks of ${blockSize} bytes`,
    kind: "bar",
    x: { label: `The bound on the mean, without its constant, is ${bound.toFixed(2)}` },
    y: { label: "blocks read by a search" },
    // Hollow bars tell the later trees from the earlier ones whose colours they repeat.
    series: built.map(({ tree, meanReads, worstReads }, i) => ({
      label: tree,
      points: [
        ["mean", meanReads],
        ["worst", worstReads],
      ],
      dashed: i >= PLOT_COLOURS,
    })),
  };
}
