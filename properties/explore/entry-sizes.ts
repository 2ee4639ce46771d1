import { keyTypes } from "../keys/key-types.ts";
import type { Description } from "../subject/description.ts";
import { fits, roomForValue, type Sizes } from "../subject/sizes.ts";
import { UsageError } from "../usage-error.ts";
import { type EntrySize, inOrder } from "./bounds.ts";

/** A search asks thousands of queries in each state, and longer keys would take all of its time. */
const LONGEST_KEY_BYTES = 1024;

/** There is only one empty key, and a search needs a new key for every gap. */
function shortestKeyBytes(sizes: Sizes): number {
  return sizes.minKeyBytes === 0 && fits(sizes, 1, sizes.minValueBytes) ? 1 : sizes.minKeyBytes;
}

/** The smallest entry that a search can use and, if the limits have one, the largest. */
export function extremeSizes(sizes: Sizes): EntrySize[] {
  const shortest = shortestKeyBytes(sizes);
  const longest = Math.max(shortest, Math.min(sizes.maxKeyBytes, LONGEST_KEY_BYTES));
  const keyBytes = sizes.maxKeyBytes === Infinity ? shortest : longest;
  const room = roomForValue(sizes, keyBytes);
  return inOrder([
    [shortest, sizes.minValueBytes],
    [keyBytes, room === Infinity ? sizes.minValueBytes : room],
  ]);
}

/** Room for a shared prefix that is longer than two machine words. */
const LONG_KEY_BYTES = 20;

/** What a search uses unless told otherwise. Where a value may have any size it gets a byte, so that a wrong one shows. */
export function defaultSizes(sizes: Sizes): EntrySize[] {
  const longKey = Math.max(sizes.minKeyBytes + 2, sizes.landmarkKeyBytes[0] ?? LONG_KEY_BYTES);
  const pairs: EntrySize[] = [
    ...extremeSizes(sizes),
    ...(sizes.maxKeyBytes === Infinity ? [[longKey, sizes.minValueBytes] as const] : []),
  ];
  return inOrder(
    pairs.map(([key, value]) => [key, sizes.maxValueBytes === Infinity ? Math.max(1, value) : value]),
  );
}

export interface SizeChoice {
  /** Pairs of a key's size and a value's, in bytes. */
  readonly entrySizes?: readonly EntrySize[];
  /** Or every pair of these. */
  readonly keySizes?: readonly number[];
  readonly valueSizes?: readonly number[];
}

export function chosenSizes(
  { keys }: Description,
  sizes: Sizes,
  { entrySizes, keySizes, valueSizes }: SizeChoice,
): EntrySize[] {
  if (entrySizes && (keySizes || valueSizes))
    throw new UsageError("give either entry sizes, or key sizes and value sizes");
  if (!entrySizes && !keySizes && !valueSizes) return defaultSizes(sizes);
  const plainValue = (key: number): number =>
    Math.max(sizes.minValueBytes, Math.min(1, roomForValue(sizes, key)));
  const asked =
    entrySizes ??
    (keySizes ?? [shortestKeyBytes(sizes)]).flatMap((key) =>
      (valueSizes ?? [plainValue(key)]).map((value): EntrySize => [key, value]),
    );
  const pairs = inOrder(asked.map(([key, value]) => [keyTypes[keys].fixedBytes ?? key, value]));
  for (const [key, value] of pairs) {
    if (fits(sizes, key, value)) continue;
    const limits = [
      `keys of ${span(sizes.minKeyBytes, sizes.maxKeyBytes)}`,
      `values of ${span(sizes.minValueBytes, sizes.maxValueBytes)}`,
      ...(sizes.maxEntryBytes < Infinity ? [`at most ${sizes.maxEntryBytes} together`] : []),
    ];
    throw new UsageError(
      `the entry size ${key}:${value} is outside the config's limits, in bytes: ${limits.join(", ")}`,
    );
  }
  return pairs;
}

function span(least: number, most: number): string {
  return most === Infinity ? `${least} or more` : `${least} to ${most}`;
}
