import { type Chunk, newLeaf, type TreeNode } from "./nodes.ts";

/** The same nodes in the same chunks, sharing only the items. */
export function copyTree(root: TreeNode): TreeNode {
  let chunk: Chunk | undefined;

  function copy(node: TreeNode): TreeNode {
    if (node.kind === "inner") {
      const { representatives, deleted, children } = node;
      return {
        ...node,
        representatives: representatives.slice(),
        deleted: deleted.slice(),
        children: children.map(copy),
      };
    }
    if (!chunk || node === node.chunk.leaves[0]) {
      chunk = { leaves: [], totalBytes: node.chunk.totalBytes, previous: chunk, next: undefined };
      if (chunk.previous) chunk.previous.next = chunk;
    }
    const leaf = newLeaf(node.items.slice(), node.totalBytes);
    leaf.chunk = chunk;
    leaf.offset = node.offset;
    chunk.leaves.push(leaf);
    return leaf;
  }

  return copy(root);
}
