import { sumOf } from "../properties/numbers.ts";

export const sum = (numbers: readonly number[]): number => sumOf(numbers, Number);

/** Both ends included. */
export const wholeNumbers = (first: number, last: number): number[] =>
  Array.from({ length: last - first + 1 }, (_, i) => first + i);

export const rounded = (figure: number, decimals = 2): number => Number(figure.toFixed(decimals));

/** Every way to write `total` as `count` whole numbers from 1, in dictionary order. */
export function* compositions(total: number, count: number): Generator<number[]> {
  if (count === 1) yield [total];
  for (let first = 1; count > 1 && first <= total - count + 1; first++) {
    for (const rest of compositions(total - first, count - 1)) yield [first, ...rest];
  }
}
