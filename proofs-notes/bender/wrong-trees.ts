// For each rule of the static trees that the evidence applies, a tree that it must reject.

import type { KeyLengths } from "../../impl/bender/key-lengths.ts";
import type { PivotRule } from "../../impl/bender/layout.ts";
import { type Wrong, wrong } from "../ledger/evidence.ts";
import { wholeNumbers } from "../numbers.ts";

const firstOfEachGroup = wrong(
  "a tree that takes the first key of each group",
  "mutant/pivot-ignores-length",
);
const chain = wrong("a tree that is a chain", "mutant/groups-of-one-key");
const paddedLeaves = wrong("a tree whose leaves each start a block", "mutant/leaves-not-coalesced");
const medianPivots = wrong("a tree that takes the middle key, however long", "mutant/median-pivot");
const fixedChain = wrong("a tree whose pivot is the second key of its range", "mutant/third-is-one-key");
const fixedPaddedLeaves = wrong("a tree whose leaves each start a block", "mutant/small-leaves-padded");
const shortestOfAll = wrong(
  "a tree whose pivot is the first shortest key of all",
  "mutant/shortest-of-all-keys",
);

export const wrongTrees: Readonly<Record<string, Wrong<string>>> = {
  "ordered-map/answer": wrong("a range query that reads only two paths", "bender-printed-range"),
  "atomic-cost/placement": wrong("a tree whose inner nodes overlap", "mutant/inner-nodes-overlap"),
  "atomic-cost/proven": chain,
  "atomic-static/fanout": wrong("a tree that rounds f up", "mutant/fanout-rounded-up"),
  "atomic-static/greedy-pivots": firstOfEachGroup,
  "atomic-static/root-size-short-keys": firstOfEachGroup,
  "atomic-static/root-size-long-keys": firstOfEachGroup,
  "atomic-static/child-size": chain,
  "atomic-static/base-case": wrong("a tree that splits a leaf that just fits", "mutant/full-leaf-split"),
  "atomic-static/scan": paddedLeaves,
  "atomic-static/linear-space": paddedLeaves,
  "atomic-optimal/fits-block": wrong("a tree whose last pointers take no room", "mutant/last-pointer-free"),
  "atomic-optimal/least-cost": wrong("the printed recurrence", "bender-printed-optimal"),
  "min-third-pivot/pivot": shortestOfAll,
  "min-third-pivot/height": shortestOfAll,
  "atomic-fixed-topology/pivots": medianPivots,
  "atomic-fixed-topology/root-size-short-keys": medianPivots,
  "atomic-fixed-topology/root-size-long-keys": medianPivots,
  "atomic-fixed-topology/child-size": fixedChain,
  "atomic-fixed-topology/proven": fixedChain,
  "atomic-fixed-topology/base-case": wrong(
    "a tree that fits a leaf by its count",
    "mutant/leaf-fits-by-count",
  ),
  "atomic-fixed-topology/scan": fixedPaddedLeaves,
  "atomic-fixed-topology/linear-space": fixedPaddedLeaves,
  "atomic-cache-oblivious/packed": wrong("a layout that pads its keys", "mutant/keys-aligned"),
  "atomic-cache-oblivious/search-cost": shortestOfAll,
  "atomic-cache-oblivious/near-aware": wrong("a layout in preorder", "mutant/layout-in-preorder"),
  "atomic-cache-oblivious/tight": wrong("a layout in key order", "mutant/layout-in-key-order"),
};

/** What section 4's queries replace. */
export const scanLengths = (lengths: KeyLengths, start: number, end: number): number[] =>
  wholeNumbers(start, end - 1).map((rank) => lengths.lengthOf(rank));

export const byScanning = (rule: PivotRule): Wrong<PivotRule> =>
  wrong("section 4's naive build, which scans a node's keys to choose its pivots", {
    ...rule,
    choose(lengths, start, end, blockSize) {
      scanLengths(lengths, start, end);
      return rule.choose(lengths, start, end, blockSize);
    },
  });
