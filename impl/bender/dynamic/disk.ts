import type { BlockMeter } from "../block-meter.ts";
import type { Chunk, Item, TreeNode } from "./nodes.ts";

/** Section 5, "Storing Large Elements Using Indirection". */
const INDIRECT_FROM_BLOCKS = 4;

/**
 * What each access costs. A key of 4B bytes or more is written once, to blocks of its own, and nodes
 * only point to it: a search fetches it to compare it, but a rebuild needs no more than its size.
 */
export class Disk {
  readonly blockSize: number;
  readonly meter: BlockMeter | undefined;

  constructor(blockSize: number, meter: BlockMeter | undefined) {
    this.blockSize = blockSize;
    this.meter = meter;
  }

  isIndirect({ sizeBytes }: Item): boolean {
    return sizeBytes >= INDIRECT_FROM_BLOCKS * this.blockSize;
  }

  /** The node and its indirect keys, as a search or a scan needs them. */
  readWithKeys(node: TreeNode): void {
    if (!this.meter) return;
    this.read(node);
    for (const item of itemsOf(node)) if (this.isIndirect(item)) this.meter.read(item, 0, item.sizeBytes);
  }

  read(node: TreeNode): void {
    if (node.kind === "leaf") this.meter?.read(node.chunk, node.offset, this.#inlineBytes(node));
    else this.meter?.read(node, 0, this.#inlineBytes(node));
  }

  write(node: TreeNode): void {
    if (node.kind === "leaf") this.meter?.write(node.chunk, node.offset, this.#inlineBytes(node));
    else this.meter?.write(node, 0, this.#inlineBytes(node));
  }

  /** The counters and the marks lie in a node's first block. */
  writeCounters(node: TreeNode): void {
    this.meter?.write(node, 0, 0);
  }

  writeIfIndirect(item: Item): void {
    if (this.isIndirect(item)) this.meter?.write(item, 0, item.sizeBytes);
  }

  readChunk(chunk: Chunk): void {
    if (this.meter) for (const leaf of chunk.leaves) this.read(leaf);
  }

  #inlineBytes(node: TreeNode): number {
    return itemsOf(node).reduce((sum, item) => sum + (this.isIndirect(item) ? 0 : item.sizeBytes), 0);
  }
}

const itemsOf = (node: TreeNode): Item[] => (node.kind === "leaf" ? node.items : node.representatives);
