// Section 7, the cache-oblivious layout.

import { KeyLengths } from "../../../impl/bender/key-lengths.ts";
import { levelsOfDetail, refinedOrder } from "../../../impl/bender/split-and-refine.ts";
import { meanSearchCost } from "../../../spec/bender/search-cost.ts";
import type { Entry } from "../../../spec/contract.ts";
import type { TreeView } from "../../../spec/tree-view.ts";
import { claimsOf } from "../../ledger/claim.ts";
import { wrong } from "../../ledger/evidence.ts";
import { figuresWithin } from "../../ledger/figures.ts";
import { holdsInEveryCase, smallestWitness } from "../../ledger/searches.ts";
import { arguedUnder, costRuleHolds, rulesHold, verified } from "../evidence.ts";
import { entriesOfLengths, workloads } from "../keys.ts";
import { powersOfTwo, views } from "../measure.ts";
import { plainLayouts } from "../plain-layouts.ts";
import { smallSettings } from "../settings.ts";

const OBLIVIOUS = "atomic-cache-oblivious";

function* smallLengths(): Generator<readonly number[]> {
  for (const { lengths, blockSize } of smallSettings(10)) if (blockSize === 1) yield lengths;
}

const levelsOf = (lengths: readonly number[]) => levelsOfDetail(new KeyLengths(Uint32Array.from(lengths)));

/** At every level, the keys that share all labels so far are adjacent in the layout. */
function isRecursivelyConsistent(lengths: readonly number[], layOut: typeof refinedOrder): boolean {
  const levels = levelsOf(lengths);
  const order = Array.from(layOut(levels, lengths.length));
  return levels.every((_, level) => {
    const names = order.map((rank) =>
      levels
        .slice(0, level + 1)
        .map(({ labels }) => labels[rank])
        .join(),
    );
    return new Set(names).size === names.filter((name, i) => name !== names[i - 1]).length;
  });
}

export const cacheObliviousClaims = claimsOf("Bender", [
  {
    id: "bender/levels-of-detail",
    where: "Section 7, levels of detail",
    statement:
      "From a block that holds everything, halve B until the expected cost is 2 to 4 times that of the last level, and repeat.",
    verdict: "left undefined",
    corrected:
      "The paper does not say when to stop, and at the end such a B need not exist. We take the first " +
      "halving that at least doubles the cost, and end with B = 1. Our copy of this paragraph is garbled.",
    evidence: [
      smallestWitness("Two keys of 1 byte cost 1 at B = 2 and only 1.5 at B = 1.", {
        cases: smallLengths,
        holds: (lengths) =>
          levelsOf(lengths).every(({ totalCost }, i, levels) => {
            const before = levels[i - 1]?.totalCost;
            return before === undefined || (2 * before <= totalCost && totalCost <= 4 * before);
          }),
        witness: [1, 1],
      }),
    ],
  },
  {
    id: "bender/split-and-refine",
    where: "Section 7, refinement",
    statement:
      "Sorting the keys by their block numbers at every level, the coarsest first, refines all the levels at once.",
    verdict: "holds",
    corrected: "The paper leaves the numbering of blocks free. Ours is preorder.",
    evidence: [
      holdsInEveryCase(
        "Every refined block is contiguous, for every list of key lengths that total at most 10 bytes.",
        {
          cases: smallLengths,
          holds: (lengths) => isRecursivelyConsistent(lengths, refinedOrder),
          rejects: wrong("a layout in key order", (lengths: readonly number[]) =>
            isRecursivelyConsistent(lengths, (_, count) => refinedOrder([], count)),
          ),
        },
      ),
      ...rulesHold(OBLIVIOUS, "packed"),
    ],
  },
  {
    id: "bender/theorem-7.7",
    where: "Theorem 7.7",
    statement:
      "At every B, the split-and-refine layout costs within a constant factor of the layout made for that B.",
    verdict: "holds",
    corrected: "The theorem is from Alstrup et al. We measure it on the fixed-topology tree only.",
    evidence: [
      figuresWithin(
        "On 10,000 keys of 4 to 12 bytes and on a heavy tail, at B = 2^4 to 2^16, the factor is at most 1.5.",
        [0, 1.5],
        {
          of: views["cache-oblivious"],
          rejects: wrong(
            "a layout in key order",
            (entries: readonly Entry<string>[]) => plainLayouts(entries)[0] as TreeView,
          ),
          measure: (layOut) =>
            [workloads["4 to 12 bytes"], workloads["heavy tail"]].flatMap((lengthsOf) => {
              const entries = entriesOfLengths(lengthsOf(10_000));
              const oblivious = layOut(entries);
              return powersOfTwo(4, 16).map(
                (size) =>
                  meanSearchCost(oblivious, size) /
                  meanSearchCost(views["fixed-topology"](entries, size), size),
              );
            }),
        },
      ),
      verified(OBLIVIOUS, "near-aware"),
    ],
  },
  {
    id: "bender/corollary-7.8",
    where: "Corollary 7.8",
    statement:
      "The cache-oblivious tree meets Theorem 7.3's search bound at every B, and is built in O(N log NK) operations.",
    verdict: "holds",
    evidence: [
      costRuleHolds(OBLIVIOUS, "search-cost"),
      verified(OBLIVIOUS, "tight", "search-cost", "ordered-map/answer"),
      arguedUnder(
        "Building",
        "There are at most ⌈log NK⌉ + 1 linear builds, and as many passes of a counting sort.",
      ),
    ],
  },
]);
