/** Section 6's problem. The weights need not sum to 1. */
export interface WeightedKeys {
  readonly lengths: ArrayLike<number>;
  readonly weights: readonly number[];
  readonly blockSize: number;
  readonly pointerSize: number;
}

/** The most bytes that a node could use. */
export function roomOf({ lengths, blockSize, pointerSize }: WeightedKeys): number {
  const everything = Array.from(lengths).reduce((sum, bytes) => sum + bytes + pointerSize, 0);
  return Math.min(blockSize, everything);
}

/**
 * The least sum of weight × nodes read, over all search trees whose nodes each fit a block; Infinity
 * if there is none. A root is read from left to right as child, key, child, key, …, child, where an
 * empty child is free. It takes O(B·N³) time. A test holds it to the enumeration of every tree.
 */
export function leastCost(keys: WeightedKeys): number {
  const { lengths, weights, pointerSize } = keys;
  const count = lengths.length;
  const room = roomOf(keys);
  /** best[start][end], for the ranks start <= rank < end. */
  const best = Array.from({ length: count + 1 }, () => new Float64Array(count + 1));
  const cost = (start: number, end: number): number => best[start]?.[end] as number;
  const pointer = (start: number, end: number): number => (start < end ? pointerSize : 0);

  for (let start = count - 1; start >= 0; start--) {
    /** upTo[n][k]: the least cost of the children so far, if the root's first k bytes cover n ranks and end in a key. */
    const upTo = [new Float64Array(room + 1)];
    let weight = 0;
    for (let end = start + 1; end <= count; end++) {
      const last = end - 1;
      const endingInKey = new Float64Array(room + 1).fill(Infinity);
      let least = Infinity;
      for (const [n, before] of upTo.entries()) {
        const next = start + n;
        const taken = pointer(next, last) + (lengths[last] as number);
        const child = cost(next, last);
        for (let k = taken; k <= room; k++) {
          endingInKey[k] = Math.min(endingInKey[k] as number, (before[k - taken] as number) + child);
        }
        // Or the root ends in a child. It must hold a key before that.
        if (n > 0) least = Math.min(least, (before[room - pointerSize] ?? Infinity) + cost(next, end));
      }
      upTo.push(endingInKey);
      weight += weights[last] as number;
      (best[start] as Float64Array)[end] = weight + Math.min(least, endingInKey[room] as number);
    }
  }
  return cost(0, count);
}
