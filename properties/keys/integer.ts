import { sizeBytes } from "../../spec/keys.ts";
import { show } from "../../spec/messages.ts";
import { below, clamp } from "../numbers.ts";
import type { Random } from "../random.ts";
import { UsageError } from "../usage-error.ts";
import { type KeyRange, type KeySource, type KeyType, type Slots, skippedKeys } from "./key-type.ts";

const SAFE_INTEGERS: KeyRange = { minKey: Number.MIN_SAFE_INTEGER, maxKey: Number.MAX_SAFE_INTEGER };

/** Where integer types end, and the present as a timestamp in seconds, milliseconds and microseconds. */
const LANDMARKS = [2 ** 8, 2 ** 16, 2 ** 24, -(2 ** 31), 2 ** 31, -(2 ** 32), 2 ** 32, 1.7e9, 1.7e12, 1.7e15];
/** The difference of any two keys within this of zero fits a 32-bit integer. */
const SMALL_KEY_LIMIT = 1e9;
/** The explorer's keys start here, so that none is mistaken for a count or an offset in the tree. */
const FAR_FROM_ZERO = 1_000_000;
const [MOST_SLOTS, SLOT_SPACING] = [4096, 10];

export const integerKeys = integersWithin(SAFE_INTEGERS);

function integersWithin(range: KeyRange): KeyType {
  const { minKey, maxKey } = range;
  return {
    fixedBytes: sizeBytes(0),
    within: integersWithin,
    is: Number.isSafeInteger,
    parse(text) {
      if (/^\s*[-+]?\d+\s*$/.test(text) && Number.isSafeInteger(Number(text))) return Number(text) || 0;
      throw new UsageError(`the subject takes integer keys, and ${show(text)} is not one`);
    },
    source: ({ span }, random) => source(range, Math.ceil(span), random),
    arbitrary(fc) {
      const around = (centre: number, reach: number) =>
        fc.integer({
          min: clamp(centre - reach, minKey, maxKey),
          max: clamp(centre + reach, minKey, maxKey),
        });
      return fc.oneof(
        { withCrossShrink: true },
        around(0, SMALL_KEY_LIMIT),
        fc.constantFrom(...landmarksIn(range)).chain((centre) => around(centre, 2)),
        fc.integer({ min: minKey, max: maxKey }),
      );
    },
    ofSizes({ length }) {
      const first = Math.max(minKey, Math.min(1, maxKey - length + 1));
      return length > maxKey - minKey + 1 ? undefined : Array.from({ length }, (_, rank) => first + rank);
    },
    resized: (key) => key,
    simpler,
    magnitude: Math.abs,
    slots: () => slots(range),
  };
}

function landmarksIn({ minKey, maxKey }: KeyRange): number[] {
  return [minKey, maxKey, ...LANDMARKS.filter((key) => key > minKey && key < maxKey)];
}

/** A run's keys lie in one window near zero, in windows around a few landmarks, or anywhere. */
function source(range: KeyRange, span: number, random: Random): KeySource {
  const { minKey, maxKey } = range;
  const someLandmarks = (count: number): number[] =>
    Array.from({ length: count }, () => random.pick(landmarksIn(range)));
  const [centres, widest] = random.weighted<[number[], number]>([
    [[[0], Math.min(span, SMALL_KEY_LIMIT)], 6],
    [[someLandmarks(1), span], 1],
    [[[0, ...someLandmarks(random.between(1, 3))], span / 2], 2],
    [[[0], Infinity], 1],
  ]);
  const width = Math.min(Math.ceil(widest), maxKey - minKey);
  const shareBelow = random.pick([0, 0.25, 0.5]);
  const lows = centres.map((centre) =>
    clamp(centre - Math.floor(width * shareBelow), minKey, maxKey - width),
  );
  return {
    // One draw has 32 bits, so a second one fills in the low bits of a wider window.
    any() {
      const lowBits = width > 2 ** 32 ? random.between(0, 2 ** 22) : 0;
      return Math.min(maxKey, random.pick(lows) + random.between(0, width) + lowBits) || 0;
    },
    beside(key, direction) {
      const near = (key as number) + direction * random.between(1, 2);
      return near >= minKey && near <= maxKey ? near : undefined;
    },
  };
}

/** For a fault that needs 0, a negative key or a large one, and so does not survive renumbering from 1. */
function* simpler(keys: readonly number[]): Generator<number[]> {
  if (keys.every((key, rank) => key === rank + 1)) return;
  for (let zero = 0; zero <= keys.length; zero++) yield keys.map((_, rank) => rank - zero);
  for (const [rank, key] of keys.entries())
    for (const nearer of below(Math.abs(key), 0)) yield keys.with(rank, Math.sign(key) * nearer || 0);
}

function slots({ minKey, maxKey }: KeyRange): Slots {
  const count = maxKey - minKey + 1;
  // In a narrow range, the half that is farther from zero.
  const capacity = Math.min(MOST_SLOTS, Math.ceil(count / 2));
  const spacing = clamp(Math.floor(count / 2 / capacity), 1, SLOT_SPACING);
  const wanted = maxKey >= -minKey - 1 ? FAR_FROM_ZERO : -FAR_FROM_ZERO;
  const first = clamp(wanted, minKey, maxKey - spacing * (capacity - 1));
  const reach = SMALL_KEY_LIMIT / 2 + FAR_FROM_ZERO + MOST_SLOTS;
  return {
    capacity,
    plain: (slot) => first + spacing * slot,
    scattered(slotCount, random) {
      if (minKey > -reach || maxKey < reach) {
        const spare = Math.min(SMALL_KEY_LIMIT, maxKey - first + 1 - slotCount);
        const skipped = skippedKeys(slotCount, Math.max(0, spare), random);
        return (slot) => first + slot + (skipped[slot] as number);
      }
      const skipped = skippedKeys(slotCount, SMALL_KEY_LIMIT, random);
      return (slot) => {
        const place = slot + (skipped[slot] as number) - SMALL_KEY_LIMIT / 2;
        return place + (place < 0 ? -FAR_FROM_ZERO : FAR_FROM_ZERO);
      };
    },
    summary: `integers from ${first} up, ${spacing} apart`,
  };
}
