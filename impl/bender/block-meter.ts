import { wholeNumber } from "./input.ts";

/** Any object stands for a run of whole blocks on disk, apart from every other region. */
export type Region = object;

export interface DiskModel {
  /** The paper's B, in bytes. */
  readonly blockSize: number;
  /** The paper's M, in bytes. Default: room for every block. */
  readonly memorySize?: number;
}

/** A block in memory. */
interface Frame {
  readonly siblings: Map<number, Frame>;
  readonly block: number;
  dirty: boolean;
  older: Frame | undefined;
  newer: Frame | undefined;
}

/** Counts transfers in the disk access model. A full memory drops its least recently used block. */
export class BlockMeter {
  readonly blockSize: number;
  readonly memorySize: number;
  blockReads = 0;
  /** A changed block must go back to disk once, so it is counted when it first changes. */
  blockWrites = 0;

  #frames = new WeakMap<Region, Map<number, Frame>>();
  #frameCount = 0;
  #oldest: Frame | undefined;
  #newest: Frame | undefined;

  constructor({ blockSize, memorySize = Infinity }: DiskModel) {
    wholeNumber("blockSize", blockSize, 1);
    if (!(memorySize >= blockSize)) {
      throw new RangeError(`memorySize must hold a block of ${blockSize} bytes; got ${memorySize}`);
    }
    this.blockSize = blockSize;
    this.memorySize = memorySize;
  }

  get transfers(): number {
    return this.blockReads + this.blockWrites;
  }

  /** A read of zero bytes still touches a block: an empty node must be fetched to be found empty. */
  read(region: Region, offset: number, sizeBytes: number): void {
    this.#touch(region, offset, sizeBytes, false);
  }

  /** Fetches nothing. To change a block whose contents matter, read it first. */
  write(region: Region, offset: number, sizeBytes: number): void {
    this.#touch(region, offset, sizeBytes, true);
  }

  /** Empties the memory and zeroes the counts, so that what follows starts cold. */
  reset(): void {
    this.blockReads = 0;
    this.blockWrites = 0;
    this.#frames = new WeakMap();
    this.#frameCount = 0;
    this.#oldest = undefined;
    this.#newest = undefined;
  }

  #touch(region: Region, offset: number, sizeBytes: number, writing: boolean): void {
    let siblings = this.#frames.get(region);
    if (!siblings) {
      siblings = new Map();
      this.#frames.set(region, siblings);
    }
    const last = Math.floor((offset + Math.max(sizeBytes, 1) - 1) / this.blockSize);
    for (let block = Math.floor(offset / this.blockSize); block <= last; block++) {
      let frame = siblings.get(block);
      if (frame) this.#unlink(frame);
      else {
        frame = this.#admit(siblings, block);
        if (!writing) this.blockReads++;
      }
      this.#linkAsNewest(frame);
      if (writing && !frame.dirty) this.blockWrites++;
      frame.dirty ||= writing;
    }
  }

  #admit(siblings: Map<number, Frame>, block: number): Frame {
    const victim = this.#oldest;
    if (victim && (this.#frameCount + 1) * this.blockSize > this.memorySize) {
      this.#unlink(victim);
      victim.siblings.delete(victim.block);
    } else this.#frameCount++;
    const frame: Frame = { siblings, block, dirty: false, older: undefined, newer: undefined };
    siblings.set(block, frame);
    return frame;
  }

  #unlink({ older, newer }: Frame): void {
    if (older) older.newer = newer;
    else this.#oldest = newer;
    if (newer) newer.older = older;
    else this.#newest = older;
  }

  #linkAsNewest(frame: Frame): void {
    frame.older = this.#newest;
    frame.newer = undefined;
    if (this.#newest) this.#newest.newer = frame;
    else this.#oldest = frame;
    this.#newest = frame;
  }
}
