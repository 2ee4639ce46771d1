import { meanSearchCost } from "../../../spec/bender/search-cost.ts";
import type { Experiment, Findings } from "../../reproduce/experiment.ts";
import { entriesOfLengths, workloads } from "../keys.ts";
import { powersOfTwo, views } from "../measure.ts";
import { plainLayouts } from "../plain-layouts.ts";
import { charted } from "./charted.ts";

export const cacheOblivious: Experiment = {
  name: "bender-cache-oblivious",
  paper: "Bender",
  title: "One cache-oblivious layout at every block size",
  run(progress): Findings {
    const entries = entriesOfLengths(workloads["4 to 12 bytes"](100_000));
    const layouts = [views["cache-oblivious"](entries), ...plainLayouts(entries)];
    const results = powersOfTwo(4, 16).map((blockSize, i, all) => {
      progress(i, all.length);
      const aware = meanSearchCost(views["fixed-topology"](entries, blockSize), blockSize);
      return { blockSize, aware, costs: layouts.map((layout) => meanSearchCost(layout, blockSize)) };
    });
    const { table, plot } = charted(
      {
        name: "bender-cache-oblivious",
        title: "100,000 keys of 4 to 12 bytes",
        scale: "log2",
        y: "mean transfers",
      },
      ["B", "built for this B", "cache-oblivious", "key order", "breadth-first order"],
      results.map(({ blockSize, aware, costs }) => [blockSize, aware, ...costs]),
    );
    const [oblivious = 0, ...plain] = layouts.map((_, i) =>
      Math.max(...results.map(({ aware, costs }) => (costs[i] as number) / aware)),
    );
    return {
      tables: [table],
      plots: [plot],
      notes: [
        "The last three columns are the same binary tree in three orders. The first is the fixed-topology B-tree, built anew for each B.",
        `At their worst B, the three take ${[oblivious, ...plain].map((ratio) => ratio.toFixed(2)).join(", ")} times as many transfers.`,
      ],
      checks: [
        {
          statement: "The cache-oblivious layout is within 2 times the B-aware tree at every B.",
          holds: oblivious <= 2,
        },
        { statement: "Neither plain order is.", holds: plain.every((ratio) => ratio > 2) },
      ],
    };
  },
};
