import type { AtomicTree } from "../../../impl/drozdek/atomic-tree.ts";
import { AtomicBottomUpTree, AtomicCombinedTree, AtomicHybridTree } from "../../../impl/drozdek/trees.ts";
import { type Evidence, wrong } from "../../ledger/evidence.ts";
import { figuresWithin } from "../../ledger/figures.ts";
import { randomKeys } from "../tables/simulation.ts";

export const bareBlock = (blockSize: number) => ({ blockSize, pointerSize: 0 });

/** Seven-byte keys, ascending. */
export const ascendingKeys = (count: number): string[] =>
  Array.from({ length: count }, (_, i) => String(i).padStart(7, "0"));

/** A block of the paper's smallest size, with the pointers that fit its Table 6.1. */
export const smallBlock = { blockSize: 100, pointerSize: 8 };

export function filled<T extends AtomicTree>(tree: T, keys: readonly string[]): T {
  for (const key of keys) tree.set(key, "");
  return tree;
}

/** The mean node accesses of one call, over these keys. */
export function meanAccesses(tree: AtomicTree, method: "get" | "delete", keys: readonly string[]): number {
  tree.nodeAccesses = 0;
  for (const key of keys) tree[method](key);
  return tree.nodeAccesses / keys.length;
}

/** In the order of another draw of random keys. */
function shuffled(keys: readonly string[]): string[] {
  const lots = randomKeys(keys.length, 2);
  const drawn = keys.map((key, i) => `${lots[i]} ${key}`).sort();
  return drawn.map((each) => each.split(" ")[1] as string);
}

/** The cost of calling `method` on every key, over the bound of sections 6 and 7, which is log_16 N here. */
export function costOnRandomKeys(summary: string, method: "get" | "delete", most: number): Evidence {
  return figuresWithin(summary, [0, most], {
    of: (keys: string[]) => keys,
    rejects: wrong("the same keys inserted in ascending order", (keys: string[]) => keys.toSorted()),
    measure: (arrival) =>
      [1000, 10_000].flatMap((count) => {
        const keys = [...new Set(randomKeys(count, 1))];
        const bound = Math.log(keys.length) / Math.log(16);
        return [AtomicBottomUpTree, AtomicHybridTree, AtomicCombinedTree].map(
          (Tree) => meanAccesses(filled(new Tree(smallBlock), arrival(keys)), method, shuffled(keys)) / bound,
        );
      }),
  });
}
