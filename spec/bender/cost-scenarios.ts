import type { Scenario } from "../rule.ts";

// The tight bound applies from 64 keys a block and 64 blocks. Each workload is scaled to clear both.

/** There are too few printable keys of one or two bytes to fill a large tree. */
const SHORTEST_IN_BULK = 3;
const MOST_BYTES = 24_000_000;

/** `count` keys of `shortBytes`, but for the last of every `period`, which has `longBytes`. */
export function periodicSizes(
  count: number,
  period: number,
  shortBytes: number,
  longBytes: number,
): number[] {
  return Array.from({ length: count }, (_, rank) => (rank % period === period - 1 ? longBytes : shortBytes));
}

/**
 * Theorem 2.5's keys. No two of the long ones share a block, so they need a deep, nearly binary subtree.
 * A tree with all its leaves at one depth makes every short key pay for it, wherever it splits.
 */
function longKeysFirst(blockSize: number, maxKeyBytes: number): Scenario {
  const count = 16_384;
  const longBytes = Math.min(Math.floor(blockSize / 2) + 1, maxKeyBytes);
  const spareBytes = count * (blockSize / 64 - SHORTEST_IN_BULK);
  const longCount = Math.floor(spareBytes / (longBytes - SHORTEST_IN_BULK));
  return {
    name: "a run of keys over half a block long, then short keys",
    keyBytes: Array.from({ length: count }, (_, rank) => (rank < longCount ? longBytes : SHORTEST_IN_BULK)),
  };
}

/** Few deletions take nearly all the bytes, and leave a shape that suited a far larger mean. */
function longKeysDeleted(blockSize: number, maxKeyBytes: number): Scenario {
  const shortBytes = Math.max(SHORTEST_IN_BULK, Math.floor(blockSize / 80));
  const count = 16 * Math.ceil((65 * blockSize) / (15 * shortBytes));
  const keyBytes = periodicSizes(count, 16, shortBytes, Math.min(8 * blockSize, maxKeyBytes));
  const longRanks = Array.from({ length: count / 16 }, (_, i) => 16 * i + 15);
  return { name: "every 16th key is 8 blocks long, and then deleted", keyBytes, deletions: [longRanks] };
}

function equalKeys(blockSize: number): Scenario {
  const bytes = Math.max(SHORTEST_IN_BULK, Math.floor(blockSize / 64));
  return { name: "keys of one size", keyBytes: new Array(Math.ceil((65 * blockSize) / bytes)).fill(bytes) };
}

export const isPractical = ({ keyBytes }: Scenario): boolean =>
  keyBytes.reduce((sum, bytes) => sum + bytes, 0) <= MOST_BYTES;

/**
 * None for a block too small to hold 64 keys; some are left out for a block so large that they would be slow.
 * The long keys are cut to what the subject takes.
 */
export function costScenarios(blockSize: number, maxKeyBytes = Infinity): Scenario[] {
  if (blockSize < 64 * SHORTEST_IN_BULK) return [];
  const hasLongKeys = 64 * maxKeyBytes > blockSize && maxKeyBytes > SHORTEST_IN_BULK;
  const mixed = hasLongKeys
    ? [longKeysFirst(blockSize, maxKeyBytes), longKeysDeleted(blockSize, maxKeyBytes)]
    : [];
  return [...mixed, equalKeys(blockSize)].filter(isPractical);
}
