import type { Config, Key, Limits, Node } from "../contract.ts";
import { sizeBytes } from "../keys.ts";
import { configNumber } from "../rule.ts";
import type { NodeView } from "../tree-view.ts";

// The paper says only that a node holds keys and pointers. Here n keys come with n + 1 pointers, and
// values take no room.

export const reads = { blockSize: { min: 2 }, pointerSize: { min: 0 } };

export interface Block {
  readonly blockSize: number;
  readonly pointerSize: number;
  /** The longest key of which two fit in a block. A longer one is cut down to this. */
  readonly longestWholeKey: number;
}

export function blockOf(config: Config): Block {
  const blockSize = configNumber(config, "blockSize");
  const pointerSize = configNumber(config, "pointerSize");
  return { blockSize, pointerSize, longestWholeKey: Math.floor((blockSize - 3 * pointerSize) / 2) };
}

/** A snapshot marks the keys that it has cut short in `overflowed`. */
export function isOverflowed(view: NodeView, index: number): boolean {
  return (view.node as Node & { overflowed?: boolean[] }).overflowed?.[index] === true;
}

/** The bytes that a key takes in its node, once cut as it must be. */
export function storedBytes(key: Key, block: Block): number {
  return Math.min(sizeBytes(key), block.longestWholeKey);
}

export function nodeBytes(keyBytes: readonly number[], { pointerSize }: Block): number {
  return keyBytes.reduce((total, bytes) => total + bytes + pointerSize, pointerSize);
}

export function fits(keyBytes: readonly number[], block: Block): boolean {
  return nodeBytes(keyBytes, block) <= block.blockSize;
}

/** Keys may have any length, if a cut key has room for its one-byte mark and its tail's address. */
export function keyLimits(config: Config): Limits {
  const { blockSize, pointerSize, longestWholeKey } = blockOf(config);
  if (longestWholeKey < 1 + pointerSize) return { maxKeyBytes: longestWholeKey };
  return { landmarkKeyBytes: [longestWholeKey, blockSize] };
}
