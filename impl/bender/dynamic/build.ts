import { KeyLengths } from "../key-lengths.ts";
import type { Disk } from "./disk.ts";
import { type Inner, type Item, newLeaf, type TreeNode } from "./nodes.ts";
import { fanoutFor, type Ranks } from "./windows.ts";

/** The rank of the representative of C_i, in a subtree of this fanout over these ranks. */
export type ChooseRepresentative = (lengths: KeyLengths, subtree: Ranks, fanout: number, i: number) => number;

/**
 * Section 5, "Recursive Structure", in linear time by the queries of section 4. It looks only at the
 * keys' sizes. The leaves are not yet placed in chunks.
 */
export function buildSubtree(items: readonly Item[], disk: Disk, choose: ChooseRepresentative): TreeNode {
  const sizes = new Uint32Array(items.length);
  for (let rank = 0; rank < items.length; rank++) sizes[rank] = (items[rank] as Item).sizeBytes;
  disk.meter?.write(sizes, 0, sizes.byteLength);
  const lengths = new KeyLengths(sizes, disk.meter);

  function build(start: number, end: number): TreeNode {
    const count = end - start;
    const totalBytes = lengths.totalBytes(start, end);
    if (fitsLeaf(count, totalBytes, disk.blockSize)) return newLeaf(items.slice(start, end), totalBytes);

    const fanout = fanoutFor(count, totalBytes, disk.blockSize);
    const representatives: Item[] = [];
    const children: TreeNode[] = [];
    let childStart = start;
    for (let i = 1; i < fanout; i++) {
      const rank = choose(lengths, { start, end }, fanout, i);
      representatives.push(items[rank] as Item);
      children.push(build(childStart, rank + 1));
      childStart = rank + 1;
    }
    children.push(build(childStart, end));

    const deleted = representatives.map(() => false);
    const counters = { count, totalBytes, builtCount: count, updates: 0, deletedBytes: 0 };
    const node: Inner = { kind: "inner", representatives, deleted, children, ...counters };
    disk.write(node);
    return node;
  }

  return build(0, items.length);
}

/** The base case of the recursion. */
export function fitsLeaf(count: number, totalBytes: number, blockSize: number): boolean {
  return totalBytes <= blockSize || count === 1;
}
