import type { Node } from "../../../spec/contract.ts";
import type { Disk } from "./disk.ts";
import type { Chunk, Item, TreeNode } from "./nodes.ts";

export interface DynamicAtomicNode extends Node<string> {
  children?: DynamicAtomicNode[];
  /** On a leaf: its chunk, numbered from the left, and its place in it. */
  region?: number;
  offset?: number;
  /** On a node with a key that is kept in blocks of its own. */
  indirect?: boolean[];
  /** On an inner node: its entries when it was built, the inserts and deletes since, and the bytes deleted. */
  builtCount?: number;
  updates?: number;
  deletedBytes?: number;
}

export function snapshotOf(root: TreeNode, disk: Disk): DynamicAtomicNode {
  const regions = new Map<Chunk, number>();

  function keysOf(items: readonly Item[]): DynamicAtomicNode {
    const keys = items.map((item) => item.key);
    const indirect = items.map((item) => disk.isIndirect(item));
    return indirect.includes(true) ? { keys, indirect } : { keys };
  }

  function describe(node: TreeNode): DynamicAtomicNode {
    if (node.kind === "leaf") {
      const region = regions.get(node.chunk) ?? regions.size;
      regions.set(node.chunk, region);
      const values = node.items.map((item) => item.value);
      return Object.assign(keysOf(node.items), { values, region, offset: node.offset });
    }
    const { count, builtCount, updates, deletedBytes } = node;
    const counters = { count, builtCount, updates, deletedBytes };
    const children = node.children.map(describe);
    const deleted = node.deleted.slice();
    return Object.assign(keysOf(node.representatives), { deleted, children }, counters);
  }

  return describe(root);
}
