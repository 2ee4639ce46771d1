import type { Disk } from "./disk.ts";
import type { Chunk, Leaf } from "./nodes.ts";

/**
 * Section 5, "Leaf Structure and Construction". A leaf of more than B/2 bytes is a large chunk by
 * itself; the others share small chunks. Between calls, a small chunk holds less than 3B/2, and
 * less than B/2 only if no small chunk is next to it.
 */
export class Chunks {
  readonly #disk: Disk;

  constructor(disk: Disk) {
    this.#disk = disk;
  }

  /** Places the leaves of a new tree. */
  place(leaves: readonly Leaf[]): void {
    this.#pack(leaves, undefined, undefined);
  }

  /** Puts `fresh` where the neighbouring leaves `old` were. Neither is empty, and they may be the same. */
  replace(old: readonly Leaf[], fresh: readonly Leaf[]): void {
    const first = old[0] as Leaf;
    const last = old.at(-1) as Leaf;
    this.#disk.readChunk(first.chunk);
    this.#disk.readChunk(last.chunk);
    const before = first.chunk.leaves.slice(0, first.chunk.leaves.indexOf(first));
    const after = last.chunk.leaves.slice(last.chunk.leaves.indexOf(last) + 1);
    const leaves = before.concat(fresh, after);
    this.#pack(leaves, first.chunk.previous, last.chunk.next);

    // Only at the two borders can a chunk that is too empty have met a small one.
    const { chunk: leftmost } = leaves[0] as Leaf;
    this.#mergeIfTooEmpty(leftmost.previous, leftmost);
    const { chunk: rightmost } = leaves.at(-1) as Leaf;
    this.#mergeIfTooEmpty(rightmost, rightmost.next);
  }

  /** Packing the two again splits the merged chunk if it is too full. */
  #mergeIfTooEmpty(left: Chunk | undefined, right: Chunk | undefined): void {
    if (!left || !right) return;
    if (this.#isLarge(left.leaves[0] as Leaf) || this.#isLarge(right.leaves[0] as Leaf)) return;
    if (2 * Math.min(left.totalBytes, right.totalBytes) >= this.#disk.blockSize) return;
    this.#disk.readChunk(left);
    this.#disk.readChunk(right);
    this.#pack(left.leaves.concat(right.leaves), left.previous, right.next);
  }

  /** Writes the leaves to new chunks, linked in between `previous` and `next`. */
  #pack(leaves: readonly Leaf[], previous: Chunk | undefined, next: Chunk | undefined): void {
    let last = previous;
    for (const members of this.#divide(leaves)) {
      const chunk: Chunk = { leaves: members, totalBytes: 0, previous: last, next };
      for (const leaf of members) {
        leaf.chunk = chunk;
        leaf.offset = chunk.totalBytes;
        chunk.totalBytes += leaf.totalBytes;
        this.#disk.write(leaf);
      }
      if (last) last.next = chunk;
      last = chunk;
    }
    if (next) next.previous = last;
  }

  *#divide(leaves: readonly Leaf[]): Iterable<Leaf[]> {
    let small: Leaf[] = [];
    for (const leaf of leaves) {
      if (this.#isLarge(leaf)) {
        yield* this.#splitWhileTooFull(small);
        yield [leaf];
        small = [];
      } else small.push(leaf);
    }
    yield* this.#splitWhileTooFull(small);
  }

  /** Cuts off as much as fits one block. That is over B/2, since no leaf is; and B/2 or more remains. */
  *#splitWhileTooFull(small: Leaf[]): Iterable<Leaf[]> {
    const { blockSize } = this.#disk;
    let remainingBytes = small.reduce((sum, leaf) => sum + leaf.totalBytes, 0);
    let start = 0;
    while (2 * remainingBytes >= 3 * blockSize) {
      let end = start;
      let bytes = 0;
      while (bytes + (small[end] as Leaf).totalBytes <= blockSize) bytes += (small[end++] as Leaf).totalBytes;
      yield small.slice(start, end);
      start = end;
      remainingBytes -= bytes;
    }
    if (start < small.length) yield small.slice(start);
  }

  #isLarge(leaf: Leaf): boolean {
    return 2 * leaf.totalBytes > this.#disk.blockSize;
  }
}
