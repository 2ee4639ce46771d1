import type { Entry, Tree } from "../../../spec/contract.ts";
import { compareKeys } from "../../../spec/keys.ts";
import type { BlockMeter } from "../block-meter.ts";
import { checkedKey } from "../input.ts";
import type { KeyLengths } from "../key-lengths.ts";
import { buildSubtree, fitsLeaf } from "./build.ts";
import { Chunks } from "./chunks.ts";
import { copyTree } from "./copy.ts";
import { Disk } from "./disk.ts";
import { checkOptions, type DynamicAtomicOptions, itemOf, sortedItems } from "./input.ts";
import {
  type Inner,
  type Item,
  type Leaf,
  leavesFrom,
  leavesUnder,
  nodesUnder,
  slotOf,
  type TreeNode,
} from "./nodes.ts";
import { type DynamicAtomicNode, snapshotOf } from "./snapshot.ts";
import { type Ranks, windowOf } from "./windows.ts";

/** An inner node on a search path, and the child taken. */
interface Turn {
  readonly node: Inner;
  readonly slot: number;
}

/** Where a search for a key ends. */
interface Position {
  readonly path: readonly Turn[];
  readonly leaf: Leaf;
  readonly index: number;
  readonly found: Item | undefined;
}

/**
 * The dynamic atomic-key B-tree of Bender, Ebrahimi, Hu and Kuszmaul, section 5: an ordered map from
 * strings of any length, whose expected search cost depends only on their mean length.
 */
export class DynamicAtomicTree implements Tree<string> {
  readonly blockSize: number;
  readonly beta: number;
  /** The entries that rebuilds have moved, since this tree was made or cloned. */
  elementsRebuilt = 0;

  readonly #disk: Disk;
  readonly #chunks: Chunks;
  #root: TreeNode;

  /** `sorted` must ascend strictly, by UTF-8 bytes. It is loaded in linear time. */
  constructor(options: DynamicAtomicOptions, sorted: Iterable<Readonly<Entry<string>>> = []) {
    const { blockSize, beta, meter } = checkOptions(options);
    this.blockSize = blockSize;
    this.beta = beta;
    this.#disk = new Disk(blockSize, meter);
    this.#chunks = new Chunks(this.#disk);
    const items = sortedItems(sorted);
    for (const item of items) this.#disk.writeIfIndirect(item);
    this.#root = this.#build(items);
    this.#chunks.place(leavesUnder(this.#root));
  }

  get meter(): BlockMeter | undefined {
    return this.#disk.meter;
  }

  get size(): number {
    return this.#root.kind === "leaf" ? this.#root.items.length : this.#root.count;
  }

  get(key: string): string | undefined {
    return this.#search(key).found?.value;
  }

  set(key: string, value: string): void {
    const item = itemOf(key, value);
    this.#update(this.#search(key), item);
  }

  insert(key: string, value: string): boolean {
    const item = itemOf(key, value);
    const position = this.#search(key);
    if (!position.found) this.#update(position, item);
    return !position.found;
  }

  delete(key: string): boolean {
    const position = this.#search(key);
    if (position.found) this.#update(position, undefined);
    return position.found !== undefined;
  }

  entries(): Entry<string>[] {
    return this.#scan("", undefined);
  }

  range(low: string, high: string): Entry<string>[] {
    return this.#scan(low, checkedKey(high));
  }

  /** Takes linear time. The copy has no meter. */
  clone(): this {
    const Kind = this.constructor as new (options: DynamicAtomicOptions) => this;
    const copy = new Kind({ blockSize: this.blockSize, beta: this.beta });
    copy.#root = copyTree(this.#root);
    return copy;
  }

