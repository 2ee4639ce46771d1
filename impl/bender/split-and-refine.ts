import { topOfBinaryTree } from "./fixed-topology.ts";
import type { KeyLengths } from "./key-lengths.ts";
import { layOut } from "./layout.ts";
import type { LaidOutNode } from "./packed-nodes.ts";

/** How the fixed-topology B-tree for one block size divides the keys among its nodes. */
export interface Partition {
  readonly blockSize: number;
  /** By rank: the preorder number of the node that holds the key. */
  readonly labels: Uint32Array;
  /** The transfers of one search for each key, in all, if each node starts a block. */
  readonly totalCost: number;
}

function partitionFor(lengths: KeyLengths, blockSize: number): Partition {
  const labels = new Uint32Array(lengths.count);
  let nextLabel = 0;
  let totalCost = 0;
  const visit = (node: LaidOutNode | null): void => {
    if (!node) return;
    const label = nextLabel++;
    totalCost += (node.end - node.start) * Math.max(1, Math.ceil(node.sizeBytes / blockSize));
    if (node.isLeaf) labels.fill(label, node.start, node.end);
    for (const rank of node.pivots()) labels[rank] = label;
    node.children().forEach(visit);
  };
  visit(layOut(lengths, topOfBinaryTree, { blockSize }));
  return { blockSize, labels, totalCost };
}

/**
 * Split: halve a block that holds everything, and keep each size that at least doubles the cost of the
 * last one kept. The paper's "2 to 4 times" cannot always be met. A block of one byte ends the list.
 */
export function levelsOfDetail(lengths: KeyLengths): Partition[] {
  let blockSize = 1;
  while (blockSize < lengths.totalBytes(0, lengths.count)) blockSize *= 2;
  const levels: Partition[] = [];
  for (; blockSize >= 1; blockSize /= 2) {
    const partition = partitionFor(lengths, blockSize);
    if (blockSize === 1 || partition.totalCost >= 2 * (levels.at(-1)?.totalCost ?? 0)) levels.push(partition);
  }
  return levels;
}

/** Refine: the ranks in the order of their labels, the coarsest level the most significant. A radix sort. */
export function refinedOrder(levels: readonly Partition[], count: number): Uint32Array {
  const byRank: Uint32Array = new Uint32Array(count).map((_, rank) => rank);
  return levels.reduceRight((order, { labels }) => stablySorted(order, labels), byRank);
}

/** A counting sort. Every node holds a key, so labels are below the number of keys. */
function stablySorted(order: Uint32Array, labels: Uint32Array): Uint32Array {
  const ends = new Uint32Array(order.length);
  for (const label of labels) (ends[label] as number)++;
  for (let label = 1; label < ends.length; label++) (ends[label] as number) += ends[label - 1] as number;
  const sorted = new Uint32Array(order.length);
  for (let i = order.length - 1; i >= 0; i--) {
    const rank = order[i] as number;
    sorted[--(ends[labels[rank] as number] as number)] = rank;
  }
  return sorted;
}
