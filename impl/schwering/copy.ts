import type { Node } from "../../spec/contract.ts";
import { emptyNode, linkNeighbours, type TreeNode } from "./node.ts";

// Recursion is safe here: inner nodes have two children or more, so the height is logarithmic.

/** An independent copy. `lastOnLevel` holds the latest copy at each depth: the next one's left neighbour. */
export function cloneSubtree(node: TreeNode, lastOnLevel: TreeNode[] = [], depth = 0): TreeNode {
  const twin = emptyNode(node.id, node.isLeaf);
  twin.count = node.count;
  linkNeighbours(lastOnLevel[depth], twin);
  lastOnLevel[depth] = twin;
  twin.entries = node.isLeaf
    ? node.entries.slice()
    : node.entries.map(({ key, child, sizeBytes }) => {
        const childTwin = cloneSubtree(child as TreeNode, lastOnLevel, depth + 1);
        childTwin.parent = twin;
        return { key, value: undefined, child: childTwin, sizeBytes };
      });
  return twin;
}

/** Plain data. Links and counts are reported as stored, not worked out, so that the rules can judge them. */
export function snapshotOf(node: TreeNode): Node<string> {
  const { id, count, entries } = node;
  const parent = node.parent?.id ?? null;
  const prev = node.left?.id ?? null;
  const next = node.right?.id ?? null;
  const keys = entries.map((entry) => entry.key);
  if (node.isLeaf) {
    return { id, parent, prev, next, count, keys, values: entries.map((entry) => entry.value as string) };
  }
  const children = entries.map((entry) => snapshotOf(entry.child as TreeNode));
  return { id, parent, prev, next, count, keys, children };
}
