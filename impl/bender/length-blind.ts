import type { Entry, Node, Tree } from "../../spec/contract.ts";
import { compareKeys, sizeBytes } from "../../spec/keys.ts";
import type { BlockMeter } from "./block-meter.ts";
import { checkedKey, checkedValue, wholeNumber } from "./input.ts";
import { firstNotBefore } from "./laid-out-tree.ts";
import type { BlockOptions } from "./layout.ts";

export interface LengthBlindOptions extends BlockOptions {
  /** The bytes that a node spends on each key beside the key itself. Default 0. */
  readonly entryOverhead?: number | undefined;
  /** When the largest key so far overfills a node, split at the key before it, to leave the node full. */
  readonly packAppends?: boolean | undefined;
}

/** A leaf has `values`, and an inner node `children`. */
interface Page {
  readonly keys: string[];
  readonly values?: string[];
  readonly children?: Page[];
  usedBytes: number;
}

interface Turn {
  readonly page: Page;
  /** The child taken, or in the leaf the key's position. */
  readonly slot: number;
}

/**
 * The baseline of Bender et al., section 1: a B+ tree that splits a full node by count, and sends up
 * whichever key it finds there. A node is freed when it empties, and never merged.
 */
export class LengthBlindTree implements Tree<string> {
  /** Counts the nodes that queries and updates read, and those that updates write. */
  meter: BlockMeter | undefined;
  readonly #blockSize: number;
  readonly #entryOverhead: number;
  readonly #packAppends: boolean;
  #root: Page = { keys: [], values: [], usedBytes: 0 };
  #size = 0;

  constructor(options: LengthBlindOptions) {
    this.#blockSize = wholeNumber("blockSize", options?.blockSize, 1);
    this.#entryOverhead = wholeNumber("entryOverhead", options.entryOverhead ?? 0, 0);
    this.#packAppends = options.packAppends === true;
    this.meter = options.meter;
  }

  get size(): number {
    return this.#size;
  }

  get(key: string): string | undefined {
    const { page, slot } = this.#pathTo(key).pop() as Turn;
    return page.keys[slot] === key ? page.values?.[slot] : undefined;
  }

  set(key: string, value: string): void {
    checkedValue(value);
    const path = this.#pathTo(key);
    const appends = this.#packAppends && path.every(({ page, slot }) => slot === page.keys.length);
    const { page: leaf, slot } = path.at(-1) as Turn;
    const isNew = leaf.keys[slot] !== key;
    leaf.values?.splice(slot, isNew ? 0 : 1, value);
    if (isNew) {
      this.#addKey(leaf, slot, key);
      this.#size++;
    }
    this.#store(leaf);
    for (const { page, slot } of path.reverse()) if (page.children) this.#splitToFit(page, slot, appends);
    while (this.#mustSplit(this.#root)) {
      this.#root = { keys: [], children: [this.#root], usedBytes: 0 };
      this.#splitToFit(this.#root, 0, appends);
    }
  }

  delete(key: string): boolean {
    const path = this.#pathTo(key);
    const last = path.at(-1) as Turn;
    if (last.page.keys[last.slot] !== key) return false;
    for (const { page, slot } of path.reverse()) {
      const contents = page.children ?? page.values ?? [];
      contents.splice(slot, 1);
      const removed = page.keys.splice(page.children ? Math.max(slot - 1, 0) : slot, 1);
      page.usedBytes -= this.#bytesOf(removed);
      this.#store(page);
      if (contents.length > 0) break;
    }
    while (this.#root.children?.length === 1) this.#root = this.#root.children[0] as Page;
    this.#size--;
    return true;
  }

  entries(): IterableIterator<Entry<string>> {
    return this.#scan(this.#root, "", undefined);
  }

  /** The entries with low <= key <= high, ascending. */
  range(low: string, high: string): IterableIterator<Entry<string>> {
    return this.#scan(this.#root, checkedKey(low), checkedKey(high));
  }

  snapshot(): Node<string> {
    const copy = ({ keys, values = [], children }: Page): Node<string> =>
      children ? { keys: [...keys], children: children.map(copy) } : { keys: [...keys], values: [...values] };
    return copy(this.#root);
  }

  #pathTo(key: string): Turn[] {
    checkedKey(key);
    const path: Turn[] = [];
    for (let page: Page | undefined = this.#root; page; ) {
      const slot = this.#search(page, key);
      path.push({ page, slot });
      page = page.children?.[slot];
    }
    return path;
  }

  /** A key that equals a separator lies to its right. */
  #search(page: Page, key: string): number {
    this.meter?.read(page, 0, page.usedBytes);
    const slot = firstNotBefore(0, page.keys.length, (i) => compareKeys(page.keys[i] as string, key));
    return page.children && page.keys[slot] === key ? slot + 1 : slot;
  }

  *#scan(page: Page, low: string, high: string | undefined): IterableIterator<Entry<string>> {
    for (let slot = this.#search(page, low); slot <= page.keys.length; slot++) {
      if (page.children) yield* this.#scan(page.children[slot] as Page, low, high);
      const key = page.keys[slot];
      if (key === undefined || (high !== undefined && compareKeys(key, high) > 0)) return;
      if (page.values) yield [key, page.values[slot] as string];
    }
  }

  /** A node with too few keys to split spans several blocks instead. */
  #mustSplit(page: Page): boolean {
    return page.usedBytes > this.#blockSize && page.keys.length >= (page.children ? 3 : 2);
  }

  /** A split by count may leave a half that is still too large, so each half is tried again. */
  #splitToFit(parent: Page, slot: number, appends: boolean): void {
    const siblings = parent.children as Page[];
    const left = siblings[slot] as Page;
    if (!this.#mustSplit(left)) return;
    const middle = left.keys.length >>> 1;
    const cut = appends ? Math.max(middle, left.keys.length - 2) : middle;
    const moved = left.keys.splice(cut);
    const movedBytes = this.#bytesOf(moved);
    const separator = moved[0] as string;
    left.usedBytes -= movedBytes;
    const right: Page = left.children
      ? {
          keys: moved.slice(1),
          children: left.children.splice(cut + 1),
          usedBytes: movedBytes - this.#bytesOf([separator]),
        }
      : { keys: moved, values: left.values?.splice(cut) ?? [], usedBytes: movedBytes };
    siblings.splice(slot + 1, 0, right);
    this.#addKey(parent, slot, separator);
    for (const page of [left, right, parent]) this.#store(page);
    this.#splitToFit(parent, slot + 1, false);
    this.#splitToFit(parent, slot, false);
  }

  #addKey(page: Page, slot: number, key: string): void {
    page.keys.splice(slot, 0, key);
    page.usedBytes += this.#bytesOf([key]);
  }

  #bytesOf(keys: readonly string[]): number {
    return keys.reduce((sum, key) => sum + sizeBytes(key) + this.#entryOverhead, 0);
  }

  #store(page: Page): void {
    // An overfull node is about to split, and never reaches the disk as it is.
    if (!this.#mustSplit(page)) this.meter?.write(page, 0, page.usedBytes);
  }
}
