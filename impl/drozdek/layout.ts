export interface BlockSizes {
  /** The bytes of one node. */
  readonly blockSize: number;
  /** A node of n keys holds n + 1 pointers. */
  readonly pointerSize: number;
}

/** How a block's bytes are spent. */
export interface Layout {
  readonly pointerSize: number;
  /** The room for entries: the block less its first pointer. */
  readonly capacity: number;
  /** A longer key overflows. Any two entries fit in a node, or some nodes would have no good split. */
  readonly inlineKeyBytes: number;
  /** How much of an overflowing key stays in its node. Negative if a block is too small for such keys. */
  readonly prefixBytes: number;
}

const TRUNCATION_MARK_BYTES = 1;

export function layoutOf({ blockSize, pointerSize }: BlockSizes): Layout {
  requireWholeNumber("pointerSize", pointerSize, 0);
  requireWholeNumber("blockSize", blockSize, 3 * pointerSize + 2, "two one-byte keys and three pointers");
  const capacity = blockSize - pointerSize;
  const inlineKeyBytes = Math.floor(capacity / 2) - pointerSize;
  const prefixBytes = inlineKeyBytes - TRUNCATION_MARK_BYTES - pointerSize;
  return { pointerSize, capacity, inlineKeyBytes, prefixBytes };
}

export function requireWholeNumber(name: string, value: number, least: number, roomFor?: string): void {
  if (Number.isSafeInteger(value) && value >= least) return;
  const reason = roomFor ? ` (room for ${roomFor})` : "";
  const given = typeof value === "number" ? value : typeof value;
  throw new RangeError(`${name} must be a whole number of at least ${least}${reason}; got ${given}`);
}

export function requireStringKey(key: string): void {
  if (typeof key !== "string") throw new TypeError(`a key must be a string; got ${typeof key}`);
}
