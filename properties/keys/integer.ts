import { sizeBytes } from "../../spec/keys.ts";
import { show } from "../../spec/messages.ts";
import { below } from "../numbers.ts";
import { UsageError } from "../usage-error.ts";
import type { KeyType } from "./key-type.ts";
import { skippedKeys } from "./key-type.ts";

/** The difference of any two fits a 32-bit integer. */
const LARGEST = 1e9;
/** Far from any count or offset, so that a number in a tree can be told to be a key. */
const FAR_FROM_ZERO = 1_000_000;

export const integerKeys: KeyType = {
  fixedBytes: sizeBytes(0),
  is: Number.isSafeInteger,
  parse(text) {
    if (/^\s*[-+]?\d+\s*$/.test(text) && Number.isSafeInteger(Number(text))) return Number(text) || 0;
    throw new UsageError(`the subject takes integer keys, and ${show(text)} is not one`);
  },
  source({ span }, random) {
    const width = Math.min(Math.ceil(span), LARGEST);
    const low = -Math.floor(width * random.pick([0, 0.25, 0.5])) || 0;
    return {
      any: () => random.between(low, low + width),
      beside: (key, direction) => (key as number) + direction * random.between(1, 2),
    };
  },
  arbitrary: (fc) => fc.integer({ min: -LARGEST, max: LARGEST }),
  ofSizes: (sizes) => sizes.map((_, rank) => rank + 1),
  resized: (key) => key,
  // For a fault that needs 0 or a negative key, and so does not survive renumbering from 1.
  *simpler(keys: readonly number[]) {
    if (keys.every((key, rank) => key === rank + 1)) return;
    for (let zero = 0; zero <= keys.length; zero++) yield keys.map((_, rank) => rank - zero);
    for (const [rank, key] of keys.entries())
      for (const nearer of below(Math.abs(key), 0)) yield keys.with(rank, Math.sign(key) * nearer || 0);
  },
  magnitude: Math.abs,
  slots: () => ({
    capacity: 4096,
    plain: (slot) => FAR_FROM_ZERO + 10 * slot,
    scattered(slotCount, random) {
      const skipped = skippedKeys(slotCount, LARGEST, random);
      return (slot) => {
        const place = slot + (skipped[slot] as number) - LARGEST / 2;
        return place + (place < 0 ? -FAR_FROM_ZERO : FAR_FROM_ZERO);
      };
    },
    special(slotCount, random) {
      const zeroSlot = random.between(0, slotCount);
      return (slot) => slot - zeroSlot;
    },
  }),
};
