import { sizeBytes } from "../../spec/keys.ts";
import { largestKey, type NodeEntry, type TreeNode, totalBytes } from "./node.ts";

export interface BoundedEntryConfig {
  /** The paper's B_eff: the bytes of a block that are left for entries. */
  readonly capacity: number;
  /** What an inner entry holds beside its key: the child's address and its subtree count. */
  readonly addressSize: number;
  /** What every entry costs beyond that, such as its length fields. Default 0. */
  readonly entryOverhead?: number;
  /** Section 4: a node needs two entries, in place of 3/8 of the capacity. Default false. */
  readonly relaxed?: boolean;
}

/** Section 1, "Size Limits": what entries cost, and which nodes are valid. */
export class SizeLimits implements BoundedEntryConfig {
  readonly capacity: number;
  readonly addressSize: number;
  readonly entryOverhead: number;
  readonly relaxed: boolean;
  /** Requirement 1. */
  readonly maxEntryBytes: number;
  /** Requirement 2. */
  readonly minNodeBytes: number;

  constructor(config: BoundedEntryConfig) {
    if (typeof config !== "object" || config === null) {
      throw new TypeError("the config must be an object with a capacity and an addressSize");
    }
    this.capacity = wholeNumber("capacity", config.capacity, 1);
    this.addressSize = wholeNumber("addressSize", config.addressSize, 1);
    this.entryOverhead = wholeNumber("entryOverhead", config.entryOverhead ?? 0, 0);
    this.relaxed = config.relaxed ?? false;
    if (typeof this.relaxed !== "boolean") throw new TypeError("relaxed must be true or false");
    this.maxEntryBytes = Math.floor(this.capacity / 4);
    this.minNodeBytes = Math.floor((this.capacity * 3) / 8);

    // This also makes the capacity 8 or more, so that a valid node has two entries (Remark 2).
    const smallestBytes = 1 + this.addressSize + this.entryOverhead;
    if (smallestBytes > this.maxEntryBytes) {
      throw new RangeError(
        `capacity ${this.capacity} is too small: an inner entry with a one-byte key takes ${smallestBytes} ` +
          `bytes and may fill only a quarter of a node, so the capacity must be at least ${4 * smallestBytes}`,
      );
    }
  }

  /** Throws unless the key fits beside its value, and beside an address as a separator (Remark 1). */
  leafEntry(key: string, value: string): NodeEntry {
    const keyBytes = sizeBytes(key);
    const valueBytes = sizeBytes(value);
    this.requireRoom(keyBytes, valueBytes, "its value");
    this.requireRoom(keyBytes, this.addressSize, "an address");
    return { key, value, child: undefined, sizeBytes: keyBytes + valueBytes + this.entryOverhead };
  }

  /** The entry that stands for a node in its parent. */
  innerEntry(child: TreeNode): NodeEntry {
    const key = largestKey(child);
    const bytes = sizeBytes(key) + this.addressSize + this.entryOverhead;
    return { key, value: undefined, child, sizeBytes: bytes };
  }

  /** Definition 3. */
  isValid(node: TreeNode): boolean {
    return node.parent ? this.allows(node.entries) : totalBytes(node.entries) <= this.capacity;
  }

  /** Whether a node other than the root may hold just these entries. */
  allows(entries: readonly NodeEntry[]): boolean {
    const bytes = totalBytes(entries);
    return bytes <= this.capacity && (this.relaxed ? entries.length >= 2 : bytes >= this.minNodeBytes);
  }

  private requireRoom(keyBytes: number, payloadBytes: number, payload: string): void {
    const bytes = keyBytes + payloadBytes + this.entryOverhead;
    if (bytes <= this.maxEntryBytes) return;
    throw new RangeError(
      `the entry is too large: the key (${keyBytes}), ${payload} (${payloadBytes}) and the overhead ` +
        `(${this.entryOverhead}) take ${bytes} bytes; a quarter of capacity ${this.capacity} is ${this.maxEntryBytes}`,
    );
  }
}

function wholeNumber(field: string, value: unknown, least: number): number {
  if (typeof value !== "number") throw new TypeError(`${field} must be a number, not ${typeof value}`);
  if (Number.isSafeInteger(value) && value >= least) return value;
  throw new RangeError(`${field} must be a whole number of bytes, at least ${least}, not ${value}`);
}
