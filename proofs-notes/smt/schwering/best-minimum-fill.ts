import type { Proof } from "../proof.ts";
import { capacity, requirements, smallerHalf } from "./definitions.ts";

export const bestMinimumFill: Proof = {
  id: "schwering/best-minimum-fill",
  statement:
    "From capacity 4 on, the largest minimum fill that splits and merges can always keep is exactly " +
    "⌊(B − ⌊B/4⌋)/2⌋ + 1. It exceeds ⌊3B/8⌋, by less than 3 bytes; ⌊2B/5⌋ first exceeds it at B = 60.",
  outsideSolver:
    "Some entry spans the middle of a node. The worst node is an entry of ⌊B/4⌋ bytes between two runs of " +
    "one-byte entries, so one-byte entries must be possible for the bound to be met.",
  definitions: [
    ...requirements,
    smallerHalf,
    { name: "bestFill", parameters: ["B"], body: "floor((B - maxEntry(B)) / 2) + 1" },
  ],
  lemmas: [
    {
      name: "it can be kept: what does not fit one node splits beside its middle entry",
      integers: {
        ...capacity,
        before: "the bytes before the entry that spans the middle",
        middle: "that entry",
        after: "the bytes after it",
      },
      where: {
        total: "before + middle + after",
        smaller: "max(smallerHalf(before, total), smallerHalf(before + middle, total))",
      },
      premises: {
        entry: "1 <= middle <= maxEntry(B)",
        spansMiddle: "2 * before <= total <= 2 * (before + middle)",
        doesNotFit: "total > B",
        overflowOrUnderflow: "total <= B + maxEntry(B) || total <= (bestFill(B) - 1) + B",
      },
      conclusions: ["smaller >= bestFill(B)", "total - smaller <= B"],
      weakened: { entry: "1 <= middle <= maxEntry(B) + 1", doesNotFit: "total >= B" },
    },
    {
      name: "no more can be kept: the worst node has no better cut, and too little for three nodes",
      integers: { ...capacity, cut: "the bytes left of any cut" },
      where: { total: "B + 1", before: "floor((total - maxEntry(B)) / 2)" },
      premises: { capacity: "B >= 4", besideLargeEntry: "cut <= before || cut >= before + maxEntry(B)" },
      conclusions: [
        "0 <= before <= total - maxEntry(B)",
        "smallerHalf(cut, total) <= bestFill(B)",
        "3 * (bestFill(B) + 1) > total",
      ],
      weakened: { besideLargeEntry: "cut <= before + 1 || cut >= before + maxEntry(B)" },
    },
    {
      name: "3/8 is its limit",
      integers: capacity,
      premises: { capacity: "B >= 4" },
      conclusions: [
        "minFill(B) < bestFill(B) < minFill(B) + 3",
        "implies(B <= 60, (floor(2 * B / 5) > bestFill(B)) == (B == 60))",
        "bestFill(B) <= B",
      ],
      weakened: { capacity: "B >= 0" },
    },
  ],
};
