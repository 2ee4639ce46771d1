import type { BoundedEntryConfig } from "../size-limits.ts";

// A block is a header, the entries in order, and zeros. Numbers are unsigned and big-endian.
//
//   header       flags:1  unused:1  degree:2  parent:4  left:4  right:4
//   leaf entry   key length:2  payload length:2  key  value
//   inner entry  key length:2  payload length:2  key  child:4  subtree count:4
//
// An address is a block's index. Blocks are numbered level by level from the root, left to right.

/** The paper's size_meta. */
export const HEADER_BYTES = 16;
/** The config's `entryOverhead`. */
export const LENGTH_FIELDS_BYTES = 4;
/** The config's `addressSize`. */
export const CHILD_FIELDS_BYTES = 8;

export const HEADER_OFFSET = { flags: 0, degree: 2, parent: 4, left: 8, right: 12 } as const;
export const FLAG = { leaf: 1, relaxed: 2 } as const;
/** The paper's ⊥. */
export const NO_ADDRESS = 0xffff_ffff;

/** Room for four inner entries with one-byte keys. */
const MIN_BLOCK_BYTES = HEADER_BYTES + 4 * (LENGTH_FIELDS_BYTES + 1 + CHILD_FIELDS_BYTES);
/** Every length and degree then fits its two bytes. */
const MAX_BLOCK_BYTES = 2 ** 18;

export function configForBlockSize(blockBytes: number, relaxed = false): BoundedEntryConfig {
  if (!Number.isInteger(blockBytes) || blockBytes < MIN_BLOCK_BYTES || blockBytes > MAX_BLOCK_BYTES) {
    throw new RangeError(
      `a block must have ${MIN_BLOCK_BYTES} to ${MAX_BLOCK_BYTES} bytes, not ${blockBytes}`,
    );
  }
  const capacity = blockBytes - HEADER_BYTES;
  return { capacity, addressSize: CHILD_FIELDS_BYTES, entryOverhead: LENGTH_FIELDS_BYTES, relaxed };
}
