import { requireStringKey } from "./layout.ts";
import { replaceValue, type SlotNode, type Turn } from "./node.ts";
import { type KeyOrder, type Search, search } from "./search.ts";
import { type AtomicTreeShape, shapeOf } from "./traverse.ts";

/** What section 6 holds equal in the trees that it compares: the search, and how its cost is counted. */
export abstract class SlotTree<V> {
  /** Section 6's measure: the nodes on each search path, and those that a rebuild reads. May be reset. */
  nodeAccesses = 0;
  protected root: SlotNode<V> | null = null;
  protected count = 0;

  protected abstract get keyOrder(): KeyOrder;

  /** Stores a key that a search along this path did not find. */
  protected abstract add(path: readonly Turn<V>[], key: string, value: V): void;

  get size(): number {
    return this.count;
  }

  get(key: string): V | undefined {
    return this.find(key).found?.value;
  }

  set(key: string, value: V): this {
    const { path, found } = this.find(key);
    if (found) replaceValue(path, value);
    else this.add(path, key, value);
    return this;
  }

  /** Adds only if absent; true if added. */
  insert(key: string, value: V): boolean {
    const { path, found } = this.find(key);
    if (!found) this.add(path, key, value);
    return !found;
  }

  shape(): AtomicTreeShape {
    return shapeOf(this.root);
  }

  protected find(key: string): Search<V> {
    requireStringKey(key);
    const result = search(this.root, key, this.keyOrder);
    this.nodeAccesses += result.path.length;
    return result;
  }
}
