export const MEBIBYTE = 2 ** 20;

export function sumOf<T>(items: readonly T[], figureOf: (item: T) => number): number {
  return items.reduce((total, item) => total + figureOf(item), 0);
}

/** Numbers from `least` up to just below `current`, closing in by halves. */
export function* below(current: number, least: number): Generator<number> {
  for (let gap = current - least; gap >= 1; gap = Math.floor(gap / 2)) yield current - gap;
}

/** `least` wins if the two bounds cross. */
export function clamp(value: number, least: number, most: number): number {
  return Math.max(least, Math.min(most, value));
}
