import { sum } from "../numbers.ts";

// The arithmetic of Lemma 7.1, for key lengths that no enumeration could cover.

const outerThird = (count: number): number => Math.floor(count / 3);

/**
 * An upper bound on root/B for any N keys, 3^d < N <= `mostKeys`, whatever their lengths, by d from 0.
 *
 * A pivot is at most the mean of its middle third. So the root is at most the sum over the keys of length ×
 * share, where a key's share is the sum of 1/|third| over the thirds that hold it. This finds the largest
 * share under any choice of pivots. The keys total at most BN/3^d.
 */
export function rootBounds(mostKeys: number): number[] {
  const bounds: number[] = [];
  /** shares[N][rank], for the depth before. */
  let shares: number[][] = [];
  for (let d = 0; 3 ** d < mostKeys; d++) {
    const below = shares;
    shares = Array.from({ length: mostKeys + 1 }, (_, count) =>
      Array.from({ length: count }, (_, rank) => {
        const [from, to] = [outerThird(count), count - outerThird(count)];
        let most = 0;
        for (let pivot = from; pivot < to; pivot++) {
          const inChild = rank < pivot ? below[pivot]?.[rank] : below[count - pivot - 1]?.[rank - pivot - 1];
          most = Math.max(most, inChild ?? 0);
        }
        return most + (from <= rank && rank < to ? 1 / (to - from) : 0);
      }),
    );
    const ratios = shares.slice(3 ** d + 1).map((byRank) => (Math.max(...byRank) * byRank.length) / 3 ** d);
    bounds.push(Math.max(...ratios));
  }
  return bounds;
}

/** The root's bytes if the middle third is the ranks ⌊N/3⌋ to ⌊2N/3⌋ - 1, and the first shortest key wins. */
function rootWithFlooredThirds(lengths: readonly number[], d: number): number {
  const from = outerThird(lengths.length);
  const third = lengths.slice(from, Math.max(from + 1, outerThird(2 * lengths.length)));
  const bytes = Math.min(...third);
  if (d === 0) return bytes;
  const pivot = from + third.indexOf(bytes);
  const sides = [lengths.slice(0, pivot), lengths.slice(pivot + 1)];
  return bytes + sum(sides.map((side) => rootWithFlooredThirds(side, d - 1)));
}

export interface Third {
  readonly count: number;
  readonly depth: number;
  /** The paper's n_i^j. */
  readonly size: number;
}

/** Every size that a middle third can have at every depth of T_mtp, for N from 1 up. */
export function* possibleThirds(mostKeys: number): Generator<Third> {
  for (let count = 1; count <= mostKeys; count++) {
    for (let depth = 0, least = count, most = count; most > 0; depth++) {
      for (let keys = Math.max(least, 1); keys <= most; keys++) {
        yield { count, depth, size: keys - 2 * outerThird(keys) };
      }
      [least, most] = [outerThird(least), most - outerThird(most) - 1];
    }
  }
}

/** Keys of one byte, but for one. */
interface OneLongKey {
  readonly count: number;
  readonly longBytes: number;
  readonly longRank: number;
}

/** From 4 keys, the fewest that can overfill a block when K <= B/3. */
export function* oneLongKey(mostKeys: number, mostBytes: number): Generator<OneLongKey> {
  for (let count = 4; count <= mostKeys; count++) {
    for (let longBytes = 1; longBytes <= mostBytes; longBytes++) {
      for (let longRank = 0; longRank < count; longRank++) yield { count, longBytes, longRank };
    }
  }
}

/** Whether floored thirds keep the root within 9B/2, at the least B that gives d = 1. */
export function keepsNineHalves({ count, longBytes, longRank }: OneLongKey): boolean {
  const lengths = new Array<number>(count).fill(1).with(longRank, longBytes);
  const blockSize = Math.ceil((3 * sum(lengths)) / count);
  return 2 * rootWithFlooredThirds(lengths, 1) <= 9 * blockSize;
}
