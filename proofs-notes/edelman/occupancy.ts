import { PracticalSet } from "../../impl/edelman/set.ts";
import { maximumKeys } from "../../spec/edelman/bounds.ts";
import { viewTree } from "../../spec/tree-view.ts";
import { rounded } from "../numbers.ts";
import type { Experiment, Series } from "../reproduce/experiment.ts";
import { upTo } from "./trees.ts";

const KEY_COUNT = 100_000;
const ORDERS = [3, 4, 5, 8, 9, 16, 17, 64, 65, 256];

export interface Occupancy {
  readonly order: number;
  readonly bulk: number;
  readonly ascending: number;
}

/** The share of all nodes' key slots that is in use, with the keys 1 to `keyCount` loaded each way. */
export function occupancyAt(order: number, keyCount: number): Occupancy {
  const keys = upTo(keyCount);
  const shareUsed = (set: PracticalSet<number>) =>
    keyCount / (viewTree(set.snapshot(), "classic").nodes.length * maximumKeys(order));
  return {
    order,
    bulk: shareUsed(PracticalSet.fromSorted(keys, { order })),
    ascending: shareUsed(new PracticalSet(keys, { order })),
  };
}

/** Ascending keys never return to the left half of a split. */
export const ascendingLimit = (order: number): number => Math.floor(order / 2) / maximumKeys(order);

export const isNear = (share: number, limit: number): boolean => Math.abs(share - limit) < 0.01;

export const occupancy: Experiment = {
  name: "edelman-occupancy",
  paper: "Edelman",
  title: "Section 2.1: occupancy after bulk loading and after ordinary ascending insertion",
  run(progress) {
    const results = ORDERS.map((order, done) => {
      progress(done, ORDERS.length);
      return occupancyAt(order, KEY_COUNT);
    });
    progress(ORDERS.length, ORDERS.length);
    const series = (label: string, share: (result: Occupancy) => number): Series => ({
      label,
      points: results.map((result) => [result.order, share(result)]),
    });
    return {
      tables: [
        {
          title: `Key slots in use, with ${KEY_COUNT.toLocaleString("en-US")} keys`,
          columns: ["order", "bulk add", "ascending insertion", "floor(order / 2) / (order - 1)"],
          rows: results.map(({ order, bulk, ascending }) => [
            order,
            rounded(bulk, 3),
            { ours: rounded(ascending, 3), paper: 0.5 },
            rounded(ascendingLimit(order), 3),
          ]),
        },
      ],
      plots: [
        {
          name: "edelman-occupancy",
          title: "Occupancy with ascending keys",
          x: { label: "order", scale: "log2" },
          y: { label: "share of key slots in use" },
          series: [
            series("bulk add, then finalize", ({ bulk }) => bulk),
            series("ordinary insertion", ({ ascending }) => ascending),
            { ...series("the paper's one half", () => 0.5), dashed: true },
          ],
        },
      ],
      notes: [
        "A node counts as order - 1 slots, as in the paper. Nothing is fitted.",
        "The paper's one half is the limit at odd orders only. At an even order the left half of a split keeps " +
          "the extra key, as in the author's C tree, so the limit is higher: 2/3 at order 4.",
      ],
      checks: [
        {
          statement: "Bulk loading uses over 99% of the slots at every order shown.",
          holds: results.every(({ bulk }) => isNear(bulk, 1)),
        },
        {
          statement: "Ascending insertion is within 0.01 of floor(order / 2) / (order - 1).",
          holds: results.every(({ order, ascending }) => isNear(ascending, ascendingLimit(order))),
        },
      ],
    };
  },
};
