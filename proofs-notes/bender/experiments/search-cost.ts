import { asymptoticBound, provenBound } from "../../../spec/bender/expected-cost.ts";
import { meanSearchCost, totalsOf } from "../../../spec/bender/search-cost.ts";
import type { Experiment, Findings } from "../../reproduce/experiment.ts";
import { entriesOfLengths, workloads } from "../keys.ts";
import { views } from "../measure.ts";
import { charted } from "./charted.ts";

export const searchCost: Experiment = {
  name: "bender-search-cost",
  paper: "Bender",
  title: "The expected search against Theorems 2.3 and 7.3, as N and B grow",
  run(progress): Findings {
    const byCount = [1000, 3000, 10_000, 30_000, 100_000].map((count) => [count, 1024] as const);
    const bySize = [4, 16, 64, 256, 1024, 4096].map((blockSize) => [30_000, blockSize] as const);
    const results = [...byCount, ...bySize].map(([count, blockSize], i, all) => {
      progress(i, all.length);
      const entries = entriesOfLengths(workloads["heavy tail"](count));
      const trees = [views.static, views["fixed-topology"], views["length-blind"]].map((view) =>
        view(entries, blockSize),
      );
      const totals = totalsOf(trees[0] as (typeof trees)[number]);
      const costs = trees.map((tree) => meanSearchCost(tree, blockSize));
      const x = i < byCount.length ? count : blockSize;
      return { x, costs, bound: asymptoticBound(totals, blockSize), proven: provenBound(totals, blockSize) };
    });
    const rows = results.map(({ x, costs, bound }) => [x, ...costs, bound]);
    const labels = ["static", "fixed-topology", "length-blind", "bound, with constant 1"];
    const y = "mean transfers";
    const charts = [
      charted(
        { name: "bender-cost-by-n", title: "As N grows, with B = 1,024", scale: "log10", y },
        ["N", ...labels],
        rows.slice(0, byCount.length),
      ),
      charted(
        { name: "bender-cost-by-b", title: "As B grows, with N = 30,000", scale: "log2", y },
        ["B", ...labels],
        rows.slice(byCount.length),
      ),
    ];
    const allowances = results.map(({ proven, bound }) => proven / bound);
    return {
      tables: charts.map(({ table }) => table),
      plots: charts.map(({ plot }) => plot),
      notes: [
        "A key has 3 + ⌊4096/u⌋ bytes, for u uniform from 1 to 4,096. The bound is ⌈K/B⌉ log_{1+⌈B/K⌉} N.",
        `The constant that the paper proves allows ${Math.min(...allowances).toFixed(0)} times the bound or more.`,
      ],
      checks: [
        {
          statement: "Both atomic-key trees stay within 2 times the bound.",
          holds: results.every(({ costs, bound }) => Math.max(...costs.slice(0, 2)) <= 2 * bound),
        },
      ],
    };
  },
};
