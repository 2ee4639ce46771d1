import type { Key } from "../contract.ts";
import { sizeBytes } from "../keys.ts";
import { at, plural } from "../messages.ts";
import type { Rule, State } from "../rule.ts";
import { entriesOf, holdsEntries, type NodeView, type TreeView } from "../tree-view.ts";
import { oncePerTree } from "./per-tree.ts";
import { blockSizeOf, readsBlockSize } from "./placement.ts";
import { type KeyTotals, subtreeTotals } from "./search-cost.ts";

/** The paper speaks of the root and then recurses, so each node is the root of the keys under it. */
export interface Subtree extends KeyTotals {
  readonly view: NodeView;
  /** The rank of its first key in the whole tree. */
  readonly firstRank: number;
  /** The lengths of its keys. Ranks count from its own first key. */
  readonly lengths: Uint32Array;
  /** The sizes |S_i| of its child sets. */
  readonly childCounts: readonly number[];
  readonly pivots: readonly Pivot[];
}

export interface Pivot {
  readonly rank: number;
  readonly sizeBytes: number;
}

export type Naming = Pick<Rule, "id" | "source" | "claim">;

/** By `NodeView.index`. */
export const subtreesOf: (tree: TreeView) => readonly Subtree[] = oncePerTree(measure);

function measure(tree: TreeView): Subtree[] {
  const totals = subtreeTotals(tree);
  const allLengths = Uint32Array.from(entriesOf(tree), ([key]) => sizeBytes(key));
  const starts = new Uint32Array(tree.nodes.length);
  return tree.nodes.map((view) => {
    const { count, totalBytes } = totals[view.index] as KeyTotals;
    const start = starts[view.index] as number;
    const childCounts: number[] = [];
    const pivots: Pivot[] = [];
    let before = 0;
    for (const [slot, child] of view.children?.entries() ?? []) {
      const childCount = child ? (totals[child.index] as KeyTotals).count : 0;
      if (child) starts[child.index] = start + before;
      childCounts.push(childCount);
      before += childCount;
      if (slot >= view.keys.length) continue;
      if (holdsEntries(tree, view)) before++;
      const rank = tree.routing === "equal-right" ? before : before - 1;
      pivots.push({ rank, sizeBytes: sizeBytes(view.keys[slot] as Key) });
    }
    const lengths = allLengths.subarray(start, start + count);
    return { view, count, totalBytes, firstRank: start, lengths, childCounts, pivots };
  });
}

const isBaseCase = ({ count, totalBytes }: KeyTotals, blockSize: number): boolean =>
  totalBytes <= blockSize || count === 1;

/** The inner nodes that the recursion must make, of which the lemmas speak. */
export function splitSubtrees({ tree, config }: State): Subtree[] {
  const blockSize = blockSizeOf(config);
  return subtreesOf(tree).filter((subtree) => subtree.view.children && !isBaseCase(subtree, blockSize));
}

/** "4 keys of 12 bytes". */
export const describe = ({ count, totalBytes }: KeyTotals): string =>
  `${plural(count, "key")} of ${plural(totalBytes, "byte")}`;

export function baseCaseRule(naming: Naming): Rule {
  return {
    ...naming,
    statement: "A node is a leaf exactly when the keys under it fit in a block, or there is only one.",
    reads: readsBlockSize,
    *check({ tree, config }) {
      const blockSize = blockSizeOf(config);
      for (const subtree of subtreesOf(tree)) {
        const isLeaf = !subtree.view.children;
        if (isLeaf === isBaseCase(subtree, blockSize)) continue;
        const wanted = isLeaf ? "must be split" : "must be one leaf";
        yield at(subtree.view, `has ${describe(subtree)} in all, which ${wanted} in blocks of ${blockSize}`);
      }
    },
  };
}
