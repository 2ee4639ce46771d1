import type { Entry, FurtherMethods, PagedNode, ScanOptions, Tree } from "../../spec/contract.ts";
import { PagedCursor } from "./cursor.ts";
import { cellAt, cellBytes, countBelow, hasKeyAt, quarterOfRoom } from "./page.ts";
import { rebalance } from "./repair.ts";
import { snapshotOf } from "./snapshot.ts";
import type { State } from "./state.ts";
import type { Store } from "./store.ts";
import {
  after,
  ascending,
  before,
  descending,
  end,
  entryOf,
  type Found,
  following,
  leafFor,
  preceding,
  start,
} from "./walk.ts";
import { put, removeRange } from "./write.ts";

type ByteEntry = Entry<Uint8Array>;

/** A B+ tree built as storage engines build theirs. It comes from no paper, and exists to have faults put in it. */
export class PagedTree implements Tree<Uint8Array>, FurtherMethods<Uint8Array> {
  private readonly store: Store;
  private readonly state: State;

  constructor(store: Store, mergesAtOnce: boolean) {
    this.store = store;
    this.state = { store, bookmarks: new Set(), underfull: new Map(), mergesAtOnce };
  }

  get size(): number {
    return this.store.meta.entryCount;
  }

  get(key: Uint8Array): string | undefined {
    const leaf = leafFor(this.store, key);
    const index = countBelow(leaf, key);
    return hasKeyAt(leaf, index, key) ? cellAt(leaf, index).value : undefined;
  }

  set(key: Uint8Array, value: string): void {
    const [bytes, most] = [cellBytes({ key, value }), quarterOfRoom(this.store.pageBytes)];
    if (bytes > most) throw new RangeError(`the entry needs a cell of ${bytes} bytes; the most is ${most}`);
    put(this.state, { key, value });
  }

  delete(key: Uint8Array): boolean {
    return removeRange(this.state, key, key) > 0;
  }

  deleteRange(low: Uint8Array, high: Uint8Array): number {
    return removeRange(this.state, low, high);
  }

  popFirst(): ByteEntry | undefined {
    return this.pop(following(this.store, start(this.store)));
  }

  popLast(): ByteEntry | undefined {
    return this.pop(preceding(this.store, end(this.store)));
  }

  private pop(found: Found | undefined): ByteEntry | undefined {
    if (found) this.delete(found.cell.key);
    return entryOf(found);
  }

  floor(key: Uint8Array): ByteEntry | undefined {
    return entryOf(preceding(this.store, after(this.store, key)));
  }

  ceiling(key: Uint8Array): ByteEntry | undefined {
    return entryOf(following(this.store, before(this.store, key)));
  }

  entries(): Iterable<ByteEntry> {
    return this.scan({});
  }

  scan(options: ScanOptions<Uint8Array>): Iterable<ByteEntry> {
    return (options.reverse ? descending : ascending)(this.store, options);
  }

  cursor(): PagedCursor {
    return new PagedCursor(this.state);
  }

  commit(): void {
    this.state.bookmarks.clear();
    rebalance(this.state);
    this.store.commit();
  }

  abort(): void {
    this.state.bookmarks.clear();
    this.state.underfull.clear();
    this.store.abort();
  }

  reopen(): void {
    this.commit();
    this.store.reload();
  }

  clone(): PagedTree {
    const twin = new PagedTree(this.store.clone(), this.state.mergesAtOnce);
    for (const [leaf, key] of this.state.underfull) twin.state.underfull.set(leaf, key);
    return twin;
  }

  snapshot(): PagedNode<Uint8Array> {
    return snapshotOf(this.store, this.store.meta.root);
  }
}
