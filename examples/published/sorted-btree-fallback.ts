import type { Subject } from "btree-spec";
import type { SortedBTree } from "./sorted-btree.ts";
import base from "./sorted-btree-2.1.0.ts";

// Fails: above the largest key, `get` ignores its fallback.
export default {
  ...base,
  name: "sorted-btree-fallback",
  operations: {
    getOr: {
      args: ["key"],
      run: ({ library }, key: number) => library.get(key, "fallback"),
      expect: (oracle, key: number) => oracle.get(key) ?? "fallback",
    },
  },
} satisfies Subject<number, SortedBTree>;
