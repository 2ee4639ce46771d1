import type { Entry, Key } from "../../spec/contract.ts";
import type { KeyMapping } from "./key-mapping.ts";

const FLOAT = new Float64Array(1);
const FLOAT_HALVES = new Int32Array(FLOAT.buffer);

/** A 64-bit hash of a state, in which each key counts by its rank and size and each value by its size. */
export class StateHash {
  high = 0;
  low = 0;
  /** Whether the state held a key that the tree was never given, as a shortened separator is. */
  sawForeignKey = false;
  /** By slot: the oracle's value. */
  readonly expected: unknown[] = [];
  mapping: KeyMapping;

  /** By slot: 0 if the key was not met; once finished, its rank from 1. */
  private ranks: Uint16Array;
  private slotsMet: number[] = [];
  private metCount = 0;
  private slotLimit = 0;

  constructor(mapping: KeyMapping) {
    this.mapping = mapping;
    this.ranks = new Uint16Array(mapping.capacity);
  }

  start(mapping: KeyMapping): void {
    for (let slot = 0; slot < this.slotLimit; slot++) {
      this.ranks[slot] = 0;
      this.expected[slot] = undefined;
    }
    this.mapping = mapping;
    this.high = 0x243f6a88;
    this.low = 0x13198a2e;
    this.metCount = this.slotLimit = 0;
  }

  /** Each step is a bijection of the 64 bits, so two states can collide only by chance. */
  word(word: number): void {
    let low = Math.imul(this.low ^ word, 0x85ebca6b);
    low ^= low >>> 15;
    let high = Math.imul(this.high + low, 0xc2b2ae35);
    high ^= high >>> 13;
    this.low = high;
    this.high = Math.imul(low + high, 0x27d4eb2f) ^ 0x165667b1;
  }

  number(value: number): void {
    FLOAT[0] = value;
    this.word(FLOAT_HALVES[0] as number);
    this.word(FLOAT_HALVES[1] as number);
  }

  text(text: string): void {
    this.word(text.length);
    for (let i = 0; i < text.length; i++) this.word(text.charCodeAt(i));
  }

  /** The size now, and the rank once all keys are known. Returns the key's slot, or -1. */
  key(key: Key): number {
    const slot = this.mapping.slotOf(key);
    this.word(typeof key === "string" ? key.length : -1);
    if (slot === undefined) {
      this.sawForeignKey = true;
      return -1;
    }
    this.slotsMet[this.metCount++] = slot;
    this.ranks[slot] = 1;
    if (slot >= this.slotLimit) this.slotLimit = slot + 1;
    return slot;
  }

  /** A tree that has lost an entry is in another state than one that never had it. */
  oracle(entries: readonly Readonly<Entry>[]): void {
    this.word(entries.length);
    for (let i = 0; i < entries.length; i++) {
      const entry = entries[i] as Entry;
      const slot = this.key(entry[0]);
      if (slot >= 0) this.expected[slot] = entry[1];
    }
  }

  finish(): void {
    const { ranks, slotsMet } = this;
    let rank = 0;
    for (let slot = 0; slot < this.slotLimit; slot++) if (ranks[slot]) ranks[slot] = ++rank;
    for (let i = 0; i < this.metCount; i++) this.word(ranks[slotsMet[i] as number] as number);
    this.word(this.metCount);
  }

  met(slot: number): boolean {
    return (this.ranks[slot] ?? 0) !== 0;
  }
}
