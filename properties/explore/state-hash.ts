import type { Key } from "../../spec/contract.ts";
import { Hash, TAG } from "./hash.ts";
import type { KeyMapping, Values } from "./key-mapping.ts";

/** Which keys and values a state can hold. */
export interface Vocabulary {
  readonly mapping: KeyMapping;
  readonly values: Values;
}

/** A key's slot, or for a value -1 less its number. */
export type Mention = number;

/** What is hashed in the place of a key or a value: which of the two it is, and its size. */
export const wordFor = (mention: Mention, atom: unknown): number =>
  (mention < 0 ? TAG.value : TAG.key) + (typeof atom === "string" ? atom.length : 0);

/**
 * The hash of a state. A key counts by its size and its rank among the state's keys. A value counts by its size and by
 * where it was first met, so one that is out of date differs from the oracle's. Ranks are known only at the end, so
 * each mention of a key or a value is noted, and hashed then.
 */
export class StateHash extends Hash {
  private mapping!: KeyMapping;
  private values!: Values;
  private readonly mentions: Mention[] = [];
  private mentionCount = 0;
  /** By slot: 0 if the key was not met; once finished, its rank from 1. */
  private readonly ranks: Uint16Array;
  private slotLimit = 0;
  /** By a value's number: 0 if it was not met, or else its place among those that were. */
  private readonly places: number[] = [];

  constructor(slotCapacity: number) {
    super();
    this.ranks = new Uint16Array(slotCapacity + 1);
  }

  start({ mapping, values }: Vocabulary): void {
    const { ranks } = this;
    for (let slot = 0; slot < this.slotLimit; slot++) ranks[slot] = 0;
    this.mapping = mapping;
    this.values = values;
    this.mentionCount = this.slotLimit = 0;
    this.reset();
  }

  /** Undefined for anything that is none of the keys and values. */
  mentionOf(atom: unknown): Mention | undefined {
    if (typeof atom === "number" || typeof atom === "bigint") return this.mapping.slotOf(Number(atom));
    if (typeof atom !== "string") return undefined;
    const number = this.values.numberOf(atom);
    return number === undefined ? this.mapping.slotOf(atom) : -1 - number;
  }

  note(mention: Mention): void {
    this.mentions[this.mentionCount++] = mention;
    if (mention >= 0) this.giveRank(mention);
  }

  /** Makes a key count in the ranks of the others, whether or not the state holds it. */
  giveRank(slot: number): void {
    this.ranks[slot] = 1;
    if (slot >= this.slotLimit) this.slotLimit = slot + 1;
  }

  /** Anything but an object. */
  atom(atom: unknown): void {
    const mention = this.mentionOf(atom);
    if (mention === undefined) this.plain(atom);
    else {
      this.word(wordFor(mention, atom));
      this.note(mention);
    }
  }

  /** False, with nothing hashed, if it is none of the keys. */
  key(key: Key): boolean {
    const slot = this.mapping.slotOf(key);
    if (slot === undefined) return false;
    this.word(wordFor(slot, key));
    this.note(slot);
    return true;
  }

  finish(): void {
    const { ranks, places, mentions, mentionCount } = this;
    let rank = 0;
    for (let slot = 0; slot < this.slotLimit; slot++) if (ranks[slot]) ranks[slot] = ++rank;
    for (let i = this.values.count - 1; i >= 0; i--) places[i] = 0;
    let pair = 0;
    for (let i = 0, placed = 0; i < mentionCount; i++) {
      const mention = mentions[i] as Mention;
      if (mention < 0) places[-1 - mention] ||= ++placed;
      pair = (pair << 16) | ((mention < 0 ? places[-1 - mention] : ranks[mention]) as number);
      if (i % 2 === 1) this.word(pair);
    }
    this.word(pair);
    this.word((rank << 16) ^ mentionCount);
  }

  met(slot: number): boolean {
    return (this.ranks[slot] ?? 0) !== 0;
  }
}
