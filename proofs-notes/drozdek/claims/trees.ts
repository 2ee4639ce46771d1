import type { AtomicTree } from "../../../impl/drozdek/atomic-tree.ts";

export const bareBlock = (blockSize: number) => ({ blockSize, pointerSize: 0 });

/** Seven-byte keys, ascending. */
export const ascendingKeys = (count: number): string[] =>
  Array.from({ length: count }, (_, i) => String(i).padStart(7, "0"));

/** A block of the paper's smallest size, with the pointers that fit its Table 6.1. */
export const smallBlock = { blockSize: 100, pointerSize: 8 };

export function filled<T extends AtomicTree>(tree: T, keys: readonly string[]): T {
  for (const key of keys) tree.set(key, "");
  return tree;
}

/** The mean node accesses of one call, over these keys. */
export function meanAccesses(tree: AtomicTree, method: "get" | "delete", keys: readonly string[]): number {
  tree.nodeAccesses = 0;
  for (const key of keys) tree[method](key);
  return tree.nodeAccesses / keys.length;
}