  snapshot(): DynamicAtomicNode | null {
    return this.size === 0 ? null : snapshotOf(this.#root, this.#disk);
  }

  /** The shortest key of the window. Lemma 5.8 needs that: a key that is merely good may not stay so. */
  protected chooseRepresentative(lengths: KeyLengths, subtree: Ranks, fanout: number, i: number): number {
    const window = windowOf(subtree.end - subtree.start, fanout, i, this.beta);
    return lengths.shortest(subtree.start + window.start, subtree.start + window.end);
  }

  /**
   * Not in the paper, whose construction misses Theorem 5.1(1) without it: a few deletes can take most of
   * the bytes, and leave a deep tree over keys that now call for a shallow one. Asking only the root is
   * enough, and charges a deleted byte once rather than at every level.
   */
  protected hasLostTooMuch(node: Inner): boolean {
    return node === this.#root && node.deletedBytes > node.totalBytes;
  }

  /** The paper rebuilds a subtree of N entries after N/(3βf) updates. */
  #isDue(node: Inner): boolean {
    return 3 * this.beta * node.children.length * node.updates >= node.builtCount;
  }

  #search(key: string): Position {
    checkedKey(key);
    const path: Turn[] = [];
    let node = this.#root;
    while (node.kind === "inner") {
      this.#disk.readWithKeys(node);
      const slot = slotOf(node.representatives, key);
      path.push({ node, slot });
      node = node.children[slot] as TreeNode;
    }
    this.#disk.readWithKeys(node);
    const index = slotOf(node.items, key);
    const candidate = node.items[index];
    return { path, leaf: node, index, found: candidate?.key === key ? candidate : undefined };
  }

  /** One search, then along the chunks: no inner node is read again. */
  #scan(low: string, high: string | undefined): Entry<string>[] {
    const entries: Entry<string>[] = [];
    const start = this.#search(low);
    for (const leaf of leavesFrom(start.leaf)) {
      this.#disk.readWithKeys(leaf);
      for (const { key, value } of leaf === start.leaf ? leaf.items.slice(start.index) : leaf.items) {
        if (high !== undefined && compareKeys(key, high) > 0) return entries;
        entries.push([key, value]);
        if (key === high) return entries;
      }
    }
    return entries;
  }

  /** Puts `item`, or nothing, in the place of what was found there; then restores the invariants. */
  #update({ path, leaf, index, found }: Position, item: Item | undefined): void {
    const countChange = (item ? 1 : 0) - (found ? 1 : 0);
    const bytesChange = (item?.sizeBytes ?? 0) - (found?.sizeBytes ?? 0);
    const { key } = (item ?? found) as Item;
    if (item) {
      this.#disk.writeIfIndirect(item);
      leaf.items.splice(index, found ? 1 : 0, item);
    } else leaf.items.splice(index, 1);
    leaf.totalBytes += bytesChange;

    let parent: Turn | undefined;
    for (const turn of path) {
      const { node, slot } = turn;
      node.count += countChange;
      node.totalBytes += bytesChange;
      node.updates += Math.abs(countChange);
      node.deletedBytes += Math.max(0, -bytesChange);
      if (this.#isDue(node) || this.hasLostTooMuch(node)) {
        this.#rebuild(node, parent);
        return;
      }
      if (node.representatives[slot]?.key === key) {
        node.deleted[slot] = item === undefined;
        if (item) node.representatives[slot] = item;
      }
      this.#disk.writeCounters(node);
      parent = turn;
    }
    if (fitsLeaf(leaf.items.length, leaf.totalBytes, this.blockSize)) this.#chunks.replace([leaf], [leaf]);
    else this.#rebuild(leaf, parent);
  }

  #rebuild(subtree: TreeNode, parent: Turn | undefined): void {
    const items: Item[] = [];
    const oldLeaves: Leaf[] = [];
    for (const node of nodesUnder(subtree)) {
      this.#disk.read(node);
      if (node.kind === "inner") continue;
      oldLeaves.push(node);
      for (const item of node.items) items.push(item);
    }
    const rebuilt = this.#build(items);
    this.#chunks.replace(oldLeaves, leavesUnder(rebuilt));
    if (parent) parent.node.children[parent.slot] = rebuilt;
    else this.#root = rebuilt;
    this.elementsRebuilt += items.length;
  }

  #build(items: readonly Item[]): TreeNode {
    return buildSubtree(items, this.#disk, this.chooseRepresentative.bind(this));
  }
}
