import type { Entry, Subject, Tree } from "btree-spec";
import { BPTreeSync, InMemoryStoreStrategySync, NumericComparator } from "serializable-bptree";

/** The package is an index from a column to row ids, so the rows are kept beside it. */
class IndexedRows implements Tree<number> {
  readonly rows = new Map<number, string>();
  readonly index: BPTreeSync<number, number>;

  constructor(order: number) {
    this.index = new BPTreeSync(
      new InMemoryStoreStrategySync<number, number>(order),
      new NumericComparator(),
    );
    this.index.init();
  }

  get(key: number): string | undefined {
    return this.index.exists(key, key) ? this.rows.get(key) : undefined;
  }
  set(key: number, value: string): void {
    if (!this.rows.has(key)) this.index.insert(key, key);
    this.rows.set(key, value);
  }
  delete(key: number): boolean {
    this.index.delete(key, key);
    return this.rows.delete(key);
  }
  range(low: number, high: number): Entry<number>[] {
    const keys = this.index.where({ gte: low, lte: high }).map(({ key }) => key);
    return keys.sort((a, b) => a - b).map((key) => [key, this.rows.get(key) as string]);
  }
}

// Fails: after a leaf merge, a range query never returns.
export default {
  name: "serializable-bptree",
  keys: "integer",
  configs: [{ order: 4 }],
  create: ({ order }) => new IndexedRows(order as number),
} satisfies Subject<number, IndexedRows>;
