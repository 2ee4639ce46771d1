import { xorshift128plus } from "pure-rand/generator/xorshift128plus";
import type { RandomGenerator } from "pure-rand/types/RandomGenerator";

/** Seeded choices. */
export class Random {
  readonly generator: RandomGenerator;

  /** The same numbers give the same choices, and near numbers unrelated ones. */
  constructor(...seeds: number[]) {
    let mixed = 0x9e3779b9;
    for (const part of seeds.flatMap((seed) => [seed | 0, Math.floor(seed / 2 ** 32)])) {
      mixed = Math.imul(mixed ^ part, 0x85ebca6b);
      mixed = Math.imul(mixed ^ (mixed >>> 13), 0xc2b2ae35);
      mixed ^= mixed >>> 16;
    }
    this.generator = xorshift128plus(mixed);
    for (let i = 0; i < 8; i++) this.generator.next();
  }

  /** In [0, 1). */
  fraction(): number {
    return (this.generator.next() >>> 0) / 2 ** 32;
  }

  /** Both ends included. */
  between(low: number, high: number): number {
    return low + Math.floor(this.fraction() * (high - low + 1));
  }

  /** Both ends included, and `low` is at least 1. Each doubling is as likely as any other. */
  logBetween(low: number, high: number): number {
    return Math.floor(low * ((high + 1) / low) ** this.fraction());
  }

  chance(probability: number): boolean {
    return this.fraction() < probability;
  }

  /** There must be at least one choice. */
  weighted<T>(choices: readonly (readonly [item: T, weight: number])[]): T {
    let roll = this.fraction() * choices.reduce((sum, [, weight]) => sum + weight, 0);
    for (const [item, weight] of choices) {
      roll -= weight;
      if (roll < 0) return item;
    }
    return this.pick(choices)[0];
  }

  /** A copy: as it is, reversed, or shuffled. */
  inSomeOrder<T>(items: readonly T[]): T[] {
    if (this.chance(0.5)) return this.chance(0.5) ? [...items] : items.toReversed();
    return this.shuffled(items);
  }

  shuffled<T>(items: readonly T[]): T[] {
    const drawn = items.map((item) => ({ item, lot: this.fraction() }));
    return drawn.sort((a, b) => a.lot - b.lot).map(({ item }) => item);
  }

  /** The list must not be empty. */
  pick<T>(items: ArrayLike<T>): T {
    return items[Math.floor(this.fraction() * items.length)] as T;
  }
}
