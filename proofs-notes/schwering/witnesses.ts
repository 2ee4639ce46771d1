import { optimalLeftDegree } from "../../impl/schwering/split.ts";
import { violationsOf } from "../../spec/check.ts";
import type { Node } from "../../spec/contract.ts";
import type { Rule } from "../../spec/rule.ts";
import {
  capacity,
  entrySize,
  maxEntryBytes,
  minFill,
  minFillBytes,
} from "../../spec/schwering/bounded-entry.ts";
import { viewTree } from "../../spec/tree-view.ts";
import { sum, wholeNumbers } from "../numbers.ts";

// The cases that the ledger's searches go through, smallest first.

/** A node, as the sizes of its entries. */
export interface SizedNode {
  readonly capacity: number;
  readonly sizes: readonly number[];
}

/** Every list of sizes from 1 to `most` with this total. */
function* sizeLists(total: number, most: number): Iterable<number[]> {
  if (total === 0) yield [];
  for (let first = 1; first <= Math.min(most, total); first++) {
    for (const rest of sizeLists(total - first, most)) yield [first, ...rest];
  }
}

type TotalBytes = (capacity: number) => [least: number, most: number];

/** By capacity, then by total size. Every entry meets requirement 1. */
function* nodes(firstCapacity: number, lastCapacity: number, totals: TotalBytes): Iterable<SizedNode> {
  for (let capacity = firstCapacity; capacity <= lastCapacity; capacity++) {
    const [least, most] = totals(capacity);
    for (let total = least; total <= most; total++) {
      for (const sizes of sizeLists(total, maxEntryBytes(capacity))) yield { capacity, sizes };
    }
  }
}

/** Every node that meets requirements 1 and 2. */
export function validNodes(firstCapacity: number, lastCapacity: number): Iterable<SizedNode> {
  return nodes(firstCapacity, lastCapacity, (capacity) => [minFillBytes(capacity), capacity]);
}

/** Every node of Theorem 1: it is too large, and would fit without one of its entries. */
export function* overfullNodes(firstCapacity: number, lastCapacity: number): Iterable<SizedNode> {
  const totals: TotalBytes = (capacity) => [capacity + 1, capacity + maxEntryBytes(capacity)];
  for (const node of nodes(firstCapacity, lastCapacity, totals)) {
    if (sum(node.sizes) - Math.max(...node.sizes) <= node.capacity) yield node;
  }
}

/** size(R) in the proof of Theorem 1: what is left after the shortest prefix that reaches the minimum fill. */
export function bytesRightOfProofsCut({ capacity, sizes }: SizedNode): number {
  let leftBytes = 0;
  for (const size of sizes) if (leftBytes < minFillBytes(capacity)) leftBytes += size;
  return sum(sizes) - leftBytes;
}

/** The bytes of the two halves that our Procedure 6 makes. */
export function optimalHalves(sizes: readonly number[]): number[] {
  const entries = sizes.map((sizeBytes) => ({ key: "", value: "", child: undefined, sizeBytes }));
  const leftDegree = optimalLeftDegree(entries);
  return [sum(sizes.slice(0, leftDegree)), sum(sizes.slice(leftDegree))];
}

export function halvesByCount(sizes: readonly number[]): number[] {
  const leftDegree = Math.floor(sizes.length / 2);
  return [sum(sizes.slice(0, leftDegree)), sum(sizes.slice(leftDegree))];
}

/** The keys 1 to n, dealt in every way to two leaves of two keys or more. The right one has the largest. */
export function* pairsOfLeaves(mostKeys: number): Iterable<number[][]> {
  for (let count = 4; count <= mostKeys; count++) {
    const keys = wholeNumbers(1, count);
    for (let goLeft = 0; goLeft < 2 ** (count - 1); goLeft++) {
      const leaves = [1, 0].map((bit) => keys.filter((key) => ((goLeft >> (key - 1)) & 1) === bit));
      if (leaves.every((leaf) => leaf.length >= 2)) yield leaves;
    }
  }
}

/** A root whose separators are its leaves' largest keys, so that it meets the key condition. */
export function rootOver(leaves: readonly number[][]): Node {
  const leafOf = (keys: number[]): Node => ({ keys: keys.map(String), values: keys.map(() => "v") });
  return { keys: leaves.map((keys) => String(Math.max(...keys))), children: leaves.map(leafOf) };
}

/** Definition 3. */
export const validity: readonly Rule[] = [entrySize, capacity, minFill];

export function meets(rules: readonly Rule[], root: Node): boolean {
  const state = { config: { capacity: 8, addressSize: 1 }, tree: viewTree(root, "max-key") };
  return violationsOf(rules, state).length === 0;
}
