import { uniformInt } from "pure-rand/distribution/uniformInt";
import { xoroshiro128plus } from "pure-rand/generator/xoroshiro128plus";
import type { AtomicTreeOptions } from "../../../impl/drozdek/atomic-tree.ts";
import { FixedSlotBTree } from "../../../impl/drozdek/fixed-slot-b-tree.ts";
import { AtomicBottomUpTree, AtomicCombinedTree, AtomicHybridTree } from "../../../impl/drozdek/trees.ts";
import { sum } from "../../numbers.ts";
import {
  blockSizes,
  type Figures,
  keyCounts,
  type Measure,
  measures,
  printedRows,
  type TableNumber,
} from "./printed-figures.ts";

// Section 6 gives neither its generator nor its node format. Every constant here but the longest key
// was fitted to its tables.

const MAX_KEY_BYTES = 10;
const SLOT_POINTER_BYTES = 8;
const ENTRY_OVERHEAD_BYTES = 9;

/** Lengths are min(10, uniform 1..15), which has the mean of 7 that the paper states. */
export function randomKeys(count: number, seed: number): string[] {
  const random = xoroshiro128plus(seed);
  // Nearby seeds start in nearby states.
  random.jump();
  return Array.from({ length: count }, () => {
    const letters: number[] = [];
    const length = Math.min(MAX_KEY_BYTES, uniformInt(random, 1, 15));
    while (letters.length < length) letters.push(uniformInt(random, 0x61, 0x7a));
    return String.fromCharCode(...letters);
  });
}

type MeasuredTree = Pick<FixedSlotBTree, "insert" | "shape" | "nodeAccesses">;

interface Setting {
  readonly tree: string;
  /** Bytes of each node that hold no entry, and count as occupied. */
  readonly headerBytes: number;
  create(blockSize: number): MeasuredTree;
}

function atomic(
  tree: string,
  Tree: new (options: AtomicTreeOptions) => MeasuredTree,
  headerBytes: number,
): Setting {
  // The header stands in for the tree's first pointer.
  const create = (blockSize: number): MeasuredTree =>
    new Tree({
      blockSize: blockSize - headerBytes + ENTRY_OVERHEAD_BYTES,
      pointerSize: ENTRY_OVERHEAD_BYTES,
    });
  return { tree, headerBytes, create };
}

export const settings: Readonly<Record<TableNumber, Setting>> = {
  "6.2": {
    tree: "fixed-slot B-tree",
    headerBytes: 12,
    create: (blockSize) =>
      new FixedSlotBTree({ blockSize, pointerSize: SLOT_POINTER_BYTES, maxKeyBytes: MAX_KEY_BYTES }),
  },
  "6.3": atomic("hybrid tree", AtomicHybridTree, 4),
  "6.4": atomic("bottom-up tree", AtomicBottomUpTree, 8),
  "6.5": atomic("combined tree", AtomicCombinedTree, 4),
};

export function describeFit(table: TableNumber): string {
  const entry =
    table === "6.2"
      ? `a slot costs ${MAX_KEY_BYTES + SLOT_POINTER_BYTES} bytes`
      : `an entry costs its key and ${ENTRY_OVERHEAD_BYTES} bytes; empty leaves count as nodes`;
  const header = `a node has a header of ${settings[table].headerBytes} bytes`;
  return `keys of 26 letters, of length min(10, uniform 1..15); ${entry}; ${header}`;
}

/** The paper has one run a row. Small trees vary most, and cost least to repeat. */
export const seedsFor = (keyCount: number): number => (keyCount <= 1_000 ? 20 : keyCount <= 10_000 ? 5 : 2);

export interface Row {
  readonly keyCount: number;
  readonly blockSize: number;
  /** The mean over the seeds. */
  readonly ours: Figures;
  readonly paper: Figures;
}

/** The table's three rows for one N. */
export function* rowsAt(table: TableNumber, keyCount: number): Generator<Row> {
  const keySets = Array.from({ length: seedsFor(keyCount) }, (_, i) => randomKeys(keyCount, i + 1));
  const printed = printedRows(table).slice(keyCounts.indexOf(keyCount) * blockSizes.length);
  for (const [i, blockSize] of blockSizes.entries()) {
    const runs = keySets.map((keys) => figuresOf(settings[table], blockSize, keys));
    const mean = (measure: Measure): number => sum(runs.map((run) => run[measure])) / runs.length;
    const ours = Object.fromEntries(measures.map((measure) => [measure, mean(measure)])) as Figures;
    yield { keyCount, blockSize, ours, paper: printed[i] as Figures };
  }
}

function figuresOf({ create, headerBytes }: Setting, blockSize: number, keys: readonly string[]): Figures {
  const tree = create(blockSize);
  for (const key of keys) tree.insert(key, "");
  const shape = tree.shape();
  const nodes = shape.nodes + shape.emptyLeaves;
  const occupancy = (100 * (shape.entryBytes + nodes * headerBytes)) / (nodes * blockSize);
  return { nodes, occupancy, height: shape.height, accesses: tree.nodeAccesses / keys.length };
}

/** Height is a small whole number, so it is compared in levels and not in percent. */
export const relativeMeasures = ["nodes", "occupancy", "accesses"] as const;

/** The size of the relative errors, in percent. */
export function errorsOf(rows: readonly Row[], measure: Measure): { median: number; worst: number } {
  const errors = rows.map(({ ours, paper }) => 100 * Math.abs(ours[measure] / paper[measure] - 1));
  errors.sort((a, b) => a - b);
  const middle = (errors.length - 1) / 2;
  const median = ((errors[Math.floor(middle)] as number) + (errors[Math.ceil(middle)] as number)) / 2;
  return { median, worst: errors.at(-1) as number };
}
