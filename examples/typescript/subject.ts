// A subject tells btree-spec how to drive a tree. Put your own tree in place of the sample.
//   npx btree-spec verify subject.ts
import type { Subject } from "btree-spec";
import { SampleTree } from "./sample-tree.js";

/** Only `get` is required. Whatever else is here is exercised. */
class Adapter {
  /** In a field, not a closure, so that the explorer can read all of the tree's state. */
  readonly tree: SampleTree;

  constructor(maxKeys: number) {
    this.tree = new SampleTree(maxKeys);
  }

  get(key: string): string | undefined {
    return this.tree.get(key);
  }

  set(key: string, value: string): void {
    this.tree.set(key, value);
  }

  delete(key: string): boolean {
    return this.tree.delete(key);
  }

  entries(): Iterable<[string, string]> {
    return this.tree.entries();
  }

  get size(): number {
    return this.tree.size;
  }

  /** A node is { keys, values, children }, with no `children` on a leaf. */
  snapshot(): SampleTree["root"] {
    return this.tree.root;
  }
}

export default {
  name: "sample-typescript",
  keys: "string",
  // The rules to keep. "ordered-map" checks answers alone, and needs no `snapshot` or `routing`.
  spec: "b-tree",
  routing: "classic",
  // Small nodes split and merge after a few keys.
  configs: [
    { minKeys: 1, maxKeys: 2 },
    { minKeys: 1, maxKeys: 3 },
    { minKeys: 2, maxKeys: 4 },
    { minKeys: 7, maxKeys: 15 },
  ],
  create: (config) => new Adapter(config.maxKeys as number),
} satisfies Subject<string>;
