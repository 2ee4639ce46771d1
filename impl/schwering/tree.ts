import type { Entry, Node, Tree } from "../../spec/contract.ts";
import { compareKeys } from "../../spec/keys.ts";
import { decodeTree } from "./blocks/decode.ts";
import { encodeTree } from "./blocks/encode.ts";
import { configForBlockSize } from "./blocks/format.ts";
import { entryByIndex, rankOf } from "./by-index.ts";
import { cloneSubtree, snapshotOf } from "./copy.ts";
import { deleteAt } from "./delete.ts";
import { insertAt, replaceAt } from "./insert.ts";
import { emptyNode, entryAt, type NodeEntry } from "./node.ts";
import { procedures } from "./procedures.ts";
import { type BoundedEntryConfig, SizeLimits } from "./size-limits.ts";
import type { Position, Procedures, TreeState } from "./state.ts";

/**
 * Schwering's B+ tree for keys and values of variable size. An entry takes at most 1/4 of a node, and
 * every node but the root is at least 3/8 full. Strings are ordered and sized by their UTF-8 bytes.
 */
export class BoundedEntryTree implements Tree<string> {
  private readonly state: TreeState;
  /** Tells a scan that its position is out of date. */
  private changes = 0;

  /** Throws if the config leaves no room for a one-byte key. */
  constructor(config: BoundedEntryConfig) {
    const limits = config instanceof SizeLimits ? config : new SizeLimits(config);
    this.state = { limits, procedures: this.procedures(), root: emptyNode(0, true), nextId: 1 };
  }

  /** An empty tree whose nodes fit blocks of this many bytes, for `toBlocks`. */
  static forBlockSize(blockBytes: number, options: { relaxed?: boolean } = {}): BoundedEntryTree {
    return new BoundedEntryTree(configForBlockSize(blockBytes, options.relaxed));
  }

  /** Reads what `toBlocks` wrote. Throws unless the blocks hold a valid tree. */
  static fromBlocks(blocks: readonly Uint8Array[]): BoundedEntryTree {
    const { limits, root } = decodeTree(blocks);
    const tree = new BoundedEntryTree(limits);
    tree.state.root = root;
    tree.state.nextId = blocks.length;
    return tree;
  }

  get size(): number {
    return this.state.root.count;
  }

  get(key: string): string | undefined {
    const { leaf, index, found } = this.search(key);
    return found ? entryAt(leaf, index).value : undefined;
  }

  /** Adds or replaces. Throws, and changes nothing, if the entry is too large. */
  set(key: string, value: string): void {
    const entry = this.leafEntry(key, value);
    const position = this.search(key);
    this.changes++;
    if (position.found) replaceAt(this.state, position, entry);
    else insertAt(this.state, position, entry);
  }

  /** Adds only if absent; true if added. Throws, and changes nothing, if the entry is too large. */
  insert(key: string, value: string): boolean {
    const entry = this.leafEntry(key, value);
    const position = this.search(key);
    if (position.found) return false;
    this.changes++;
    insertAt(this.state, position, entry);
    return true;
  }

  /** True if the key was there. */
  delete(key: string): boolean {
    const position = this.search(key);
    if (!position.found) return false;
    this.changes++;
    deleteAt(this.state, position);
    return true;
  }

  /** Ascending. If the tree changes meanwhile, the scan goes on after the last key that it gave. */
  entries(): IterableIterator<Entry<string>> {
    return this.scan("", undefined);
  }

  /** The entries with low <= key <= high, scanned as by `entries`. */
  range(low: string, high: string): IterableIterator<Entry<string>> {
    return this.scan(requireString("low", low), requireString("high", high));
  }

  /** Counts from 0. */
  at(index: number): Entry<string> | undefined {
    if (!Number.isInteger(index) || index < 0 || index >= this.size) return undefined;
    const { key, value } = entryByIndex(this.state.root, index);
    return [key, value as string];
  }

  /** How many stored keys are smaller. */
  rank(key: string): number {
    return rankOf(this.search(key));
  }

  /** An independent copy, in time linear in the size. */
  clone(): this {
    const twin = new (this.constructor as new (config: BoundedEntryConfig) => this)(this.state.limits);
    twin.state.root = cloneSubtree(this.state.root);
    twin.state.nextId = this.state.nextId;
    return twin;
  }

  snapshot(): Node<string> {
    return snapshotOf(this.state.root);
  }

  /** One block a node, the root first. Needs a tree from `forBlockSize` or `fromBlocks`. */
  toBlocks(): Uint8Array[] {
    return encodeTree(this.state.root, this.state.limits);
  }

  /** A subclass may replace some, to study a variant of the algorithm. */
  protected procedures(): Procedures {
    return procedures;
  }

  private search(key: string): Position {
    return this.state.procedures.search(this.state, requireString("a key", key));
  }

  private leafEntry(key: string, value: string): NodeEntry {
    return this.state.limits.leafEntry(requireString("a key", key), requireString("a value", value));
  }

  /** Walks the leaves by their neighbour links. */
  private *scan(low: string, high: string | undefined): IterableIterator<Entry<string>> {
    let { leaf, index } = this.search(low);
    for (;;) {
      if (index === leaf.entries.length) {
        if (!leaf.right) return;
        leaf = leaf.right;
        index = 0;
      }
      const { key, value } = entryAt(leaf, index++);
      if (high !== undefined && compareKeys(key, high) > 0) return;
      const changesBefore = this.changes;
      yield [key, value as string];
      if (this.changes === changesBefore) continue;
      const position = this.search(key);
      leaf = position.leaf;
      index = position.found ? position.index + 1 : position.index;
    }
  }
}

function requireString(what: string, text: unknown): string {
  if (typeof text === "string") return text;
  throw new TypeError(`${what} must be a string, not ${text === null ? "null" : typeof text}`);
}
