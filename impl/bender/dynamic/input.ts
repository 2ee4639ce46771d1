import type { Entry } from "../../../spec/contract.ts";
import { compareKeys, sizeBytes } from "../../../spec/keys.ts";
import type { BlockMeter } from "../block-meter.ts";
import { checkedKey, checkedValue, wholeNumber } from "../input.ts";
import type { Item } from "./nodes.ts";

export interface DynamicAtomicOptions {
  /** The paper's B, in bytes. */
  readonly blockSize: number;
  /** A whole number from 2, the default. A larger β gives more even children, longer representatives and more rebuilds. */
  readonly beta?: number;
  /** Counts the block transfers of every call. */
  readonly meter?: BlockMeter;
}

export function checkOptions(options: DynamicAtomicOptions): DynamicAtomicOptions & { beta: number } {
  const { blockSize, beta = 2, meter } = options;
  wholeNumber("blockSize", blockSize, 1);
  if (!Number.isSafeInteger(beta) || beta < 2) {
    throw new RangeError(`beta must be a whole number, at least 2, as Lemma 5.8 needs β > 5/3; got ${beta}`);
  }
  if (meter && meter.blockSize !== blockSize) {
    throw new RangeError(
      `the meter counts blocks of ${meter.blockSize} bytes, but blockSize is ${blockSize}`,
    );
  }
  return { blockSize, beta, meter };
}

export function itemOf(key: string, value: string): Item {
  checkedKey(key);
  checkedValue(value);
  return { key, value, sizeBytes: sizeBytes(key) };
}

export function sortedItems(sorted: Iterable<Readonly<Entry<string>>>): Item[] {
  const items: Item[] = [];
  for (const [key, value] of sorted) {
    const item = itemOf(key, value);
    const previous = items.at(-1);
    if (previous && compareKeys(previous.key, key) >= 0) {
      const fault = previous.key === key ? "repeats" : "is below";
      throw new RangeError(
        `keys must ascend, but the key at index ${items.length} ${fault} the one before it`,
      );
    }
    items.push(item);
  }
  return items;
}
