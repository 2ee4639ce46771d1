import type { Subject } from "btree-spec";
import type { SortedBTree } from "./sorted-btree.ts";
import base from "./sorted-btree-2.1.0.ts";

/** The package stores `undefined` as a value like any other, and so can the oracle. */
const NOTHING = undefined as unknown as string;

// Fails: leaves whose values are all `undefined` share one array, and `changeIfPresent` writes to it.
export default {
  ...base,
  name: "sorted-btree-undefined",
  operations: {
    setUndefined: {
      args: ["key"],
      run: ({ library }, key: number) => void library.set(key, undefined),
      expect: (oracle, key: number) => oracle.set(key, NOTHING),
    },
    changeIfPresent: {
      args: ["key", "value"],
      run: ({ library }, key: number, value: string) => library.changeIfPresent(key, value),
      expect(oracle, key: number, value: string) {
        const isPresent = oracle.range(key, key).length > 0;
        if (isPresent) oracle.set(key, value);
        return isPresent;
      },
    },
  },
} satisfies Subject<number, SortedBTree>;
