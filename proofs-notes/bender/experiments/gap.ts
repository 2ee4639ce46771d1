import { rounded } from "../../numbers.ts";
import type { Experiment, Findings } from "../../reproduce/experiment.ts";
import { gapOf } from "../costs.ts";
import { powersOfTwo } from "../measure.ts";

export const gap: Experiment = {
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
      [r.blockSize, r.longBytes, r.meanBytes, r.mean, r.worst, r.gap, r.predicted].map((figure) =>
        rounded(figure),
      ),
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
