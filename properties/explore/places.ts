import type { Key } from "../../spec/contract.ts";
import { sizeBytes } from "../../spec/keys.ts";
import type { Choices } from "../operations/argument-kinds.ts";
import { fits, type Sizes } from "../subject/sizes.ts";
import type { Bounds } from "./bounds.ts";
import type { ConcretePath, Paths } from "./path.ts";

/** What the states of one search have in common. */
export interface Space {
  readonly bounds: Bounds;
  readonly sizes: Sizes;
  readonly paths: Paths;
  /** The bounds' sizes of key that are within the limits. An oversized key is only ever added. */
  readonly keySizes: readonly number[];
}

/** The keys that a step can name in one state. */
export class Places {
  /** Those that the tree may still compare with, ascending: entries, and separators whose entries are gone. */
  readonly live: Key[] = [];
  /** The first slot of the gap below each live key, and of the one above the last. */
  readonly gaps = [0];
  /** The live keys, and then a key of each size in each gap. */
  readonly keys: Key[];
  readonly concrete: ConcretePath;
  private readonly space: Space;

  constructor(space: Space, concrete: ConcretePath, isLive: (slot: number) => boolean) {
    this.space = space;
    this.concrete = concrete;
    for (const [rank, key] of concrete.keys.entries()) {
      const slot = space.paths.slotOfRank(rank);
      if (!isLive(slot) || sizeBytes(key) > space.sizes.maxKeyBytes) continue;
      this.live.push(key);
      this.gaps.push(slot + 1);
    }
    this.keys = this.live.slice();
    for (const slot of this.gaps)
      for (const bytes of space.keySizes) this.keys.push(concrete.mapping.key(slot, bytes));
  }

  /** A second key in each gap, if a step can name two there. */
  get secondKeys(): Key[] {
    const { paths, keySizes } = this.space;
    return paths.gapWidth > 1
      ? this.gaps.map((slot) => this.concrete.mapping.key(slot + 1, keySizes[0] as number))
      : [];
  }

  /** The keys for a change that may add several: every slot of every gap, from the right, and the live keys. */
  get keysToStore(): Key[] {
    const { paths, keySizes } = this.space;
    const slots = this.gaps
      .toReversed()
      .flatMap((first) => Array.from({ length: paths.gapWidth }, (_, i) => first + i));
    return [
      ...slots.flatMap((slot) => keySizes.map((bytes) => this.concrete.mapping.key(slot, bytes))),
      ...this.live,
    ];
  }

  choices(keys: readonly Key[], entries: number, trees: number): Choices {
    const { live, gaps, concrete, space } = this;
    const { mapping } = concrete;
    const { entrySizes, maxCount, maxListItems, maxCursors = 1 } = space.bounds;
    const bytes = space.keySizes[0] as number;
    const ends = gaps.flatMap((slot, i) => [mapping.key(slot, bytes), ...live.slice(i, i + 1)]);
    return {
      entries,
      maxCount,
      maxListItems,
      maxCursors,
      trees,
      keys,
      // A range may also lie within one gap.
      bounds({ key }) {
        const slot = mapping.slotOf(key) ?? -1;
        return gaps.includes(slot) ? [...ends, mapping.key(slot + 1, bytes)] : ends;
      },
      values({ key, values }) {
        const fitting = entrySizes.filter(
          (size) => (key === undefined || size[0] === sizeBytes(key)) && fits(space.sizes, ...size),
        );
        return [...new Set(fitting.map((size) => concrete.values.peek(size[1], values)))];
      },
    };
  }

  /** New keys fill a gap's slots from its first, one key to a slot. Any other choice repeats one of those. */
  isCanonical(keys: readonly Key[]): boolean {
    const fresh = [...new Set(keys)].filter((key) => !this.live.includes(key));
    const slots = new Set(fresh.map((key) => this.concrete.mapping.slotOf(key) as number));
    return (
      slots.size === fresh.length &&
      [...slots].every((slot) => this.gaps.includes(slot) || slots.has(slot - 1))
    );
  }
}
