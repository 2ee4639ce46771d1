import { decode, listOf, object, oneOf, text, wholeNumber } from "../../properties/decode.ts";
import { sumOf } from "../../properties/numbers.ts";
import { UsageError } from "../../properties/usage-error.ts";
import { asymptoticBound } from "../../spec/bender/expected-cost.ts";
import type { Entry } from "../../spec/contract.ts";
import { sizeBytes } from "../../spec/keys.ts";
import { plural } from "../../spec/messages.ts";
import { distinctInOrder, inRandomOrder, repacked } from "./arrivals.ts";
import { BUILD_ANYWAY, type Contender, contenders, type Workload } from "./contenders.ts";

type TreeName = keyof typeof contenders;

const treeNames = Object.keys(contenders) as TreeName[];

/** A few seconds of work, and more than a balanced tree needs for the largest keys file. */
const MAX_NODE_VISITS = 60_000_000;

export interface CostOptions {
  readonly blockSize: number;
  /** For the trees whose papers count pointers. Default 8. */
  readonly pointerSize?: number;
  /** The order of inserts, for the trees that grow. Default "random", which is the same on every run. */
  readonly order?: "random" | "ascending";
  /** Default: all. */
  readonly trees?: readonly string[];
  /** Called before each tree is built. */
  progress?(tree: string, done: number, total: number): void;
}

export interface Cost {
  readonly height: number;
  readonly blocks: number;
  /** The share of those blocks' bytes that keys and pointers take, from 0 to 1. */
  readonly fill: number;
  /** Blocks read by a search from an empty memory, over all the keys. */
  readonly meanReads: number;
  readonly worstReads: number;
  /** `meanReads` over the report's `bound`. */
  readonly ratio: number;
}

export type CostRow = { readonly tree: string; readonly built: Contender["built"] } & (
  | Cost
  | { readonly refused: string }
);

export interface CostReport {
  readonly format: 1;
  readonly blockSize: number;
  readonly pointerSize: number;
  readonly order: "random" | "ascending";
  readonly keys: { readonly count: number; readonly meanBytes: number; readonly longestBytes: number };
  /** ⌈K/B⌉ log_{1+⌈B/K⌉} N, of Bender et al., Theorem 2.3, with the constant 1. */
  readonly bound: number;
  readonly trees: readonly CostRow[];
}

const optionsCodec = object(
  { blockSize: wholeNumber(1) },
  { pointerSize: wholeNumber(0), order: oneOf("random", "ascending"), trees: listOf(oneOf(...treeNames)) },
);

/** Builds each built-in tree on some keys, in any order and with empty values, and counts blocks and reads. */
export function costOf(keys: readonly string[], options: CostOptions): CostReport {
  const {
    blockSize,
    pointerSize = 8,
    order = "random",
    trees = treeNames,
  } = decode(optionsCodec, options, "the options");
  const sorted = distinctInOrder(repacked(decode(listOf(text), keys, "the keys")));
  const totalBytes = sumOf(sorted, sizeBytes);
  if (totalBytes === 0) throw new UsageError("there are no keys to build trees on");
  const longestKeyBytes = sorted.reduce((most, key) => Math.max(most, sizeBytes(key)), 0);
  const arrivals = order === "random" ? inRandomOrder(sorted) : sorted;
  const entries = sorted.map((key): Entry<string> => [key, ""]);
  const maxNodeVisits = options.trees ? Infinity : MAX_NODE_VISITS;
  const workload: Workload = {
    blockSize,
    pointerSize,
    sorted,
    entries,
    arrivals,
    longestKeyBytes,
    maxNodeVisits,
  };
  const bound = asymptoticBound({ count: sorted.length, totalBytes }, blockSize);
  return {
    format: 1,
    blockSize,
    pointerSize,
    order,
    keys: { count: sorted.length, meanBytes: totalBytes / sorted.length, longestBytes: longestKeyBytes },
    bound,
    trees: trees.map((tree, i) => {
      options.progress?.(tree, i, trees.length);
      const { built, slowAbove = Infinity }: Contender = contenders[tree];
      if (options.trees || sorted.length <= slowAbove) return rowOf(tree, workload, bound);
      const refused = `it is slow with over ${plural(slowAbove, "key")}; ${BUILD_ANYWAY}`;
      return { tree, built, refused };
    }),
  };
}

function rowOf(tree: TreeName, workload: Workload, bound: number): CostRow {
  const { built, measure } = contenders[tree];
  try {
    const { height, blocks, usedBytes, totalReads, worstReads } = measure(workload);
    const meanReads = totalReads / workload.sorted.length;
    const fill = usedBytes / (blocks * workload.blockSize);
    return { tree, built, height, blocks, fill, meanReads, worstReads, ratio: meanReads / bound };
  } catch (error) {
    // Every built-in tree refuses its input with a RangeError.
    if (error instanceof RangeError) return { tree, built, refused: error.message };
    throw error;
  }
}
