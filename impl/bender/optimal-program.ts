// Section 6's dynamic program, repaired. A node takes its keys' bytes and a pointer for each child that
// is not empty. With ranges half open, and P the probability of a range:
//
//   subtree(i, j)  = 0 if empty, else P(i, j) + keysIn(i, j, B)
//   keysIn(i, j, k) = min over r of subtree(i, r) + rest(r + 1, j, k - length(r) - (pointer if r > i))
//   rest(i, j, k)  = 0 if empty, else min(keysIn(i, j, k), subtree(i, j) if a pointer fits in k)
//
// The printed recurrence has no `rest`, so no node has a rightmost child, and it always pays the pointer.

export interface Instance {
  readonly lengths: Uint32Array;
  readonly probabilities: readonly number[];
  readonly blockSize: number;
  readonly pointerSize: number;
}

/** No node can use more room than every key with a pointer beside it. */
export function usableBytes({ lengths, blockSize, pointerSize }: Instance): number {
  return Math.min(
    blockSize,
    lengths.reduce((sum, bytes) => sum + bytes + pointerSize, 0),
  );
}

/** O(B·N³) time. Only the `rest` of one right end is held at a time, so the space is O(B·N + N²). */
export class OptimalProgram {
  readonly #instance: Instance;
  readonly #roomBytes: number;
  /** subtree[j][i]. */
  readonly #subtree: Float64Array[] = [];
  /** rest[i][k], for the right end last solved. */
  readonly #rest: Float64Array[] = [];

  constructor(instance: Instance) {
    this.#instance = instance;
    this.#roomBytes = usableBytes(instance);
    for (let end = 0; end <= instance.lengths.length; end++) {
      this.#subtree.push(new Float64Array(end + 1));
      this.#rest.push(new Float64Array(this.#roomBytes + 1));
      this.#solve(0, end);
    }
  }

  /** The expected nodes read in the best subtree over a range; Infinity if there is no such tree. */
  cost(start: number, end: number): number {
    return this.#subtree[end]?.[start] as number;
  }

  /** The ranks in the root of the best subtree over a range. */
  rootOf(start: number, end: number): number[] {
    this.#solve(start, end);
    const pivots: number[] = [];
    let room = this.#roomBytes;
    for (let next = start; next < end; ) {
      const { pivot, cost } = this.#bestPivot(next, end, room);
      // `rest` did better than any further key, so the keys that remain are the rightmost child.
      if (pivots.length > 0 && cost > (this.#rest[next]?.[room] as number)) break;
      pivots.push(pivot);
      room -= this.#bytesTaken(next, pivot);
      next = pivot + 1;
    }
    return pivots;
  }

  #solve(start: number, end: number): void {
    const { probabilities, pointerSize } = this.#instance;
    const subtrees = this.#subtree[end] as Float64Array;
    this.#rest[end]?.fill(0);
    let probability = 0;
    for (let i = end - 1; i >= start; i--) {
      probability += probabilities[i] as number;
      const costs = this.#keysIn(i, end);
      const asChild = probability + (costs[this.#roomBytes] as number);
      subtrees[i] = asChild;
      for (let k = pointerSize; k < costs.length; k++) costs[k] = Math.min(costs[k] as number, asChild);
    }
  }

  /** Fills rest[start] with keysIn(start, end, k) for every k. */
  #keysIn(start: number, end: number): Float64Array {
    const costs = (this.#rest[start] as Float64Array).fill(Infinity);
    for (let pivot = start; pivot < end; pivot++) {
      const left = this.cost(start, pivot);
      const taken = this.#bytesTaken(start, pivot);
      const rest = this.#rest[pivot + 1] as Float64Array;
      for (let k = taken; k < costs.length; k++) {
        const cost = left + (rest[k - taken] as number);
        if (cost < (costs[k] as number)) costs[k] = cost;
      }
    }
    return costs;
  }

  #bestPivot(start: number, end: number, room: number): { pivot: number; cost: number } {
    let best = { pivot: start, cost: Infinity };
    for (let pivot = start; pivot < end; pivot++) {
      const roomLeft = room - this.#bytesTaken(start, pivot);
      if (roomLeft < 0) continue;
      const cost = this.cost(start, pivot) + (this.#rest[pivot + 1]?.[roomLeft] as number);
      if (cost < best.cost) best = { pivot, cost };
    }
    return best;
  }

  /** A key, and the pointer to the child on its left if that holds anything. */
  #bytesTaken(start: number, pivot: number): number {
    return (this.#instance.lengths[pivot] as number) + (pivot > start ? this.#instance.pointerSize : 0);
  }
}
