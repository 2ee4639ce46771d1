// The procedures of sections 1, 2, 4, 6 and 7 as the paper prints them, where that differs from impl/bender.

import { AtomicFixedTopologyTree } from "../../impl/bender/fixed-topology.ts";
import { readSorted } from "../../impl/bender/input.ts";
import { LaidOutTree } from "../../impl/bender/laid-out-tree.ts";
import { buildTopDown, type PivotRule } from "../../impl/bender/layout.ts";
import type { Instance } from "../../impl/bender/optimal-program.ts";
import { instanceOf, nodesOf } from "../../impl/bender/optimal-tree.ts";
import type { LaidOutNode } from "../../impl/bender/packed-nodes.ts";
import { benderSubjects, optimalOptionsOf } from "../../impl/bender/subjects.ts";
import { blockSizeOf } from "../../spec/bender/placement.ts";
import { rootSizeAsPrinted } from "../../spec/bender/static-tree.ts";
import type { Entry, Subject } from "../../spec/contract.ts";
import { compareKeys } from "../../spec/keys.ts";
import { without } from "../../spec/profiles.ts";
import { sum } from "../numbers.ts";

type Rounding = (fraction: number) => number;

function greedySubject(name: string, roundFanout: Rounding, roundGroupEnd: Rounding) {
  const rule: PivotRule = {
    repeatsPivots: true,
    choose(lengths, start, end, blockSize) {
      const count = end - start;
      if (count === 2) return [start];
      const f = Math.max(3, roundFanout((blockSize * count) / lengths.totalBytes(start, end)));
      const shortestOf = (group: number): number =>
        lengths.shortest(
          start + Math.floor((group * count) / f),
          start + roundGroupEnd(((group + 1) * count) / f),
        );
      return [...new Set(Array.from({ length: f - 2 }, (_, i) => shortestOf(i + 1)))];
    },
  };
  return {
    ...benderSubjects["atomic-static"],
    name,
    // Another f would break these by definition. What matters is whether the lemmas survive.
    spec: without(
      "atomic-static",
      "atomic-static/fanout",
      "atomic-static/child-size",
      "atomic-static/greedy-pivots",
    ).map((rule) => rootSizeAsPrinted.find(({ id }) => id === rule.id) ?? rule),
    build(config, sorted) {
      const entries = readSorted(sorted);
      const root = buildTopDown(entries.lengths, rule, { blockSize: blockSizeOf(config) });
      return new LaidOutTree(entries, root, "equal-left");
    },
  } satisfies Subject<string>;
}

/** Section 2's f groups, with no key in two of them. */
export const disjointGroups = greedySubject("bender-printed-disjoint-groups", Math.floor, Math.floor);

/** Section 4's f = max(3, ⌈B/K⌉). */
export const ceilingFanout = greedySubject("bender-printed-ceiling", Math.ceil, Math.ceil);

/** Section 6's c(i, j, k) and F(i, r, j, k), with ranges half open. */
function printedProgram({ lengths, probabilities, blockSize, pointerSize }: Instance) {
  interface Solution {
    readonly cost: number;
    readonly root: number[];
  }
  const known = new Map<string, Solution>();
  const P = (i: number, j: number): number => sum(probabilities.slice(i, j));
  const K = (i: number, j: number): number => sum([...lengths.subarray(i, j)]);

  function c(i: number, j: number, k: number): Solution {
    const solution = known.get(`${i} ${j} ${k}`) ?? solve(i, j, k);
    known.set(`${i} ${j} ${k}`, solution);
    return solution;
  }

  function solve(i: number, j: number, k: number): Solution {
    if (K(i, j) <= k) return { cost: P(i, j), root: Array.from({ length: j - i }, (_, n) => i + n) };
    let best: Solution = { cost: Infinity, root: [] };
    for (let r = i; r < j; r++) {
      const roomLeft = k - K(r, r + 1) - pointerSize;
      if (roomLeft < 0) continue;
      const rest = c(r + 1, j, roomLeft);
      const cost = c(i, r, blockSize).cost + P(i, r + 1) + rest.cost;
      if (cost < best.cost) best = { cost, root: [r, ...rest.root] };
    }
    return best;
  }

  return { rootOf: (start: number, end: number): number[] => c(start, end, blockSize).root };
}

export const printedOptimal = {
  ...benderSubjects["atomic-optimal"],
  name: "bender-printed-optimal",
  // The recurrence is transcribed for clarity, not for speed.
  limits: { maxEntries: 16 },
  build(config, sorted) {
    const entries = readSorted(sorted);
    const instance = instanceOf(entries, optimalOptionsOf(config, sorted.length));
    return new LaidOutTree(entries, nodesOf(printedProgram(instance), entries.lengths), "classic");
  },
} satisfies Subject<string>;

/** Section 7's range query: the coalesced leaves, and the inner nodes that the two boundary searches pass. */
class BoundaryPathsTree extends AtomicFixedTopologyTree {
  override *range(low: string, high: string): IterableIterator<Entry<string>> {
    const { keys } = this.sorted;
    const unread = new Set<string | undefined>();
    const visit = (node: LaidOutNode | null): void => {
      if (!node) return;
      // To be generous, a search that meets its key in an inner node still goes on down to a leaf.
      const [before, after] = [keys[node.start - 1], keys[node.end]];
      const offBothPaths = before && after && compareKeys(low, before) < 0 && compareKeys(after, high) < 0;
      if (offBothPaths) for (const rank of node.pivots()) unread.add(keys[rank]);
      node.children().forEach(visit);
    };
    visit(this.root);
    for (const entry of super.range(low, high)) if (!unread.has(entry[0])) yield entry;
  }
}

export const printedRange = {
  ...benderSubjects["atomic-fixed-topology"],
  name: "bender-printed-range",
  build: (config, sorted) => new BoundaryPathsTree(sorted, { blockSize: blockSizeOf(config) }),
} satisfies Subject<string>;

/** The introduction's ordinary B+ tree, held to the cost rules. Like the experiment there, it only inserts. */
const printedLengthBlind = {
  ...benderSubjects["length-blind"],
  name: "bender-printed-length-blind",
  spec: "atomic-cost",
  configs: [{ blockSize: 1024 }],
  create(config) {
    const tree = benderSubjects["length-blind"].create(config);
    return { get: tree.get.bind(tree), set: tree.set.bind(tree), snapshot: tree.snapshot.bind(tree) };
  },
} satisfies Subject<string>;

export const benderPrinted: Readonly<Record<string, Subject>> = Object.fromEntries(
  [printedLengthBlind, disjointGroups, ceilingFanout, printedOptimal, printedRange].map((subject) => [
    subject.name,
    subject,
  ]),
);
