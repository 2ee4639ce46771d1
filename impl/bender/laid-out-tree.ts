import type { Entry, Node, Tree } from "../../spec/contract.ts";
import { compareKeys } from "../../spec/keys.ts";
import type { BlockMeter, Region } from "./block-meter.ts";
import { checkedKey, type SortedEntries } from "./input.ts";
import type { LaidOutNode } from "./packed-nodes.ts";

export interface LaidOutSnapshot extends Node<string> {
  children?: (LaidOutSnapshot | null)[];
  region?: string;
  offset?: number;
}

/** Negative for a rank before the target, 0 at it, and positive after it. */
export type Order = (rank: number) => number;

/** The queries of every static tree: an ordinary multiway search, whatever chose the pivots. */
export class LaidOutTree implements Tree<string> {
  /** Counts the transfers of queries. It may be replaced, to measure the same layout on another disk. */
  meter: BlockMeter | undefined;
  protected readonly sorted: SortedEntries;
  protected readonly root: LaidOutNode | null;
  readonly #pivotsAreEntries: boolean;
  readonly #ownBlocks = new Map<number, Region>();

  constructor(
    sorted: SortedEntries,
    root: LaidOutNode | null,
    routing: "classic" | "equal-left",
    meter?: BlockMeter,
  ) {
    this.sorted = sorted;
    this.root = root;
    this.meter = meter;
    this.#pivotsAreEntries = routing === "classic";
  }

  get size(): number {
    return this.sorted.keys.length;
  }

  get(key: string): string | undefined {
    const rank = this.rank(key);
    return this.sorted.keys[rank] === key ? this.sorted.values[rank] : undefined;
  }

  /** How many stored keys are smaller. */
  rank(key: string): number {
    return this.search(this.#orderAgainst(key)).rank;
  }

  at(index: number): Entry<string> | undefined {
    if (!Number.isInteger(index) || index < 0 || index >= this.size) return undefined;
    return this.entryAt(this.search((rank) => rank - index).rank);
  }

  entries(): IterableIterator<Entry<string>> {
    return this.scan(
      () => 1,
      () => -1,
    );
  }

  /** The entries with low <= key <= high, ascending. */
  range(low: string, high: string): IterableIterator<Entry<string>> {
    return this.scan(this.#orderAgainst(low), this.#orderAgainst(high));
  }

  snapshot(): LaidOutSnapshot | null {
    return this.#snapshotOf(this.root);
  }

  /** The first rank that is not before the target, and the node in which the search ended. */
  protected search(order: Order): { rank: number; node: LaidOutNode | null } {
    let node = this.root;
    while (node) {
      this.#fetch(node);
      if (node.isLeaf) return { rank: firstNotBefore(node.start, node.end, order), node };
      const slot = slotFor(node, order);
      const pivot = node.pivotAt(slot);
      const child = node.childAt(slot);
      const found = this.#pivotsAreEntries && pivot !== undefined && order(pivot) === 0;
      if (found || !child) return { rank: pivot ?? node.end, node };
      node = child;
    }
    return { rank: 0, node };
  }

  /** Visits every node in the range: the paths to its two ends do not hold all of its pivots. */
  protected *scan(low: Order, high: Order, node = this.root): IterableIterator<Entry<string>> {
    if (!node) return;
    this.#fetch(node);
    if (node.isLeaf) {
      const first = firstNotBefore(node.start, node.end, low);
      for (let rank = first; rank < node.end && high(rank) <= 0; rank++) yield this.entryAt(rank);
      return;
    }
    for (let slot = slotFor(node, low); slot <= node.pivotCount; slot++) {
      yield* this.scan(low, high, node.childAt(slot));
      const pivot = node.pivotAt(slot);
      if (pivot === undefined || high(pivot) > 0) return;
      if (this.#pivotsAreEntries) yield this.entryAt(pivot);
    }
  }

  protected entryAt(rank: number): Entry<string> {
    return [this.sorted.keys[rank] as string, this.sorted.values[rank] as string];
  }

  #orderAgainst(key: string): Order {
    checkedKey(key);
    return (rank) => compareKeys(this.sorted.keys[rank] as string, key);
  }

  #fetch(node: LaidOutNode): void {
    this.meter?.read(node.region ?? this.#blocksOwnedBy(node), node.offset, node.sizeBytes);
  }

  #blocksOwnedBy({ id }: LaidOutNode): Region {
    const region = this.#ownBlocks.get(id) ?? {};
    this.#ownBlocks.set(id, region);
    return region;
  }

  #snapshotOf(node: LaidOutNode | null): LaidOutSnapshot | null {
    if (!node) return null;
    const { keys, values } = this.sorted;
    const held = (list: readonly string[]): string[] =>
      node.isLeaf ? list.slice(node.start, node.end) : node.pivots().map((rank) => list[rank] as string);
    const snapshot: LaidOutSnapshot = { keys: held(keys) };
    if (node.isLeaf || this.#pivotsAreEntries) snapshot.values = held(values);
    if (!node.isLeaf) snapshot.children = node.children().map((child) => this.#snapshotOf(child));
    if (node.region) {
      snapshot.region = node.region.name;
      snapshot.offset = node.offset;
    }
    return snapshot;
  }
}

function slotFor(node: LaidOutNode, order: Order): number {
  return firstNotBefore(0, node.pivotCount, (slot) => order(node.pivotAt(slot) as number));
}

/** Binary search: the first index in start <= i < end whose order is not negative, or else `end`. */
export function firstNotBefore(start: number, end: number, order: Order): number {
  let low = start;
  let high = end;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (order(middle) < 0) low = middle + 1;
    else high = middle;
  }
  return low;
}
