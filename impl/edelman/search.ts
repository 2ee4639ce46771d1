import type { TreeNode } from "./node.ts";

/** Negative if `a` comes first, positive if `b` does, and zero if they are the same key. */
export type Comparator<K> = (a: K, b: K) => number;

/** Compares two keys; by `<` if there is no comparator. */
export function compareBy<K>(compare: Comparator<K> | undefined, a: K, b: K): number {
  if (!compare) return a < b ? -1 : Number(a > b);
  const sign = compare(a, b);
  if (typeof sign === "number" && !Number.isNaN(sign)) return sign;
  const returned = typeof sign === "number" ? "NaN" : `a value of type ${typeof sign}`;
  throw new TypeError(
    `the comparator returned ${returned}; it must return a negative, zero or positive number`,
  );
}

/**
 * The index of `key` in the node; or, if it is absent, the
 * complement (`~index`, so negative) of the index at which it belongs.
 */
export function search<K, V>(node: TreeNode<K, V>, key: K, compare?: Comparator<K>): number {
  const { count } = node;
  const keys = node as K[];
  if (compare) return searchBy(keys, count, key, compare);
  const index = typeof key === "number" ? rankOfNumber(keys, count, key) : rankOf(keys, count, key);
  return index < count && keys[index] === key ? index : ~index;
}

function searchBy<K>(keys: readonly K[], count: number, key: K, compare: Comparator<K>): number {
  let low = 0;
  let high = count;
  while (low < high) {
    const middle = (low + high) >> 1;
    const sign = compareBy(compare, keys[middle] as K, key);
    if (sign < 0) low = middle + 1;
    else if (sign > 0) high = middle;
    else return middle;
  }
  return ~low;
}

/** How many keys are smaller, at one `<` a step where a comparator would need two. */
function rankOf<K>(keys: readonly K[], count: number, key: K): number {
  let low = 0;
  let high = count;
  while (low < high) {
    const middle = (low + high) >> 1;
    if ((keys[middle] as K) < key) low = middle + 1;
    else high = middle;
  }
  return low;
}

const STRIDE = 8;

/**
 * Numbers compare so cheaply that counting beats halving, as it leaves the processor nothing to
 * mispredict: first count the strides that end below the key, then the smaller keys in the next.
 */
function rankOfNumber<K>(keys: readonly K[], count: number, key: K): number {
  let strides = 0;
  for (let i = STRIDE - 1; i < count; i += STRIDE) strides += +((keys[i] as K) < key);
  let rank = strides * STRIDE;
  const end = Math.min(count, rank + STRIDE - 1);
  for (let i = rank; i < end; i++) rank += +((keys[i] as K) < key);
  return rank;
}
