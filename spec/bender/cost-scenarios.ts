import type { Scenario } from "../rule.ts";
import { withAdversary } from "./adversary.ts";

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

/** The adversary aims to put this many blocks of long keys into the root. */
const BLOCKS_AIMED_AT = 8;

/**
 * Section 1's keys, one in about 128 a block long. A tree that favours long pivots fails at once, and one
 * that ignores lengths fails when the adversary has moved. It is played on a tree as built, and again on
 * one that has since taken inserts, and so may have chosen its pivots anew.
 */
function longKeysScattered(blockSize: number, maxKeyBytes: number): Scenario[] {
  const shortBytes = Math.max(SHORTEST_IN_BULK, Math.floor(blockSize / 128));
  const longBytes = Math.min(blockSize, maxKeyBytes);
  const spareBytes = blockSize / 64 - shortBytes;
  if (spareBytes <= 0) return [];
  const period = Math.ceil((longBytes - shortBytes) / spareBytes);
  const longCount = Math.ceil((65 * blockSize) / (longBytes + (period - 1) * shortBytes));
  const keyBytes = periodicSizes(longCount * period, period, shortBytes, longBytes);
  const insertions = [...keyBytes.keys()].filter((rank) => keyBytes[rank] === longBytes || rank % 64 === 0);
  const pivots = Math.ceil((BLOCKS_AIMED_AT * blockSize) / longBytes);
  const move = { pivots, keysEach: Math.max(1, Math.floor(longCount / (2 * pivots))) };
  return [
    { name: "long keys scattered among short ones", keyBytes },
    { name: "long keys inserted among short ones", keyBytes, insertions },
  ].map((scenario) => withAdversary(scenario, [move, move]));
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

export const isSmallEnough = ({ keyBytes }: Scenario): boolean =>
  keyBytes.reduce((sum, bytes) => sum + bytes, 0) <= MOST_BYTES;

/**
 * None for a block too small to hold 64 keys; some are left out for a block so large that they would be slow.
 * The long keys are cut to what the subject takes.
 */
export function costScenarios(blockSize: number, maxKeyBytes = Infinity): Scenario[] {
  if (blockSize < 64 * SHORTEST_IN_BULK) return [];
  const hasLongKeys = 64 * maxKeyBytes > blockSize && maxKeyBytes > SHORTEST_IN_BULK;
  const mixed = hasLongKeys
    ? [longKeysFirst, longKeysScattered, longKeysDeleted].flatMap((make) => make(blockSize, maxKeyBytes))
    : [];
  return [...mixed, equalKeys(blockSize)].filter(isSmallEnough);
}

/**
 * For the proven bound, which is generous, but holds at any block size. A tree exceeds it if one of
 * these keys is in the root, or if one is in each child of the root.
 */
export function hugeKeyScenarios(blockSize: number, maxKeyBytes = Infinity): Scenario[] {
  const [hugeCount, period, hugeBytes] = [9, 256, 192 * blockSize];
  // In a smaller block the short keys raise K/B, and with it the bound, and make the tree slow to check.
  if (blockSize < 32 || hugeBytes > maxKeyBytes) return [];
  const keyBytes = periodicSizes(hugeCount * period, period, SHORTEST_IN_BULK, hugeBytes);
  const moves = [
    { pivots: 4, keysEach: 1, skipsRoot: true },
    ...[1, 1, hugeCount - 2].map((keysEach) => ({ pivots: 1, keysEach })),
  ];
  return [withAdversary({ name: "a few keys of 192 blocks", keyBytes }, moves)].filter(isSmallEnough);
}

/** Lengths that grow with depth, so that every reading of section 7 builds the same binary tree. */
function lengthsByDepth(count: number, rootBytes: number, leftShare: number): number[] {
  const lengths: number[] = [];
  const visit = (size: number, bytes: number): void => {
    if (size === 0) return;
    const left = Math.min(Math.ceil(size * leftShare), (size - 1) >> 1);
    visit(left, bytes + 1);
    lengths.push(bytes);
    visit(size - 1 - left, bytes + 1);
  };
  visit(count, rootBytes);
  return lengths;
}

/**
 * For a cache-oblivious layout. In a balanced tree, any depth-first order leaves its block at every other
 * step. With long keys, so does a layout that was made for one block size. Keys of one size give the plainest
 * failure, but leave the shape to the tree's choice among ties.
 */
export function layoutScenarios(): Scenario[] {
  return [
    { name: "keys of one size", keyBytes: new Array(4500).fill(15) },
    { name: "a balanced tree of short keys", keyBytes: lengthsByDepth(8191, SHORTEST_IN_BULK, 1 / 2) },
    { name: "a lopsided tree of long keys", keyBytes: lengthsByDepth(10_000, 480, 1 / 3) },
  ];
}
