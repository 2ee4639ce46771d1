import { compareKeys, sizeBytes } from "../../spec/keys.ts";
import type { Layout } from "./layout.ts";
import type { Slot, StoredKey } from "./node.ts";

/** Section 4's overflow file. A long key leaves a prefix in its node, and its tail here. */
export class OverflowStore {
  /** How often a tail was fetched. */
  reads = 0;
  private readonly layout: Layout;
  private tails = new Map<number, string>();
  private nextAddress = 0;

  constructor(layout: Layout) {
    this.layout = layout;
  }

  get size(): number {
    return this.tails.size;
  }

  /** Makes the slot for an entry, and keeps the key's tail until `release`. */
  admit<V>(key: string, value: V): Slot<V> {
    const { inlineKeyBytes, prefixBytes, pointerSize } = this.layout;
    const keyBytes = sizeBytes(key);
    if (keyBytes <= inlineKeyBytes) {
      return { text: key, tailAddress: undefined, value, sizeBytes: keyBytes + pointerSize };
    }
    if (prefixBytes < 0) {
      throw new RangeError(
        `a key of ${keyBytes} bytes is over the ${inlineKeyBytes} that a node holds whole, and the block ` +
          `is too small for an overflow address: that needs a blockSize of ${5 * pointerSize + 2}`,
      );
    }
    const text = prefixWithin(key, prefixBytes);
    const tailAddress = this.nextAddress++;
    this.tails.set(tailAddress, key.slice(text.length));
    return { text, tailAddress, value, sizeBytes: inlineKeyBytes + pointerSize };
  }

  release({ tailAddress }: StoredKey): void {
    if (tailAddress !== undefined) this.tails.delete(tailAddress);
  }

  wholeKey({ text, tailAddress }: StoredKey): string {
    return tailAddress === undefined ? text : text + this.tails.get(tailAddress);
  }

  /** The prefix decides when it can. Mark and address say nothing of order, so a tie fetches the tail. */
  compare(key: string, stored: StoredKey): number {
    if (stored.tailAddress === undefined || !key.startsWith(stored.text))
      return compareKeys(key, stored.text);
    this.reads++;
    return compareKeys(key.slice(stored.text.length), this.tails.get(stored.tailAddress) as string);
  }

  clone(): OverflowStore {
    const twin = new OverflowStore(this.layout);
    twin.tails = new Map(this.tails);
    twin.nextAddress = this.nextAddress;
    return twin;
  }
}

/** The longest prefix of whole characters within the given bytes. */
function prefixWithin(key: string, maxBytes: number): string {
  const { read } = new TextEncoder().encodeInto(key, new Uint8Array(maxBytes));
  return key.slice(0, read);
}
