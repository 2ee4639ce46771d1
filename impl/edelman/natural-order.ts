import { keyAt } from "./node.ts";
import type { TreeState } from "./state.ts";

/** Whether the tree can place this key among its own. Without a comparator, `<` must be able to. */
export function isOrderable<K, V>(tree: TreeState<K, V>, key: K): boolean {
  if (tree.compare) return true;
  const stored = tree.root && tree.size > 0 ? keyAt(tree.root, 0) : key;
  if (typeof key === "number") return typeof stored === "number" && !Number.isNaN(key);
  if (typeof key === "string") return typeof stored === "string";
  return typeof key === "bigint" && typeof stored === "bigint";
}

/** The key as the tree stores it. As in a `Map`, -0 becomes 0. */
export function orderable<K, V>(tree: TreeState<K, V>, key: K): K {
  if (!isOrderable(tree, key)) throw new TypeError(whyNotOrderable(key, tree.root && keyAt(tree.root, 0)));
  return key === 0 && !tree.compare ? (0 as K) : key;
}

function whyNotOrderable(key: unknown, stored: unknown): string {
  if (Number.isNaN(key)) return "NaN cannot be a key, as it has no place in the order";
  const type = key === null ? "null" : typeof key;
  return ["number", "string", "bigint"].includes(type)
    ? `a ${type} key cannot be ordered among ${typeof stored} keys without the \`compare\` option`
    : `a key of type ${type} needs the \`compare\` option`;
}
