import { sum } from "../numbers.ts";

/** A node that has just taken in one key too many. Pointers cost nothing. */
export interface Overfull {
  readonly capacity: number;
  /** In key order. */
  readonly keyBytes: readonly number[];
}

export const halvesAt = (sizes: readonly number[], index: number): number[][] => [
  sizes.slice(0, index),
  sizes.slice(index + 1),
];

export const halvesFit = ({ capacity, keyBytes }: Overfull, index: number): boolean =>
  halvesAt(keyBytes, index).every((half) => sum(half) <= capacity);

/** Both halves fit and hold a key. */
export const isGoodSplit = (node: Overfull, index: number): boolean =>
  index > 0 && index < node.keyBytes.length - 1 && halvesFit(node, index);

export const halfANode = (capacity: number): number => Math.floor(capacity / 2);

/** Every such node, by capacity, then by its number of keys, then by their sizes from the left. */
export function* overfullNodes(maxCapacity: number, longestKey = halfANode): Iterable<Overfull> {
  for (let capacity = 2; capacity <= maxCapacity; capacity++) {
    const longest = longestKey(capacity);
    for (let count = 2; count <= capacity + 1; count++) {
      for (const keyBytes of sizeLists(count, longest, capacity + longest)) {
        const excess = sum(keyBytes) - capacity;
        if (excess > 0 && keyBytes.some((bytes) => bytes >= excess)) yield { capacity, keyBytes };
      }
    }
  }
}

/** Every list of `count` sizes from 1 to `longest` with a sum of at most `budget`, in dictionary order. */
export function* sizeLists(count: number, longest: number, budget: number): Iterable<number[]> {
  const sizes = Array.from({ length: count }, () => 1);
  for (let total = count; total <= budget; total++) {
    yield [...sizes];
    let place = count - 1;
    for (; place >= 0 && (sizes[place] === longest || total === budget); place--) {
      total -= (sizes[place] as number) - 1;
      sizes[place] = 1;
    }
    if (place < 0) return;
    sizes[place] = (sizes[place] as number) + 1;
  }
}

/** Every key that section 4's rule can mean: the paper fixes neither the tie-break nor which middle key. */
export function keysTheRuleMayPromote({ keyBytes }: Overfull, round = Math.ceil): number[] {
  const last = keyBytes.length - 1;
  const shortest = [...keyBytes.keys()].filter((index) => keyBytes[index] === Math.min(...keyBytes));
  return shortest.flatMap((index) =>
    Math.min(index, last - index) >= round(keyBytes.length / 4)
      ? index
      : [Math.floor(last / 2), Math.ceil(last / 2)],
  );
}
