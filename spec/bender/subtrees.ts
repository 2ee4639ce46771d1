import type { Key } from "../contract.ts";
import { sizeBytes } from "../keys.ts";
import { at, plural } from "../messages.ts";
import type { Rule, State } from "../rule.ts";
import { entriesOf, holdsEntries, type NodeView, type TreeView } from "../tree-view.ts";
import { oncePerTree } from "./per-tree.ts";
import { blockSizeOf, keyBytesOf, readsBlockSize } from "./placement.ts";
import { type KeyTotals, subtreeTotals } from "./search-cost.ts";

/** The paper speaks of the root and then recurses, so each node is the root of the keys under it. */
export interface Subtree extends KeyTotals {
  readonly view: NodeView;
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
    return { view, count, totalBytes, lengths, childCounts, pivots };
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

/** K <= B/3. */
const hasShortKeys = ({ count, totalBytes }: KeyTotals, blockSize: number): boolean =>
  3 * totalBytes <= blockSize * count;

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
        const verdict = isLeaf ? "must be split" : "must be one leaf";
        yield at(subtree.view, `has ${describe(subtree)} in all, which ${verdict} in blocks of ${blockSize}`);
      }
    },
  };
}

/** Lemmas 2.1 and 7.1. */
export function shortKeysRule(naming: Naming, blocks: number): Rule {
  const limit = blocks === 1 ? "B" : `${blocks}B`;
  return {
    ...naming,
    statement: `An inner node over keys of mean size K <= B/3 holds less than ${limit} bytes.`,
    reads: readsBlockSize,
    *check(state) {
      const blockSize = blockSizeOf(state.config);
      for (const subtree of splitSubtrees(state)) {
        const bytes = keyBytesOf(subtree.view);
        if (!hasShortKeys(subtree, blockSize) || bytes < blocks * blockSize) continue;
        const most = `it must hold less than ${limit} = ${blocks * blockSize}`;
        yield at(subtree.view, `holds ${plural(bytes, "byte")}; over ${describe(subtree)} ${most}`);
      }
    },
  };
}

/** Lemmas 2.2 and 7.2. */
export function longKeysRule(naming: Naming): Rule {
  return {
    ...naming,
    statement: "An inner node over keys of mean size K > B/3 holds a single key, shorter than 3K.",
    reads: readsBlockSize,
    *check(state) {
      for (const subtree of splitSubtrees(state)) {
        if (hasShortKeys(subtree, blockSizeOf(state.config))) continue;
        const { view, count, totalBytes } = subtree;
        const held = { count: view.keys.length, totalBytes: keyBytesOf(view) };
        if (held.count === 1 && held.totalBytes * count < 3 * totalBytes) continue;
        const most = `it must hold one, shorter than 3K = ${((3 * totalBytes) / count).toFixed(2)}`;
        yield at(view, `holds ${describe(held)}; over ${describe(subtree)} ${most}`);
      }
    },
  };
}

/** The ranks from..to of a group, where either end may be a fraction. */
export type Group = readonly [from: number, to: number];

/**
 * Whether a pivot is a shortest key of a group under some rounding: it lies in the group at least in
 * part, and is no longer than any key that lies in it wholly.
 */
export function isShortestOf([from, to]: Group, pivot: Pivot, lengths: Uint32Array): boolean {
  if (pivot.rank < Math.floor(from) || pivot.rank >= Math.ceil(to)) return false;
  return lengths.subarray(Math.ceil(from), Math.floor(to)).every((bytes) => pivot.sizeBytes <= bytes);
}

export const ranksOf = ([from, to]: Group): string => `ranks ${Math.floor(from)} to ${Math.ceil(to) - 1}`;
