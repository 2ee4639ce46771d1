import fc from "fast-check";
import type { Entry, Key } from "../../spec/contract.ts";
import { sizeBytes } from "../../spec/keys.ts";
import { LETTERS } from "../keys/alphabet.ts";
import { keyTypeWithin } from "../keys/key-types.ts";
import { runningValue } from "../keys/values.ts";
import type { Arbitraries } from "../operations/argument-kinds.ts";
import { Random } from "../random.ts";
import type { Description } from "../subject/description.ts";
import { roomForValue, type Sizes } from "../subject/sizes.ts";

/** Most keys come from a pool of this size, so that later commands meet the keys of earlier ones. */
const COMMON_KEYS = 64;
/** Where the subject states no maximum, sizes go this far past the largest that it names. */
const UNSTATED_BYTES = 12;

export interface EntryArbitraries extends Arbitraries {
  /** An entry also fits the limit on key and value together, which `key` and `value` drawn apart may not. */
  readonly entry: fc.Arbitrary<Entry>;
}

export function arbitrariesFor({ keys }: Description, sizes: Sizes): EntryArbitraries {
  const keyType = keyTypeWithin(keys, sizes);
  const { minKeyBytes, minValueBytes } = sizes;
  const orUnstated = (most: number, ...known: number[]): number =>
    most < Infinity ? most : Math.max(...known) + UNSTATED_BYTES;
  const maxKeyBytes = orUnstated(sizes.maxKeyBytes, minKeyBytes, ...sizes.landmarkKeyBytes);
  const maxValueBytes = orUnstated(
    sizes.maxValueBytes,
    minValueBytes,
    ...sizes.landmarkValueBytes,
    ...sizes.landmarkEntryBytes,
  );

  // The empty key is the only one of its size.
  const least = Math.min(maxKeyBytes, Math.max(1, minKeyBytes));
  const random = new Random(1);
  const anySize = (): number => random.pick([least, maxKeyBytes, random.between(least, maxKeyBytes)]);
  const common = keyType.ofSizes(Array.from({ length: COMMON_KEYS }, anySize));
  const any = keyType.arbitrary(fc, minKeyBytes, maxKeyBytes);
  const pooled = common && fc.nat(COMMON_KEYS - 1).map((rank) => common[rank] as Key);
  const key = pooled ? fc.oneof({ withCrossShrink: true }, { arbitrary: pooled, weight: 7 }, any) : any;
  const value = fc
    .tuple(fc.integer({ min: minValueBytes, max: maxValueBytes }), fc.nat(LETTERS.length - 1))
    .map(([bytes, letter]) => runningValue(letter, bytes));
  const entry = fc.tuple(key, value).map(([k, v]): Entry => [k, cutToFit(sizes, k, v)]);
  return { fc, key, value, entry };
}

export function cutToFit(sizes: Sizes, key: Key | undefined, value: string): string {
  return value.slice(0, roomForValue(sizes, key === undefined ? sizes.minKeyBytes : sizeBytes(key)));
}
