import type { Config, Key } from "../../contract.ts";
import { sizeBytes } from "../../keys.ts";
import { configNumber } from "../../rule.ts";
import { forEachKey, isEntry, type NodeView, type TreeView } from "../../tree-view.ts";
import { oncePerTree } from "../per-tree.ts";
import { type PlacedNode, readsBlockSize } from "../placement.ts";
import { type KeyTotals, subtreeTotals } from "../search-cost.ts";

/** An inner node's counters. They say which bounds it is held to, and the schedule's rules audit them. */
export interface CountedNode<K extends Key = Key> extends PlacedNode<K> {
  children?: (CountedNode<K> | null)[];
  /** The entries of the subtree when it was built. */
  builtCount?: number;
  /** The inserts and deletes in the subtree since. */
  updates?: number;
}

export const readsBeta = { ...readsBlockSize, beta: { min: 2, optional: true } };

export const betaOf = (config: Config): number => configNumber(config, "beta", 2);

/** An inner node, measured from the entries under it. Ranks count from its first entry. */
export interface CountedSubtree extends KeyTotals {
  readonly view: NodeView;
  readonly fanout: number;
  /** True until the first update after it was built. */
  readonly fresh: boolean;
  readonly childCounts: readonly number[];
  readonly representatives: readonly Representative[];
  bytesBefore(rank: number): number;
}

export interface Representative {
  readonly key: Key;
  /** How many entries of the subtree are smaller. */
  readonly rank: number;
  /** False once its entry is deleted. */
  readonly stored: boolean;
}

/** In preorder. */
export const subtreesOf: (tree: TreeView) => readonly CountedSubtree[] = oncePerTree(measure);

export const freshSubtrees = (tree: TreeView): CountedSubtree[] =>
  subtreesOf(tree).filter(({ fresh }) => fresh);

export const updatedSubtrees = (tree: TreeView): CountedSubtree[] =>
  subtreesOf(tree).filter(({ fresh }) => !fresh);

function measure(tree: TreeView): CountedSubtree[] {
  const keys: Key[] = [];
  const prefixBytes = [0];
  /** For each key of an inner node, how many entries lie to its left in the tree. */
  const positions = new Map<NodeView, number[]>(
    tree.nodes.filter((view) => view.children).map((view) => [view, []]),
  );
  forEachKey(tree, (view, i) => {
    positions.get(view)?.push(keys.length);
    if (!isEntry(tree, view, i)) return;
    const key = view.keys[i] as Key;
    prefixBytes.push((prefixBytes[keys.length] as number) + sizeBytes(key));
    keys.push(key);
  });

  const totals = subtreeTotals(tree);
  return Array.from(positions, ([view, ofKeys]) => {
    const childCounts = (view.children ?? []).map((child) => (child && totals[child.index]?.count) ?? 0);
    const firstRank = (ofKeys[0] ?? 0) - (childCounts[0] ?? 0);
    const representatives = ofKeys.map((position, i) => {
      const key = view.keys[i] as Key;
      const rank = keys[position - 1] === key ? position - 1 : position;
      return { key, rank: rank - firstRank, stored: keys[rank] === key };
    });
    const { count, totalBytes } = totals[view.index] as KeyTotals;
    return {
      count,
      totalBytes,
      view,
      fanout: childCounts.length,
      fresh: !(view.node as CountedNode).updates,
      childCounts,
      representatives,
      bytesBefore: (rank) => (prefixBytes[firstRank + rank] ?? 0) - (prefixBytes[firstRank] ?? 0),
    };
  });
}
