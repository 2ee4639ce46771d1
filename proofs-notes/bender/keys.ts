import { uniformInt } from "pure-rand/distribution/uniformInt";
import { xoroshiro128plus } from "pure-rand/generator/xoroshiro128plus";
import { numeral, PRINTABLE } from "../../properties/keys/alphabet.ts";
import { periodicSizes } from "../../spec/bender/cost-scenarios.ts";
import type { Entry } from "../../spec/contract.ts";

/** All but the space. */
const DIGITS = PRINTABLE.slice(1);

/** Ascending printable keys of the given lengths, with empty values. A key is its rank, padded. */
export function entriesOfLengths(lengths: readonly number[]): Entry<string>[] {
  let width = 1;
  while (DIGITS.length ** width < lengths.length) width++;
  return lengths.map((length, rank) => {
    if (length < width) throw new RangeError(`${lengths.length} keys need at least ${width} bytes each`);
    return [numeral(rank, width, DIGITS).padEnd(length, "."), ""];
  });
}

/** Seeded: `draw(low, high)` is uniform, with both ends included. */
export function drawer(seed: number): (low: number, high: number) => number {
  const generator = xoroshiro128plus(seed);
  return (low, high) => uniformInt(generator, low, high);
}

function drawn(count: number, length: (draw: ReturnType<typeof drawer>) => number): number[] {
  const draw = drawer(count);
  return Array.from({ length: count }, () => length(draw));
}

/** Key lengths for any count up to 94^4. Each has a mean under 16 bytes. */
export const workloads = {
  "all of 8 bytes": (count) => new Array(count).fill(8),
  "4 to 12 bytes": (count) => drawn(count, (draw) => draw(4, 12)),
  "1 in 128 of 999 bytes": (count) => periodicSizes(count, 128, 4, 999),
  "heavy tail": (count) => drawn(count, (draw) => 3 + Math.floor(4096 / draw(1, 4096))),
  "long keys together": (count) => Array.from({ length: count }, (_, rank) => (rank < count / 50 ? 300 : 4)),
} satisfies Record<string, (count: number) => number[]>;
