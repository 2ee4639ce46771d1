import { childAt, keyAt, type TreeNode, valueAt } from "./node.ts";
import { search } from "./search.ts";
import type { TreeState } from "./state.ts";

export const ASCENDING = 1;
export const DESCENDING = -1;
export type Direction = typeof ASCENDING | typeof DESCENDING;

/** Where a walk begins: at an end of the tree, at a key, or just past one. */
export type Start = "end" | "at-key" | "past-key";

/** Nodes have no parent links, so a cursor keeps the ancestors, each with the index of its next entry. */
interface Ancestor<K, V> {
  readonly node: TreeNode<K, V>;
  readonly index: number;
  readonly above: Ancestor<K, V> | undefined;
}

/**
 * A walk through the entries in one direction. Each step goes to the nearest key beyond the last one
 * visited, in the tree as it is then: if entries have moved meanwhile, the cursor searches for its place.
 */
export class Cursor<K, V> {
  /** The entry last visited. Before the first step, `key` is where to start. */
  key: K;
  value = undefined as V;

  private readonly tree: TreeState<K, V>;
  private readonly direction: Direction;
  private start: Start;
  private version = -1;
  private finished = false;
  /** The next entry is `index` of `node`. If that is outside the node, it is in the nearest ancestor with one. */
  private node: TreeNode<K, V> | undefined = undefined;
  private index = 0;
  private leftInLeaf = 0;
  private above: Ancestor<K, V> | undefined = undefined;

  constructor(tree: TreeState<K, V>, direction: Direction, start: Start = "end", key?: K) {
    this.tree = tree;
    this.direction = direction;
    this.start = start;
    this.key = key as K;
  }

  /** Moves to the next entry. Once false, always false. */
  step(): boolean {
    if (this.leftInLeaf === 0 || this.version !== this.tree.version) return this.stepBetweenNodes();
    this.leftInLeaf--;
    this.visit(this.node as TreeNode<K, V>, this.index);
    return true;
  }

  private visit(node: TreeNode<K, V>, index: number): void {
    this.key = keyAt(node, index);
    this.value = valueAt(node, index);
    this.index = index + this.direction;
  }

  private stepBetweenNodes(): boolean {
    if (this.finished) return false;
    this.leftInLeaf = 0;
    if (this.version !== this.tree.version) this.seek();
    while (this.node && (this.index < 0 || this.index >= this.node.count)) {
      this.node = this.above?.node;
      this.index = this.above?.index ?? 0;
      this.above = this.above?.above;
    }
    const { node, index } = this;
    if (!node) {
      this.finished = true;
      return false;
    }
    this.start = "past-key";
    this.visit(node, index);
    if (node.children) this.descendToEnd(this.enter(node, this.direction === ASCENDING ? index + 1 : index));
    else this.leftInLeaf = this.direction === ASCENDING ? node.count - 1 - index : index;
    return true;
  }

  private seek(): void {
    this.above = undefined;
    const { root, version } = this.tree;
    if (!root) this.node = undefined;
    else if (this.start === "end") this.descendToEnd(root);
    else this.descendToKey(root);
    this.version = version;
  }

  private descendToEnd(top: TreeNode<K, V>): void {
    const ascends = this.direction === ASCENDING;
    let node = top;
    while (node.children) node = this.enter(node, ascends ? 0 : node.count);
    this.node = node;
    this.index = ascends ? 0 : node.count - 1;
  }

  private descendToKey(root: TreeNode<K, V>): void {
    for (let node = root; ; ) {
      const found = search(node, this.key, this.tree.compare);
      // A stored key that equals ours must lie ahead of the slot if it is to be visited, and behind if not.
      const keyOnLeft = (this.start === "past-key") === (this.direction === ASCENDING);
      const slot = found < 0 ? ~found : found + (keyOnLeft ? 1 : 0);
      if (!node.children) {
        this.node = node;
        this.index = this.entryBeyond(slot);
        return;
      }
      node = this.enter(node, slot);
    }
  }

  /** Returns child `slot`, and notes where to go on once that subtree is done. */
  private enter(branch: TreeNode<K, V>, slot: number): TreeNode<K, V> {
    this.above = { node: branch, index: this.entryBeyond(slot), above: this.above };
    return childAt(branch, slot);
  }

  /** Slot i lies between entries i - 1 and i. */
  private entryBeyond(slot: number): number {
    return this.direction === ASCENDING ? slot : slot - 1;
  }
}
