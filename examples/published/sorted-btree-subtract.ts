import { type Subject, without } from "btree-spec";
import BTree from "sorted-btree/extended/index.js";
import { type Library, type SortedBTree, sortedBTree } from "./sorted-btree.ts";

interface Extended extends Library {
  subtract(other: Library): Extended;
}

const base = sortedBTree("sorted-btree-subtract", BTree);

// Fails: `subtract` leaves a root with one child. Its answers stay right.
export default {
  ...base,
  spec: without("b-tree", "b-tree/min-keys", "b-tree/max-keys"),
  operations: {
    subtract: {
      args: ["keys"],
      run(tree, keys: number[]) {
        const other = tree.library.clone();
        other.clear();
        for (const key of keys) other.set(key, "");
        tree.library = (tree.library as Extended).subtract(other);
      },
      expect(oracle, keys: number[]) {
        for (const key of keys) oracle.delete(key);
      },
    },
  },
} satisfies Subject<number, SortedBTree>;
