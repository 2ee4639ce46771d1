import { type Entries, quote, readSorted, type SortedEntries, wholeNumber } from "./input.ts";
import { LaidOutTree } from "./laid-out-tree.ts";
import type { BlockOptions } from "./layout.ts";
import { type Instance, OptimalProgram, usableBytes } from "./optimal-program.ts";
import { type LaidOutNode, NO_PIVOTS, packNodes } from "./packed-nodes.ts";

/** So many steps of the dynamic program take a few seconds. */
const MAX_STEPS = 2e9;
/** So many cells take 400 MB. */
const MAX_TABLE_CELLS = 5e7;
/** What a choice of pivot costs beside its loop over the room, in steps of that loop. */
const STEPS_PER_PIVOT = 8;

export interface OptimalOptions extends BlockOptions {
  /** The bytes that a node spends on each child. */
  readonly pointerSize: number;
  /** How often each key is sought, by rank. They are scaled to sum to 1. Default: all the same. */
  readonly probabilities?: readonly number[] | undefined;
}

/** The most keys that the program can take within a number of steps, if a node can use `roomBytes`. */
export function mostOptimalKeys(roomBytes: number, steps = MAX_STEPS): number {
  const byTime = Math.cbrt((6 * steps) / (roomBytes + STEPS_PER_PIVOT));
  return Math.floor(Math.min(byTime, MAX_TABLE_CELLS / (roomBytes + 1)));
}

/** Bender et al., section 6: of all search trees with one block a node, one with the least expected cost. */
export class AtomicOptimalTree extends LaidOutTree {
  /** The mean transfers of a search, under the given probabilities. */
  readonly expectedCost: number;

  /** The keys must strictly ascend. It takes O(B·N³) time, and refuses at once what would take too long. */
  constructor(sorted: Entries, options: OptimalOptions) {
    const entries = readSorted(sorted);
    const instance = instanceOf(entries, options);
    const program = new OptimalProgram(instance);
    const expectedCost = program.cost(0, entries.keys.length);
    if (expectedCost === Infinity) {
      throw new RangeError(
        `no tree exists: in blocks of ${instance.blockSize} bytes, these keys leave too little room for pointers of ${instance.pointerSize}`,
      );
    }
    super(entries, nodesOf(program, entries.lengths), "classic", options.meter);
    this.expectedCost = expectedCost;
  }
}

export function instanceOf({ keys, lengths }: SortedEntries, options: OptimalOptions): Instance {
  const blockSize = wholeNumber("blockSize", options?.blockSize, 1);
  const pointerSize = wholeNumber("pointerSize", options.pointerSize, 0);
  const oversize = lengths.findIndex((bytes) => bytes > blockSize);
  if (oversize >= 0) {
    const key = `${quote(keys[oversize] as string)} has ${lengths[oversize]} bytes`;
    throw new RangeError(`every key of an optimal tree must fit in a block of ${blockSize}, but ${key}`);
  }
  const probabilities = normalized(options.probabilities ?? keys.map(() => 1), keys.length);
  const instance = { lengths, probabilities, blockSize, pointerSize };
  const most = mostOptimalKeys(usableBytes(instance));
  if (keys.length > most) {
    throw new RangeError(
      `${keys.length} keys are too many for the optimal tree, which takes O(B·N³) time: with nodes of up to ${usableBytes(instance)} bytes it can finish ${most}. AtomicStaticTree builds in linear time`,
    );
  }
  return instance;
}

function normalized(weights: readonly number[], count: number): number[] {
  if (!Array.isArray(weights) || weights.length !== count) {
    throw new RangeError(`probabilities must be an array with one number for each of the ${count} keys`);
  }
  const bad = weights.findIndex((weight) => !Number.isFinite(weight) || weight < 0);
  if (bad >= 0) throw new RangeError(`probabilities[${bad}] must be a finite number, at least 0`);
  const total = weights.reduce((sum, weight) => sum + weight, 0);
  if (count > 0 && !(total > 0 && total < Infinity)) {
    throw new RangeError(`probabilities must have a finite sum above 0; got ${total}`);
  }
  return weights.map((weight) => weight / total);
}

export function nodesOf(program: Pick<OptimalProgram, "rootOf">, lengths: Uint32Array): LaidOutNode | null {
  return packNodes(lengths.length, {
    repeatsPivots: false,
    node(start, end) {
      const held = program.rootOf(start, end);
      const sizeBytes = held.reduce((sum, rank) => sum + (lengths[rank] as number), 0);
      return { pivots: held.length === end - start ? NO_PIVOTS : held, sizeBytes, offset: 0 };
    },
  });
}
