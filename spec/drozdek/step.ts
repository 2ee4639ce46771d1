import type { Key } from "../contract.ts";
import { compareKeys } from "../keys.ts";
import type { State } from "../rule.ts";
import type { NodeView, TreeView } from "../tree-view.ts";
import { type Block, blockOf, fits, storedBytes } from "./sizes.ts";

// What one step did, worked out from the snapshots before and after it.

/** The key of a step that added one entry (`change` 1) or removed one (-1). */
export function changedKey({ step }: State, change: 1 | -1): Key | undefined {
  const names = change === 1 ? ["set", "insert"] : ["delete"];
  return step?.entriesAdded === change && names.includes(step.name) ? (step.args[0] as Key) : undefined;
}

/** The node where a search for the key ends. */
export function endOfSearch(tree: TreeView, key: Key): NodeView | undefined {
  let view = tree.root;
  while (view && !view.keys.includes(key)) {
    const child = view.children?.[placeAmong(view.keys, key)];
    if (!child) break;
    view = child;
  }
  return view;
}

function placeAmong(keys: readonly Key[], key: Key): number {
  return keys.filter((other) => compareKeys(other, key) < 0).length;
}

/** More keys than fit in a node, and what became of them. */
export interface ObservedSplit {
  /** The node, in the tree before the step, that they come from. */
  readonly view: NodeView;
  readonly keys: readonly Key[];
  readonly keyBytes: readonly number[];
  /** The indexes of the keys that ended highest. The promoted key is among them. */
  readonly highest: readonly number[];
  /** The depth at which those ended. */
  readonly depth: number;
}

/**
 * The splits of an insertion, from the leaf's on. A bottom-up tree splits the parent next, if the
 * promoted key overfills it; a hybrid tree splits a half that is still overfull. When that sends two
 * keys to one node, the snapshots do not tell which went first, and the list ends there.
 */
export function splitsOf(state: State, insertion: "bottom-up" | "hybrid"): ObservedSplit[] {
  const added = changedKey(state, 1);
  if (added === undefined || !state.step) return [];
  let view = endOfSearch(state.step.before, added);
  if (!view || view.children) return [];
  const block = blockOf(state.config);
  const isOverfull = (keys: readonly Key[]): boolean => !fits(bytesOfEach(keys, block), block);
  const splits: ObservedSplit[] = [];
  let depthOf: Map<Key, number> | undefined;

  for (let keys = withKey(view.keys, added); view && isOverfull(keys); ) {
    depthOf ??= depthsOfKeys(state.tree);
    const split = observe(view, keys, depthOf, block);
    splits.push(split);
    if (split.highest.length !== 1) break;
    const index = split.highest[0] as number;
    if (insertion === "hybrid") {
      keys = [keys.slice(0, index), keys.slice(index + 1)].find(isOverfull) ?? [];
    } else {
      view = view.parent;
      keys = withKey(view?.keys ?? [], keys[index] as Key);
    }
  }
  return splits;
}

function observe(
  view: NodeView,
  keys: readonly Key[],
  depthOf: Map<Key, number>,
  block: Block,
): ObservedSplit {
  const depths = keys.map((key) => depthOf.get(key) ?? Infinity);
  const depth = depths.reduce((a, b) => Math.min(a, b));
  const highest = [...keys.keys()].filter((index) => depths[index] === depth);
  return { view, keys, keyBytes: bytesOfEach(keys, block), highest, depth };
}

export function bytesOfEach(keys: readonly Key[], block: Block): number[] {
  return keys.map((key) => storedBytes(key, block));
}

export function withKey(keys: readonly Key[], key: Key): Key[] {
  return keys.toSpliced(placeAmong(keys, key), 0, key);
}

function depthsOfKeys(tree: TreeView): Map<Key, number> {
  const depths = new Map<Key, number>();
  for (const view of tree.nodes) for (const key of view.keys) depths.set(key, view.depth);
  return depths;
}
