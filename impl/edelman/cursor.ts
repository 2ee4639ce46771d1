import { childAt, keyAt, type TreeNode, valueAt } from "./node.ts";
import { search } from "./search.ts";
import type { TreeState } from "./state.ts";

export const ASCENDING = 1;
export const DESCENDING = -1;
export type Direction = typeof ASCENDING | typeof DESCENDING;

/** Where a walk begins: at an end of the tree, at a key, or just past one. */
export type Start = "end" | "at-key" | "past-key";

/** Where a cursor is in one node. Nodes have no parent links, so each place leads to the one above. */
interface Place<K, V> {
  readonly node: TreeNode<K, V>;
  /** One step before the next entry to visit here. */
  index: number;
  /** The index at which the node has no more. */
  readonly end: number;
  /**
   * In a leaf, the key that the cursor visited last, in whichever node. It is kept here because a place
   * is short-lived, and V8 takes longer to store a string in an object that has grown old.
   */
  lastKey: K;
  readonly above: Place<K, V> | undefined;
}

/**
 * A walk through the entries in one direction. Each step goes to the nearest key beyond the last one
 * visited, in the tree as it is then: if entries have moved meanwhile, the cursor searches for its place.
 */
export class Cursor<K, V> {
  /** The entry that `step` visited. Before the first step, `key` is where to start. */
  key: K;
  value = undefined as V;

  private readonly tree: TreeState<K, V>;
  private readonly direction: Direction;
  private readonly start: Start;
  private version = -1;
  private finished = false;
  /** Undefined before the first step and after the last. */
  private leaf: Place<K, V> | undefined = undefined;

  constructor(tree: TreeState<K, V>, direction: Direction, start: Start = "end", key?: K) {
    this.tree = tree;
    this.direction = direction;
    this.start = start;
    this.key = key as K;
  }

  /** Moves to the next entry. Once false, always false. */
  step(): boolean {
    if (this.finished) return false;
    let leaf = this.version === this.tree.version ? this.leaf : this.seek();
    let place = leaf;
    while (place !== undefined && place.index === place.end) place = place.above;
    this.finished = place === undefined;
    if (place === undefined) leaf = undefined;
    else {
      place.index += this.direction;
      this.key = keyAt(place.node, place.index);
      this.value = valueAt(place.node, place.index);
      leaf = place === leaf ? place : this.descendToEnd(this.childAhead(place), place);
      leaf.lastKey = this.key;
    }
    this.leaf = leaf;
    return leaf !== undefined;
  }

  /** A step as an iterator takes it. One that stays in its leaf, as most do, skips the rest of `step`. */
  next<Item>(itemOf: (key: K, value: V) => Item): IteratorResult<Item, undefined> {
    const { leaf } = this;
    let done = false;
    let value: Item | undefined;
    if (leaf !== undefined && leaf.index !== leaf.end && this.version === this.tree.version) {
      leaf.index += this.direction;
      leaf.lastKey = keyAt(leaf.node, leaf.index);
      value = itemOf(leaf.lastKey, valueAt(leaf.node, leaf.index));
    } else if (this.step()) {
      readAhead((this.leaf as Place<K, V>).node);
      value = itemOf(this.key, this.value);
    } else done = true;
    // One object literal for all outcomes lets the compiler do away with it.
    return { done, value } as IteratorResult<Item, undefined>;
  }

  private seek(): Place<K, V> | undefined {
    const { root, version } = this.tree;
    let leaf: Place<K, V> | undefined;
    if (!root) leaf = undefined;
    else if (this.leaf) leaf = this.descendToKey(root, this.leaf.lastKey, "past-key");
    else if (this.start === "end") leaf = this.descendToEnd(root, undefined);
    else leaf = this.descendToKey(root, this.key, this.start);
    this.version = version;
    return leaf;
  }

  private descendToEnd(top: TreeNode<K, V>, above: Place<K, V> | undefined): Place<K, V> {
    for (let node = top, place = above; ; node = this.childAhead(place)) {
      place = this.enter(node, this.direction === ASCENDING ? 0 : node.count, place);
      if (node.children === undefined) return place;
    }
  }

  private descendToKey(root: TreeNode<K, V>, key: K, start: Start): Place<K, V> {
    // A stored key that equals ours must lie ahead of the slot if it is to be visited, and behind if not.
    const keyOnLeft = (start === "past-key") === (this.direction === ASCENDING);
    for (let node = root, place: Place<K, V> | undefined; ; node = this.childAhead(place)) {
      const found = search(node, key, this.tree.compare);
      place = this.enter(node, found < 0 ? ~found : found + (keyOnLeft ? 1 : 0), place);
      if (node.children === undefined) return place;
    }
  }

  /** The place from which the walk goes through `slot`, which lies between entries `slot - 1` and `slot`. */
  private enter(node: TreeNode<K, V>, slot: number, above: Place<K, V> | undefined): Place<K, V> {
    const ascends = this.direction === ASCENDING;
    const index = ascends ? slot - 1 : slot;
    return { node, index, end: ascends ? node.count - 1 : 0, lastKey: undefined as K, above };
  }

  private childAhead({ node, index }: Place<K, V>): TreeNode<K, V> {
    return childAt(node, this.direction === ASCENDING ? index + 1 : index);
  }
}

const SLOTS_PER_CACHE_LINE = 8;

/** A prefetch: reads from each of a leaf's cache lines at once, so that the waits for memory overlap. */
function readAhead<K, V>(leaf: TreeNode<K, V>): void {
  for (let i = 0; i < leaf.count; i += SLOTS_PER_CACHE_LINE) {
    keyAt(leaf, i);
    valueAt(leaf, i);
  }
}
