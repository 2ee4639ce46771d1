import type { Config, Entry, FaultPoint, Operation, Oracle, Subject } from "../../spec/contract.ts";
import { type IntegerMap, withCursors } from "./iterator-cursor.ts";
import { PracticalMap } from "./map.ts";
import type { PracticalOptions } from "./state.ts";

/** With `builtInOrder: true` the tree has no comparator, so its other search is the one under test. */
function optionsOf(config: Config, faultPoint?: FaultPoint): PracticalOptions<number> {
  const compare = (a: number, b: number): number => {
    faultPoint?.("compare");
    return a - b;
  };
  return {
    order: config.order as number,
    compare: config.builtInOrder === true ? undefined : compare,
    allocate: faultPoint && (() => faultPoint("allocate")),
  };
}

/** A query by key, whose answer the oracle gives from its list of entries. */
function query(
  run: (tree: IntegerMap, key: number) => unknown,
  expect: (entries: Entry<number>[], key: number) => unknown,
): Operation<number, IntegerMap> {
  return { args: ["key"], run, expect: (oracle, key: number) => expect(oracle.entries(), key) };
}

const operations: Record<string, Operation<number, IntegerMap>> = {
  lower: query(
    (tree, key) => tree.lower(key),
    (entries, key) => entries.findLast(([stored]) => stored < key),
  ),
  higher: query(
    (tree, key) => tree.higher(key),
    (entries, key) => entries.find(([stored]) => stored > key),
  ),
  ascendingFrom: query(
    (tree, key) => [...tree.ascendingFrom(key)],
    (entries, key) => entries.filter(([stored]) => stored >= key),
  ),
  descendingFrom: query(
    (tree, key) => [...tree.descendingFrom(key)],
    (entries, key) => entries.filter(([stored]) => stored <= key).reverse(),
  ),
  descending: {
    args: [],
    run: (tree) => [...tree.descending()],
    expect: (oracle) => oracle.entries().reverse(),
  },
  // Legal with any key, since refusing one below the largest is part of the answer.
  bulkAdd: {
    args: ["key", "value"],
    run(tree, key: number, value: string) {
      try {
        return tree.bulkAdd(key, value);
      } catch (error) {
        if (error instanceof RangeError && error.message.startsWith("bulk add")) return "refused";
        throw error;
      }
    },
    expect(oracle: Oracle<number>, key: number, value: string) {
      const largest = oracle.at(oracle.size - 1);
      return largest && key < largest[0] ? "refused" : oracle.insert(key, value);
    },
  },
  finalize: { args: [], run: (tree) => tree.finalize(), expect: () => undefined },
};

export const practical: Subject<number, IntegerMap> = {
  name: "practical",
  keys: "integer",
  spec: "practical",
  routing: "classic",
  // The minimum first departs from the textbook's at order 5, and first exceeds 1 at order 7.
  configs: [
    { order: 3 },
    { order: 4 },
    { order: 5 },
    { order: 7 },
    { order: 20, builtInOrder: true },
    { order: 65 },
    { order: 256, builtInOrder: true },
  ],
  methods: ["floor", "ceiling", "cursor"],
  cursors: "stable",
  faults: ["allocate", "compare"],
  create: (config, faultPoint) => withCursors(new PracticalMap(null, optionsOf(config, faultPoint))),
  build: (config, sorted, faultPoint) =>
    withCursors(PracticalMap.fromSorted(sorted, optionsOf(config, faultPoint))),
  operations,
};
