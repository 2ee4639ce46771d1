// A subject tells btree-spec how to drive a tree. Put your own tree in place of the sample.
//   btree-spec verify subject.ts
import type { Subject } from "btree-spec";
import { SampleTree } from "./sample-tree.ts";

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
  create(config) {
    const tree = new SampleTree(config.maxKeys as number);
    // Only `get` is required. Whatever else is here is exercised.
    return {
      get: (key) => tree.get(key),
      set: (key, value) => tree.set(key, value),
      delete: (key) => tree.delete(key),
      entries: () => tree.entries(),
      get size() {
        return tree.size;
      },
      // A node is { keys, values, children }, with no `children` on a leaf.
      snapshot: () => tree.root,
    };
  },
} satisfies Subject<string>;
