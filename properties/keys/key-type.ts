import type fastCheck from "fast-check";
import type { Key, SubjectKey } from "../../spec/contract.ts";
import type { Random } from "../random.ts";

/** All that the verifier knows of one type of key. Order and size are `compareKeys` and `sizeBytes` of the spec. */
export interface KeyType {
  /** The size of every key. Absent if sizes vary. */
  readonly fixedBytes?: number;
  /** The same type, making only keys in this range. Absent if the range does not apply to it. */
  within?(range: KeyRange): KeyType;
  is(value: unknown): boolean;
  /** Reads a line of a user's file of keys. */
  parse(text: string): Key;
  /** Draws the keys of one random run. */
  source(style: SourceStyle, random: Random): KeySource;
  arbitrary(fc: typeof fastCheck, minBytes: number, maxBytes: number): fastCheck.Arbitrary<Key>;
  /** The plainest ascending keys of these sizes, or undefined if keys cannot be so ordered. */
  ofSizes(sizes: readonly number[]): Key[] | undefined;
  /** The key cut or padded towards this size. */
  resized(key: Key, bytes: number): Key;
  /** Replacements for a trace's keys, for a failure that depends on more than their order and size. */
  simpler?(keys: readonly Key[]): Iterable<readonly Key[]>;
  /** What `simpler` lowers. */
  magnitude?(key: Key): number;
  /** Absent if a subject, a report and the protocol all take a key as it is. */
  readonly encoding?: KeyEncoding;
  /** The explorer's keys. */
  slots(style: SlotStyle): Slots;
}

export interface KeyRange {
  readonly minKey: number;
  readonly maxKey: number;
}

export interface KeyEncoding {
  toSubject(key: Key): SubjectKey;
  /** Undefined for anything that is not such a key. */
  fromSubject(value: unknown): Key | undefined;
  toJson(key: Key): string;
  fromJson(value: unknown): Key | undefined;
}

export interface KeySource {
  any(): Key;
  /** A key just above or below another, or undefined at the end of the keys. */
  beside(key: Key, direction: 1 | -1): Key | undefined;
}

export interface SourceStyle {
  /** About how many distinct keys to draw from. */
  readonly span: number;
  readonly drawBytes: () => number;
  readonly sharesPrefix: boolean;
  readonly unicode: boolean;
}

export interface SlotStyle {
  readonly shortestKeyBytes: number;
}

/** The key of a numbered slot. Keys sort as their slots do, whatever their sizes. */
export type Spelling = (slot: number, bytes: number) => Key;

export interface Slots {
  readonly capacity: number;
  readonly plain: Spelling;
  /** Other keys in the same order, unevenly spaced. */
  scattered(slotCount: number, random: Random): Spelling;
  /** What the plain keys are, for a report. */
  readonly summary: string;
}

/** For each slot, how many of the `spare` keys are left out below it. */
export function skippedKeys(slotCount: number, spare: number, random: Random): number[] {
  return Array.from({ length: slotCount }, () => random.between(0, spare)).sort((a, b) => a - b);
}
