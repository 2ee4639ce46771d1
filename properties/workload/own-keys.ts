import type { Key } from "../../spec/contract.ts";
import { compareKeys, sizeBytes } from "../../spec/keys.ts";
import { show } from "../../spec/messages.ts";
import type { Description } from "../subject/description.ts";
import { fits } from "../subject/sizes.ts";
import { UsageError } from "../usage-error.ts";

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
export function poolsOf({ keys: kind, configs }: Description, given: readonly Key[]): Key[][] {
  const keys = [...new Set(given.map(kind === "integer" ? integerOf : String))].sort(
    compareKeys as (a: Key, b: Key) => number,
  );
  return configs.map(({ sizes }) => keys.filter((key) => fits(sizes, sizeBytes(key), sizes.minValueBytes)));
}

function integerOf(key: Key): Key {
  if (/^\s*[-+]?\d+\s*$/.test(String(key)) && Number.isSafeInteger(Number(key))) return Number(key) || 0;
  throw new UsageError(`the subject takes integer keys, and ${show(key)} is not one`);
}
