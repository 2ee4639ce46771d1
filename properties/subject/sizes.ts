import type { Config, Key, Limits, Subject } from "../../spec/contract.ts";
import { sizeBytes } from "../../spec/keys.ts";
import type { Rule } from "../../spec/rule.ts";
import { keyTypes } from "../keys/key-types.ts";
import { UsageError } from "../usage-error.ts";

/** The limits of a subject and its rules under one config. A maximum that nobody states is Infinity. */
export type Sizes = Required<Limits>;

export function sizesFor(subject: Subject, rules: readonly Rule[], config: Config, own: Limits): Sizes {
  const all = [own, ...rules.map((rule) => rule.limits?.(config) ?? {})];
  const stated = (field: keyof Limits): number[] => all.flatMap((limits) => limits[field] ?? []);
  const least = (field: "minKeyBytes" | "minValueBytes", fallback: number): number =>
    stated(field).length > 0 ? Math.max(...stated(field)) : fallback;

  const { keys = "string" } = subject;
  const { fixedBytes } = keyTypes[keys];
  const minKeyBytes = fixedBytes ?? least("minKeyBytes", 1);
  const minValueBytes = least("minValueBytes", 0);
  const maxEntryBytes = Math.min(...stated("maxEntryBytes"));
  const maxKeyBytes = Math.min(...stated("maxKeyBytes"), maxEntryBytes - minValueBytes);
  const maxValueBytes = Math.min(...stated("maxValueBytes"), maxEntryBytes - minKeyBytes);
  if (maxKeyBytes < minKeyBytes || maxValueBytes < minValueBytes) {
    const smallest = `${fixedBytes ? `each ${keys} key counts as` : "the smallest key has"} ${minKeyBytes}`;
    const room = `it leaves ${Math.max(0, maxKeyBytes)} bytes for a key, and ${smallest}`;
    throw new UsageError(`no entry fits config ${JSON.stringify(config)}: ${room}`);
  }
  const minKey = Math.max(Number.MIN_SAFE_INTEGER, ...stated("minKey"));
  const maxKey = Math.min(Number.MAX_SAFE_INTEGER, ...stated("maxKey"));
  if (keys !== "integer" && (own.minKey ?? own.maxKey) !== undefined)
    throw new UsageError(
      `\`limits.minKey\` and \`maxKey\` are for integer keys, and the subject has ${keys} keys`,
    );
  if (minKey > maxKey)
    throw new UsageError(
      `no key fits config ${JSON.stringify(config)}: \`minKey\` is ${minKey}, above \`maxKey\`, ${maxKey}`,
    );
  return {
    minKey,
    maxKey,
    minKeyBytes,
    maxKeyBytes: fixedBytes ?? maxKeyBytes,
    minValueBytes,
    maxValueBytes,
    maxEntryBytes,
    landmarkKeyBytes: stated("landmarkKeyBytes"),
    landmarkValueBytes: stated("landmarkValueBytes"),
    landmarkEntryBytes: stated("landmarkEntryBytes"),
    maxEntries: Math.min(...stated("maxEntries")),
  };
}

/** The largest value that fits beside a key of this size. */
export function roomForValue(sizes: Sizes, keyBytes: number): number {
  return Math.min(sizes.maxValueBytes, sizes.maxEntryBytes - keyBytes);
}

export function isOversize(sizes: Sizes, key: Key, value: string): boolean {
  const keyBytes = sizeBytes(key);
  return keyBytes > sizes.maxKeyBytes || sizeBytes(value) > roomForValue(sizes, keyBytes);
}

export function fits(sizes: Sizes, keyBytes: number, valueBytes: number): boolean {
  const keyFits = keyBytes >= sizes.minKeyBytes && keyBytes <= sizes.maxKeyBytes;
  return keyFits && valueBytes >= sizes.minValueBytes && valueBytes <= roomForValue(sizes, keyBytes);
}

export function isInRange({ minKey, maxKey }: Sizes, key: Key): boolean {
  return typeof key !== "number" || (key >= minKey && key <= maxKey);
}
