import { uniformInt } from "pure-rand/distribution/uniformInt";
import { xoroshiro128plus } from "pure-rand/generator/xoroshiro128plus";
import { compareKeys } from "../../spec/keys.ts";

// With a million keys the time goes in cache misses. This file lays the keys out so that there are few.

const FULLY_SHUFFLED = 50_000;
/** A batch adds this share to the tree, so a node gets few of its keys from any one batch. */
const BATCH_SHARE = 1 / 16;

export function distinctInOrder(keys: readonly string[]): string[] {
  return keys.toSorted(compareKeys).filter((key, i, sorted) => key !== sorted[i - 1]);
}

/** A line of a file is a slice of the file's text. Copies are read faster, and lie in the order given. */
export function repacked(keys: readonly string[]): string[] {
  return keys.map((key) => Buffer.from(key).toString());
}

/** A seeded shuffle. Past its start it comes in batches, each a random sample in ascending order. */
export function inRandomOrder(sorted: readonly string[]): string[] {
  const random = xoroshiro128plus(1);
  const ranks = new Uint32Array(sorted.length);
  for (let rank = 0; rank < ranks.length; rank++) {
    const place = uniformInt(random, 0, rank);
    ranks[rank] = ranks[place] as number;
    ranks[place] = rank;
  }
  for (let start = FULLY_SHUFFLED; start < ranks.length; ) {
    const end = Math.ceil(start * (1 + BATCH_SHARE));
    ranks.subarray(start, end).sort();
    start = end;
  }
  return Array.from(ranks, (rank) => sorted[rank] as string);
}
