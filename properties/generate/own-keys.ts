import type { Key } from "../../spec/contract.ts";
import { compareKeys, sizeBytes } from "../../spec/keys.ts";
import type { KeySource } from "../keys/key-type.ts";
import { keyTypes } from "../keys/key-types.ts";
import type { Random } from "../random.ts";
import type { Description } from "../subject/description.ts";
import { fits, isInRange } from "../subject/sizes.ts";

/** Each worker gets a copy, and no run uses more. */
const MOST_KEYS = 100_000;

/** All the keys, or an even sample of them with the longest. */
export function sampled(keys: readonly Key[]): readonly Key[] {
  if (keys.length <= MOST_KEYS) return keys;
  const longest = keys.reduce((a, b) => (sizeBytes(b) > sizeBytes(a) ? b : a));
  const stride = keys.length / (MOST_KEYS - 1);
  return [longest, ...Array.from({ length: MOST_KEYS - 1 }, (_, i) => keys[Math.floor(i * stride)] as Key)];
}

/** For each config, those of a user's keys that fit its limits: distinct, ascending. */
export type KeysByConfig = readonly (readonly Key[])[];

export function keysByConfigOf({ keys: type, configs }: Description, given: readonly Key[]): KeysByConfig {
  const keys = [...new Set(given.map((key) => keyTypes[type].parse(String(key))))].sort(compareKeys);
  return configs.map(({ sizes }) =>
    keys.filter((key) => isInRange(sizes, key) && fits(sizes, sizeBytes(key), sizes.minValueBytes)),
  );
}

/** A user's own keys, ascending. A run keeps to one stretch of them or roams over all. */
export function ownKeys(usableKeys: readonly Key[], span: number, random: Random): KeySource {
  const width = Math.min(Math.ceil(span), usableKeys.length);
  const low = random.between(0, usableKeys.length - width);
  return {
    any: () => usableKeys[low + random.between(0, width - 1)] as Key,
    beside: (key, direction) => usableKeys[rankAmong(usableKeys, key) + direction * random.between(1, 2)],
  };
}

export function rankAmong(sorted: readonly Key[], key: Key): number {
  let low = 0;
  let high = sorted.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (compareKeys(sorted[middle] as Key, key) < 0) low = middle + 1;
    else high = middle;
  }
  return low;
}
