import type { Key } from "../../spec/contract.ts";
import type { KeyMapping, Values } from "./key-mapping.ts";

const FLOAT = new Float64Array(1);
const FLOAT_HALVES = new Int32Array(FLOAT.buffer);

/** Words that say what comes next. They are far from the counts and sizes that are hashed as themselves. */
export const TAG = {
  key: -0x1000_0000,
  value: -0x2000_0000,
  text: -0x3000_0000,
  number: -0x4000_0000,
  other: -0x5000_0000,
  list: -0x6000_0000,
  again: -0x7000_0000,
} as const;

const SMALL_NUMBERS = 0x1000_0000;

/** A 32-bit hash, for names and source text. */
export function hashOfText(text: string): number {
  let hash = 0x811c9dc5;
  for (let i = 0; i < text.length; i++) hash = Math.imul(hash ^ text.charCodeAt(i), 0x01000193);
  return hash | 0;
}

const functionHashes = new WeakMap<object, number>();

/** Which keys and values a state can hold. */
export interface Vocabulary {
  readonly mapping: KeyMapping;
  readonly values: Values;
}

/**
 * A 64-bit hash of a state. A key counts by its size and its rank among the state's keys. A value counts by its size
 * and by where it was first met, so one that is out of date differs from the oracle's.
 */
export class StateHash {
  /** The hash, in a typed array since V8 would box a field of 32 bits. */
  private readonly words = new Int32Array(2);
  private mapping!: KeyMapping;
  private values!: Values;
  /** By slot: 0 if the key was not met; once finished, its rank from 1. */
  private readonly ranks: Uint16Array;
  private readonly slotsMet: number[] = [];
  private keyCount = 0;
  private slotLimit = 0;
  /** By a value's number: 0 if it was not met, or else its place among those that were. */
  private readonly places: number[] = [];
  private valueCount = 0;

  constructor(slotCapacity: number) {
    this.ranks = new Uint16Array(slotCapacity + 1);
  }

  get high(): number {
    return this.words[0] as number;
  }

  get low(): number {
    return this.words[1] as number;
  }

  start({ mapping, values }: Vocabulary): void {
    const { ranks, places } = this;
    for (let slot = 0; slot < this.slotLimit; slot++) ranks[slot] = 0;
    for (let i = 0; i < values.count; i++) places[i] = 0;
    this.mapping = mapping;
    this.values = values;
    this.words[0] = 0x243f6a88;
    this.words[1] = 0x13198a2e;
    this.keyCount = this.slotLimit = this.valueCount = 0;
  }

  /** Each step is a bijection of the 64 bits, so two states can collide only by chance. */
  word(word: number): void {
    const { words } = this;
    let low = Math.imul((words[1] as number) ^ word, 0x85ebca6b);
    low ^= low >>> 15;
    words[1] = ((words[0] as number) + low) | 0;
    words[0] = Math.imul(low, 0xc2b2ae35) ^ (words[1] as number);
  }

  /** Anything but an object. */
  atom(atom: unknown): void {
    if (typeof atom === "string") {
      if (!this.value(atom) && !this.key(atom)) this.text(atom);
    } else if (typeof atom === "number") {
      if (!this.key(atom)) this.number(atom);
    } else if (atom === undefined || atom === null) this.word(atom === null ? TAG.other : TAG.other + 1);
    else if (typeof atom === "boolean") this.word(atom ? TAG.other + 2 : TAG.other + 3);
    else if (typeof atom === "function") this.word(hashOfFunction(atom));
    else if (typeof atom !== "bigint" || !this.key(Number(atom))) this.text(`${typeof atom} ${String(atom)}`);
  }

  number(value: number): void {
    if (value >= 0 && value < SMALL_NUMBERS && (value | 0) === value) {
      this.word(value);
      return;
    }
    FLOAT[0] = value;
    this.word(TAG.number);
    this.word(FLOAT_HALVES[0] as number);
    this.word(FLOAT_HALVES[1] as number);
  }

  text(text: string): void {
    this.word(TAG.text + text.length);
    for (let i = 0; i < text.length; i++) this.word(text.charCodeAt(i));
  }

  /** The size now, and the rank once all keys are known. False, with nothing hashed, if it is none of the keys. */
  key(key: Key): boolean {
    const slot = this.mapping.slotOf(key);
    if (slot === undefined) return false;
    this.word(TAG.key + (typeof key === "string" ? key.length : 0));
    this.slotsMet[this.keyCount++] = slot;
    this.ranks[slot] = 1;
    if (slot >= this.slotLimit) this.slotLimit = slot + 1;
    return true;
  }

  /** False, with nothing hashed, if it is none of the values. */
  value(value: string): boolean {
    const number = this.values.numberOf(value);
    if (number === undefined) return false;
    if (this.places[number]) this.word(TAG.value - (this.places[number] as number));
    else {
      this.places[number] = ++this.valueCount;
      this.word(TAG.value + value.length);
    }
    return true;
  }

  finish(): void {
    const { ranks, slotsMet, keyCount } = this;
    let rank = 0;
    for (let slot = 0; slot < this.slotLimit; slot++) if (ranks[slot]) ranks[slot] = ++rank;
    slotsMet[keyCount] = this.ranks.length - 1;
    for (let i = 0; i < keyCount; i += 2) {
      const [first, second] = [slotsMet[i] as number, slotsMet[i + 1] as number];
      this.word(((ranks[first] as number) << 16) | (ranks[second] as number));
    }
    this.word(keyCount);
    this.word(0);
  }

  met(slot: number): boolean {
    return (this.ranks[slot] ?? 0) !== 0;
  }
}

/** By its source, since each tree may have a copy of its own. */
function hashOfFunction(fn: object): number {
  let hash = functionHashes.get(fn);
  if (hash === undefined) {
    hash = hashOfText(Function.prototype.toString.call(fn));
    functionHashes.set(fn, hash);
  }
  return hash;
}
