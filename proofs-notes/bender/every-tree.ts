import type { WeightedKeys } from "../../spec/bender/least-cost.ts";
import { sum } from "../numbers.ts";

/** Section 6's optimum with no dynamic program: every subset of the keys is tried as the root, at every level. */
export function leastCostOfEveryTree({ lengths, weights, blockSize, pointerSize }: WeightedKeys): number {
  const least = (start: number, end: number): number => {
    let best = Infinity;
    for (let subset = 1; subset < 2 ** (end - start); subset++) {
      const children: [start: number, end: number][] = [];
      let bytes = 0;
      let next = start;
      for (let rank = start; rank <= end; rank++) {
        if (rank < end && !(subset & (1 << (rank - start)))) continue;
        if (next < rank) children.push([next, rank]);
        if (rank < end) bytes += lengths[rank] as number;
        next = rank + 1;
      }
      if (bytes + children.length * pointerSize > blockSize) continue;
      best = Math.min(best, sum(children.map((child) => least(...child))));
    }
    return sum(weights.slice(start, end)) + best;
  };
  return lengths.length === 0 ? 0 : least(0, lengths.length);
}
