import type { Entry } from "../../../spec/contract.ts";
import { drawer } from "../keys.ts";

const DIGITS = 4;
const RADIX = 36;

/** Keys sort as their positions do, for positions below 36^4 and sizes from 4. */
export const POSITIONS = RADIX ** DIGITS;

export function keyAt(position: number, sizeBytes: number): string {
  return position.toString(RADIX).padStart(DIGITS, "0").padEnd(sizeBytes, "-");
}

/** Keys of these sizes, spread evenly, so that there is room to insert between them. */
export function spreadEntries(sizes: readonly number[]): Entry<string>[] {
  const gap = Math.floor(POSITIONS / (sizes.length + 1));
  return sizes.map((bytes, rank) => [keyAt(rank * gap, bytes), ""]);
}

export const sizesOf = (count: number, sizeAt: (rank: number) => number): number[] =>
  Array.from({ length: count }, (_, rank) => sizeAt(rank));

/** Seeded, so the same on every run. */
export function randomPositions(count: number): number[] {
  const draw = drawer(1);
  return sizesOf(count, () => draw(0, POSITIONS - 1));
}
