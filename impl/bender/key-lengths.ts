import type { BlockMeter } from "./block-meter.ts";
import { RangeMinimum } from "./range-minimum.ts";

const SUM_BYTES = Float64Array.BYTES_PER_ELEMENT;

/** Section 4's two queries on the lengths of sorted keys. A range is start <= rank < end. */
export class KeyLengths {
  readonly count: number;
  /** prefixSums[i] is the total length of the first i keys. */
  readonly #prefixSums: Float64Array;
  readonly #minimum: RangeMinimum;
  readonly #meter: BlockMeter | undefined;

  constructor(lengths: Uint32Array, meter?: BlockMeter) {
    this.count = lengths.length;
    this.#meter = meter;
    this.#prefixSums = new Float64Array(lengths.length + 1);
    let total = 0;
    for (let rank = 0; rank < lengths.length; rank++) {
      total += lengths[rank] as number;
      this.#prefixSums[rank + 1] = total;
    }
    meter?.read(lengths, 0, lengths.byteLength);
    meter?.write(this.#prefixSums, 0, this.#prefixSums.byteLength);
    this.#minimum = new RangeMinimum(lengths, meter);
  }

  bytesBefore(rank: number): number {
    this.#meter?.read(this.#prefixSums, rank * SUM_BYTES, SUM_BYTES);
    return this.#prefixSums[rank] as number;
  }

  /** The average-length query, left as a total so that callers stay in whole numbers. */
  totalBytes(start: number, end: number): number {
    return this.bytesBefore(end) - this.bytesBefore(start);
  }

  lengthOf(rank: number): number {
    return this.totalBytes(rank, rank + 1);
  }

  /** The rank of a shortest key: the middle one if it is among them, for balance, or else the first. */
  shortest(start: number, end: number): number {
    const first = this.#minimum.positionOfMinimum(start, end);
    const middle = (start + end - 1) >>> 1;
    return first < middle && this.lengthOf(middle) === this.lengthOf(first) ? middle : first;
  }
}
