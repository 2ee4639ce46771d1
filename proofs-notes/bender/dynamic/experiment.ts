import { DynamicAtomicTree } from "../../../impl/bender/dynamic/tree.ts";
import { rounded } from "../../numbers.ts";
import type { Experiment, Plot, Table } from "../../reproduce/experiment.ts";
import { deletionWorkloads } from "./deletion-workloads.ts";
import * as measurements from "./measurements.ts";
import { CountOnlyTree, EveryNodeTree } from "./printed.ts";
import { longKeys, shortKeys, updateKinds } from "./update-cost.ts";

const { BLOCK_SIZES, FLAT, LONG_DELETE_COUNTS } = measurements;

function afterDeletesTable(): Table {
  const printed = measurements.byWorkload(CountOnlyTree);
  const repaired = measurements.byWorkload(DynamicAtomicTree);
  return {
    title: "Cost over its bound once the long keys are deleted (N = 4,800, B = 256)",
    columns: ["long keys", "search, printed", "search, repaired", "space, printed", "space, repaired"],
    rows: deletionWorkloads.map(({ name }, i) => [
      name,
      ...[printed[i]?.search, repaired[i]?.search, printed[i]?.space, repaired[i]?.space].map((ratio) =>
        rounded(ratio as number),
      ),
    ]),
  };
}

function afterDeletesPlot(): Plot {
  const points = (Kind: typeof DynamicAtomicTree): [number, number][] =>
    measurements.byBlockSize(Kind).map(({ search }, i) => [BLOCK_SIZES[i] as number, search]);
  return {
    name: "bender-search-after-deletes",
    title: "Every 16th key was 8 blocks long, and is deleted",
    x: { label: "block size B", scale: "log2" },
    y: { label: "mean search cost over Theorem 5.1(1)'s bound" },
    series: [
      { label: "as printed", points: points(CountOnlyTree) },
      { label: "with the extra rebuild rule", points: points(DynamicAtomicTree) },
    ],
  };
}

function updateCostTable(): Table {
  return {
    title: "Transfers over their bound as N grows a hundredfold (B = 64, M = 512)",
    columns: [
      "keys",
      "updates",
      "N",
      "build",
      "root's rebuilds",
      "update, 5.1(5)",
      "update, 5.1(6)",
      "costliest decade",
    ],
    rows: [shortKeys, longKeys].flatMap((mix) =>
      updateKinds.flatMap((updates) =>
        Object.values(measurements.byCount(DynamicAtomicTree)(mix)(updates)).map(
          ({ build, rootRebuilds, overExpectedSearch, overOwnSearch, costliestDecade }, i) => [
            mix.name,
            updates,
            mix.counts[i] as number,
            ...[build, rootRebuilds, overExpectedSearch, overOwnSearch, costliestDecade].map((figure) =>
              rounded(figure),
            ),
          ],
        ),
      ),
    ),
  };
}

function longDeletesTable(): Table {
  const kinds = { nowhere: CountOnlyTree, "at the root": DynamicAtomicTree, "at every node": EveryNodeTree };
  return {
    title: "Deleting keys of 128 blocks, over searching for them",
    columns: ["the extra rule applies", ...LONG_DELETE_COUNTS.map((count) => `N = ${count}`)],
    rows: Object.entries(kinds).map(([where, Kind]) => [
      where,
      ...measurements.longDeletes(Kind).map((figure) => rounded(figure)),
    ]),
  };
}

export const dynamicTree: Experiment = {
  name: "bender-dynamic",
  paper: "Bender",
  title: "Theorem 5.1: the dynamic tree after deletes, and the cost of its updates",
  run(progress) {
    const tables = [afterDeletesTable, updateCostTable, longDeletesTable].map((table, i, all) => {
      progress(i, all.length);
      return table();
    });
    progress(tables.length, tables.length);
    const flat = (["build", "rootRebuilds", "overExpectedSearch", "costliestDecade"] as const).map((ratio) =>
      measurements.staysFlat(DynamicAtomicTree, ratio, shortKeys, longKeys),
    );
    return {
      tables,
      plots: [afterDeletesPlot()],
      notes: [
        "The paper gives bounds and no figures, so each number is a count of blocks over the bound's formula, at β = 2.",
        "The repaired tree also rebuilds its root once more bytes have been deleted than remain.",
        "The column for 5.1(6) still rises at these sizes, because a search has a large fixed part and the lowest " +
          "levels are cheap to rebuild. The last column measures a few levels at a time: it is the " +
          "most that an update pays for rebuilding subtrees within one tenfold range of sizes.",
      ],
      checks: [
        {
          statement: "As printed, search cost and space over their bounds grow with B",
          holds:
            measurements.growsAsPrinted("search").confirmed && measurements.growsAsPrinted("space").confirmed,
        },
        {
          statement: "Repaired, both stay under twice their bounds on every workload",
          holds: measurements.recoversFromDeletes(DynamicAtomicTree).confirmed,
        },
        {
          statement: `The build, the root's rebuilds, 5.1(5) and the costliest decade grow by less than ${FLAT} times`,
          holds: flat.every(({ confirmed }) => confirmed),
        },

        {
          statement: "The extra rule keeps deletes flat at the root alone, and not at every node",
          holds: measurements.onlyTheRootIsCheap().confirmed,
        },
      ],
    };
  },
};
