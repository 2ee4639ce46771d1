import { asymptoticBound, provenBound } from "../../spec/bender/expected-cost.ts";
import { meanSearchCost, totalsOf } from "../../spec/bender/search-cost.ts";
import type { Cell, Experiment, Findings, Plot, Table } from "../reproduce/experiment.ts";
import { gapOf, introductionKeys, meanAndWorst, PAGE } from "./costs.ts";
import { entriesOfLengths, workloads } from "./keys.ts";
import { powersOfTwo, rounded, views } from "./measure.ts";
import { plainLayouts } from "./plain-layouts.ts";

/** A table of numbers, and its plot: the first column is x, and each other a series. Bounds are dashed. */
function charted(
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
    table: { title, columns, rows: rows.map((row) => row.map(rounded)) },
    plot: { name, title, x: { label: x, scale }, y: { label: y }, series },
  };
}

const introduction: Experiment = {
  name: "bender-introduction",
  paper: "Bender",
  title: "Depth 3 against 8: where the long keys fall",
  run(progress): Findings {
    const { blockSize } = PAGE;
    const placings = [
      { keys: "good", longRank: 63, paper: 3 },
      { keys: "bad", longRank: 0, paper: 8 },
    ];
    const trees = ["length-blind", "static", "fixed-topology"] as const;
    const results = placings.flatMap((placing, i) => {
      const entries = introductionKeys(placing.longRank);
      return trees.map((tree, j) => {
        progress(i * trees.length + j, placings.length * trees.length);
        const view = views[tree](entries, blockSize, PAGE);
        return { ...placing, tree, depth: view.height, ...meanAndWorst(view, blockSize) };
      });
    });
    const blind = results.filter(({ tree }) => tree === "length-blind");
    const rows = results.map(({ tree, keys, longRank, depth, paper, mean, worst }): Cell[] => [
      tree,
      `${keys}: long at ${longRank} mod 128`,
      tree === "length-blind" ? { ours: depth, paper } : depth,
      rounded(mean),
      worst,
    ]);
    const series = trees.map((label) => ({
      label,
      points: results.filter(({ tree }) => tree === label).map(({ keys, mean }) => [keys, mean] as const),
    }));
    const title = "A million keys of 4 bytes, with one in 128 of 999";
    return {
      tables: [{ title, columns: ["tree", "keys", "depth", "mean transfers", "worst transfers"], rows }],
      plots: [
        {
          name: "bender-introduction",
          title,
          kind: "bar",
          x: { label: "keys" },
          y: { label: "mean transfers" },
          series,
        },
      ],
      notes: [
        "The paper measured Berkeley DB. This is our length-blind B+ tree, which leaves a node nearly full when the largest key so far splits it.",
        `Fitted: ${blockSize} usable bytes a page, and ${PAGE.entryOverhead} more bytes a key. They make a leaf split at a long key, so the match is not independent confirmation.`,
        "Not matched: the paper's bad rank is 63 mod 128, which is a good one here.",
        "The atomic-key trees pay no overhead a key, as in the paper's model, and a leaf of theirs may straddle two blocks.",
      ],
      checks: [
        {
          statement: "The length-blind tree has depths 3 and 8.",
          holds: blind.every(({ depth, paper }) => depth === paper),
        },
        {
          statement: "The atomic-key trees take under 4 transfers on average, wherever the long keys fall.",
          holds: results.every(({ tree, mean }) => tree === "length-blind" || mean < 4),
        },
      ],
    };
  },
};

const gap: Experiment = {
  name: "bender-theorem-2.5",
  paper: "Bender",
  title: "The gap between the worst search and the expected one",
  run(progress): Findings {
    const settings = powersOfTwo(3, 7).flatMap((blockSize) =>
      [1, 2, 4].map((blocks) => ({ blockSize, blocks })),
    );
    const results = settings.map(({ blockSize, blocks }, i) => {
      progress(i, settings.length);
      return { blockSize, longBytes: blocks * blockSize, ...gapOf(2 ** 16, blocks * blockSize, blockSize) };
    });
    const title = "The static tree on 65,536 keys, the first 256 of length ℓ";
    const columns = ["B", "ℓ", "K", "mean", "worst", "worst ÷ mean", "(ℓ/B) log2(B+1)"];
    const rows = results.map((r) =>
      [r.blockSize, r.longBytes, r.meanBytes, r.mean, r.worst, r.gap, r.predicted].map(rounded),
    );
    const series = [
      { label: "static", points: results.map(({ predicted, gap }) => [predicted, gap] as const) },
    ];
    return {
      tables: [{ title, columns, rows }],
      plots: [
        {
          name: "bender-theorem-2.5",
          title,
          kind: "scatter",
          x: { label: "(ℓ/B) log2(B+1)" },
          y: { label: "worst ÷ mean" },
          series,
        },
      ],
      notes: [
        "The short keys have 3 bytes and not 1, so that they can be distinct. ℓ is at most 2√N, which keeps K bounded.",
        "The theorem speaks of every tree. This shows one.",
      ],
      checks: [
        {
          statement: "The gap is at least a fifth of (ℓ/B) log2(B+1) in every setting.",
          holds: results.every(({ gap, predicted }) => 5 * gap >= predicted),
        },
      ],
    };
  },
};

const searchCost: Experiment = {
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

const cacheOblivious: Experiment = {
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

export const benderExperiments: readonly Experiment[] = [introduction, gap, searchCost, cacheOblivious];
