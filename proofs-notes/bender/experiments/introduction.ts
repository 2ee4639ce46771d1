import { rounded } from "../../numbers.ts";
import type { Cell, Experiment, Findings } from "../../reproduce/experiment.ts";
import { introductionKeys, meanAndWorst, PAGE } from "../costs.ts";
import { views } from "../measure.ts";

export const introduction: Experiment = {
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
        "The paper's bad rank is 63 mod 128, which is a good one here. Berkeley DB 5.3 with empty values agrees with our ranks: `btree-spec claims bender/introduction-depths` runs it.",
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
