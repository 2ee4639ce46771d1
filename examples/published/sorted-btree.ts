import type { Entry, Node, Subject, Tree } from "btree-spec";

/** What the subject uses of the package. Every release since 1.2 has it. */
export interface Library {
  readonly size: number;
  get(key: number, fallback?: string): string | undefined;
  set(key: number, value: string | undefined): boolean;
  delete(key: number): boolean;
  changeIfPresent(key: number, value: string): boolean;
  toArray(): Entry<number>[];
  getRange(low: number, high: number, includeHigh: boolean): Entry<number>[];
  clone(): Library;
  clear(): void;
}

export class SortedBTree implements Tree<number> {
  library: Library;

  constructor(library: Library) {
    this.library = library;
  }

  get size(): number {
    return this.library.size;
  }
  get(key: number): string | undefined {
    return this.library.get(key);
  }
  set(key: number, value: string): void {
    this.library.set(key, value);
  }
  delete(key: number): boolean {
    return this.library.delete(key);
  }
  entries(): Entry<number>[] {
    return this.library.toArray();
  }
  range(low: number, high: number): Entry<number>[] {
    return this.library.getRange(low, high, true);
  }
  clone(): SortedBTree {
    return new SortedBTree(this.library.clone());
  }
  snapshot(): Node<number> {
    return copyOf((this.library as unknown as { _root: Node<number> })._root);
  }
}

/** The package's nodes have the contract's shape, but for the values that its inner nodes do not use. */
function copyOf({ keys, values, children }: Node<number>): Node<number> {
  if (!children) return { keys: [...keys], values: values?.slice(0, keys.length) };
  return { keys: [...keys], children: children.map((child) => child && copyOf(child)) };
}

/** The package is CommonJS, and loaders differ in how often they wrap its default export. */
export function sortedBTree(name: string, exports: unknown): Subject<number, SortedBTree> {
  const BTree = ((exports as { default?: unknown }).default ?? exports) as new (
    entries: undefined,
    compare: undefined,
    nodeSize: number,
  ) => Library;
  return {
    name,
    keys: "integer",
    // The package allows underfull nodes by design, so it is held to `search-tree` and not to `b-tree`.
    spec: "search-tree",
    routing: "max-key",
    configs: [{ nodeSize: 4 }, { nodeSize: 8 }, { nodeSize: 64 }],
    create: ({ nodeSize }) => new SortedBTree(new BTree(undefined, undefined, nodeSize as number)),
  };
}
