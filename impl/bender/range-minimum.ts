import type { BlockMeter } from "./block-meter.ts";

/** A group's positions fit the bits of one word. */
const GROUP_BITS = 5;
const GROUP = 1 << GROUP_BITS;
const WORD_BYTES = 4;

/**
 * Section 4's minimum-length queries: constant time, after linear time, in about two words an element at most.
 * A bit mask answers within a group of 32. A sparse table answers over whole groups; it has
 * N/32 columns and fewer than 32 rows.
 */
export class RangeMinimum {
  readonly #values: Uint32Array;
  /** Bit b of masks[i] is set if position b of i's group is no larger than all after it, up to i. */
  readonly #masks: Int32Array;
  /** Each group's minimum. The table compares these, or each of its rows would cost a scan of the values. */
  readonly #groupMinima: Uint32Array;
  /** rows[k][g] is the group with the minimum of the 2^k groups from g. */
  readonly #rows: Uint32Array[] = [];
  readonly #meter: BlockMeter | undefined;

  constructor(values: Uint32Array, meter?: BlockMeter) {
    this.#values = values;
    this.#masks = new Int32Array(values.length);
    this.#groupMinima = new Uint32Array(values.length >>> GROUP_BITS);
    this.#meter = meter;
    this.#fillMasks();
    this.#fillRows();
  }

  /** The words held beside the values. */
  get sizeWords(): number {
    return this.#rows.reduce(
      (words, row) => words + row.length,
      this.#masks.length + this.#groupMinima.length,
    );
  }

  /** The leftmost position of the minimum in start <= i < end, which must not be empty. */
  positionOfMinimum(start: number, end: number): number {
    const last = end - 1;
    const firstGroup = start >>> GROUP_BITS;
    const lastGroup = last >>> GROUP_BITS;
    if (firstGroup === lastGroup) return this.#withinGroup(start, last);
    const values = this.#values;
    let best = this.#withinGroup(start, start | (GROUP - 1));
    if (lastGroup - firstGroup > 1)
      best = this.#lesser(values, best, this.#overGroups(firstGroup + 1, lastGroup));
    return this.#lesser(values, best, this.#withinGroup(lastGroup << GROUP_BITS, last));
  }

  #fillMasks(): void {
    const values = this.#values;
    let mask = 0;
    for (let i = 0; i < values.length; i++) {
      const base = i & -GROUP;
      if (i === base) mask = 0;
      while (mask !== 0 && (values[base + highestBit(mask)] as number) > (values[i] as number)) {
        mask ^= 1 << highestBit(mask);
      }
      mask |= 1 << (i - base);
      this.#masks[i] = mask;
      this.#meter?.read(values, i * WORD_BYTES, WORD_BYTES);
      this.#meter?.write(this.#masks, i * WORD_BYTES, WORD_BYTES);
      if (i - base < GROUP - 1) continue;
      this.#groupMinima[i >>> GROUP_BITS] = this.#word(values, this.#withinGroup(base, i));
      this.#meter?.write(this.#groupMinima, (i >>> GROUP_BITS) * WORD_BYTES, WORD_BYTES);
    }
  }

  #fillRows(): void {
    const groups = this.#groupMinima.length;
    for (let span = 1; span <= groups; span *= 2) {
      const below = this.#rows.at(-1);
      const row = new Uint32Array(groups - span + 1);
      for (let g = 0; g < row.length; g++) {
        row[g] = below
          ? this.#lesser(this.#groupMinima, this.#word(below, g), this.#word(below, g + span / 2))
          : g;
        this.#meter?.write(row, g * WORD_BYTES, WORD_BYTES);
      }
      this.#rows.push(row);
    }
  }

  #withinGroup(first: number, last: number): number {
    const candidates = this.#word(this.#masks, last) & (-1 << (first & (GROUP - 1)));
    return (last & -GROUP) + highestBit(candidates & -candidates);
  }

  #overGroups(start: number, end: number): number {
    const level = highestBit(end - start);
    const row = this.#rows[level] as Uint32Array;
    const group = this.#lesser(
      this.#groupMinima,
      this.#word(row, start),
      this.#word(row, end - (1 << level)),
    );
    return this.#withinGroup(group * GROUP, group * GROUP + GROUP - 1);
  }

  #lesser(array: Uint32Array, left: number, right: number): number {
    return this.#word(array, right) < this.#word(array, left) ? right : left;
  }

  #word(array: Uint32Array | Int32Array, index: number): number {
    this.#meter?.read(array, index * WORD_BYTES, WORD_BYTES);
    return array[index] as number;
  }
}

function highestBit(word: number): number {
  return 31 - Math.clz32(word);
}
