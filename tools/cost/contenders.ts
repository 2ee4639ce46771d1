import type { AtomicTree } from "../../impl/drozdek/atomic-tree.ts";
import { layoutOf } from "../../impl/drozdek/layout.ts";
import { PracticalMap } from "../../impl/edelman/map.ts";
import { MAX_ORDER } from "../../impl/edelman/state.ts";
import { BoundedEntryTree } from "../../impl/schwering/tree.ts";
import { subjects } from "../../impl/subjects.ts";
import { sumOf } from "../../properties/numbers.ts";
import type { Config, Entry, Routing } from "../../spec/contract.ts";
import { blockOf, storedBytes } from "../../spec/drozdek/sizes.ts";
import { compareKeys, sizeBytes } from "../../spec/keys.ts";
import { plural } from "../../spec/messages.ts";
import { maxEntryBytes } from "../../spec/schwering/bounded-entry.ts";
import { type TreeView, viewTree } from "../../spec/tree-view.ts";
import { type Footprint, pagedFootprint, placedFootprint } from "./footprint.ts";

export interface Workload {
  readonly blockSize: number;
  readonly pointerSize: number;
  readonly sorted: readonly string[];
  /** The same keys, each with an empty value. */
  readonly entries: Entry<string>[];
  /** The same keys, in the order in which a tree that grows gets them. */
  readonly arrivals: readonly string[];
  readonly longestKeyBytes: number;
  /** The nodes that all the inserts into one tree may visit, before that tree is given up. */
  readonly maxNodeVisits: number;
}

export const BUILD_ANYWAY = "name it in --trees to build it anyway";

/** A built-in tree, with its own paper's way to count bytes. */
export interface Contender {
  readonly built: "in bulk" | "by inserts";
  /** With more keys than this it would take most of the time and memory, so it must be asked for by name. */
  readonly slowAbove?: number;
  /** Throws a RangeError that says why, if the tree cannot take the keys. */
  measure(workload: Workload): Footprint & { readonly height: number };
}

interface Snapshots {
  snapshot(): unknown;
}

/** Takes a way to make the tree, so that the tree can be collected while its snapshot is counted. */
function counted(make: () => Snapshots, routing: Routing, count: (tree: TreeView) => Footprint) {
  const view = viewTree(make().snapshot(), routing);
  return { height: view.height, ...count(view) };
}

function filled<T extends { set(key: string, value: string): unknown }>(tree: T, { arrivals }: Workload): T {
  for (const key of arrivals) tree.set(key, "");
  return tree;
}

function placed(subject: {
  routing: Routing;
  build(config: Config, sorted: Entry<string>[]): Snapshots;
}): Contender {
  return {
    built: "in bulk",
    measure(workload) {
      const { blockSize } = workload;
      const build = (): Snapshots => subject.build({ blockSize }, workload.entries);
      return counted(build, subject.routing, (tree) => placedFootprint(tree, blockSize));
    },
  };
}

const optimal: Contender = {
  built: "in bulk",
  measure(workload) {
    const { blockSize, pointerSize } = workload;
    const build = (): Snapshots =>
      subjects["atomic-optimal"].build({ blockSize, pointerSize }, workload.entries);
    return counted(build, "classic", (tree) =>
      pagedFootprint(tree, blockSize, ({ children = [] }) => pointerSize * children.filter(Boolean).length),
    );
  },
};

const lengthBlind: Contender = {
  built: "by inserts",
  measure(workload) {
    const { blockSize } = workload;
    const grow = (): Snapshots => filled(subjects["length-blind"].create({ blockSize }), workload);
    return counted(grow, "equal-right", (tree) => placedFootprint(tree, blockSize));
  },
};

const boundedEntry: Contender = {
  built: "by inserts",
  measure(workload) {
    const { blockSize, pointerSize, sorted, longestKeyBytes } = workload;
    const room = maxEntryBytes(blockSize) - pointerSize;
    if (longestKeyBytes > room) {
      const tooLong = plural(sorted.filter((key) => sizeBytes(key) > room).length, "key is", "keys are");
      const needed = `blocks of ${4 * (longestKeyBytes + pointerSize)} would do`;
      throw new RangeError(`${tooLong} too long: with an address, a key may fill 1/4 of a block; ${needed}`);
    }
    const config = { capacity: blockSize, addressSize: pointerSize };
    const grow = (): Snapshots => filled(new BoundedEntryTree(config), workload);
    return counted(grow, "max-key", (tree) =>
      pagedFootprint(tree, blockSize, ({ children = [] }) => pointerSize * children.length),
    );
  },
};

/** Every slot is as long as the longest key. The padding counts as empty. */
function fixedSlots(
  built: Contender["built"],
  make: (workload: Workload, order: number) => Snapshots,
): Contender {
  return {
    built,
    measure(workload) {
      const { blockSize, pointerSize, longestKeyBytes } = workload;
      const slotBytes = Math.max(1, longestKeyBytes) + pointerSize;
      const order = Math.floor(blockSize / slotBytes);
      if (order < 3) {
        const needed = `blocks of ${3 * slotBytes} would do`;
        throw new RangeError(`a node needs 3 slots, each for the longest key and a pointer; ${needed}`);
      }
      return counted(
        () => make(workload, order),
        "classic",
        (tree) => pagedFootprint(tree, blockSize, ({ children = [] }) => pointerSize * children.length),
      );
    },
  };
}

/** Ascending keys make the height of some trees linear in their size, and so the work quadratic. */
function filledInTime(tree: AtomicTree, { arrivals, maxNodeVisits }: Workload): AtomicTree {
  for (const key of arrivals) {
    const visitsBefore = tree.nodeAccesses;
    tree.set(key, "");
    if (tree.nodeAccesses <= maxNodeVisits) continue;
    const visits = plural(tree.nodeAccesses - visitsBefore, "node");
    throw new RangeError(
      `after ${plural(tree.size, "key")} an insert already visits ${visits}; ${BUILD_ANYWAY}`,
    );
  }
  return tree;
}

function drozdek(subject: { create(config: Config): AtomicTree }): Contender {
  return {
    built: "by inserts",
    measure(workload) {
      const { blockSize, pointerSize } = workload;
      const block = blockOf({ blockSize, pointerSize });
      const grown = filledInTime(subject.create({ blockSize, pointerSize }), workload);
      const nodes = counted(
        () => grown,
        "classic",
        (tree) =>
          pagedFootprint(
            tree,
            blockSize,
            ({ keys }) => pointerSize * (keys.length + 1),
            ({ keys }) => sumOf(keys, (key) => storedBytes(key, block)),
          ),
      );
      return grown.overflowKeys === 0 ? nodes : { ...nodes, ...withTails(nodes, grown, workload) };
    },
  };
}

/** Each tail starts a block. A search reads its own key's tail whole, and one block of any other that ties. */
function withTails(nodes: Footprint, tree: AtomicTree, workload: Workload): Footprint {
  const { inlineKeyBytes, prefixBytes } = layoutOf(workload);
  const total = { blocks: nodes.blocks, usedBytes: nodes.usedBytes, totalReads: 0, worstReads: 0 };
  for (const key of workload.sorted) {
    const tailBytes = sizeBytes(key) > inlineKeyBytes ? sizeBytes(key) - prefixBytes : 0;
    const tailBlocks = Math.ceil(tailBytes / workload.blockSize);
    const before = tree.nodeAccesses + tree.overflowReads;
    tree.get(key);
    const reads = tree.nodeAccesses + tree.overflowReads - before + Math.max(0, tailBlocks - 1);
    total.blocks += tailBlocks;
    total.usedBytes += tailBytes;
    total.totalReads += reads;
    total.worstReads = Math.max(total.worstReads, reads);
  }
  return total;
}

/** Left out: the relaxed bounded-entry tree, which inserts as the strict one does, and the unplaced binary tree. */
export const contenders = {
  "bounded-entry": boundedEntry,
  "atomic-static": placed(subjects["atomic-static"]),
  "atomic-dynamic": placed(subjects["atomic-dynamic"]),
  "atomic-optimal": optimal,
  "atomic-fixed-topology": placed(subjects["atomic-fixed-topology"]),
  "atomic-cache-oblivious": { ...placed(subjects["atomic-cache-oblivious"]), slowAbove: 300_000 },
  "atomic-bottom-up": drozdek(subjects["atomic-bottom-up"]),
  "atomic-hybrid": drozdek(subjects["atomic-hybrid"]),
  "atomic-combined": drozdek(subjects["atomic-combined"]),
  practical: fixedSlots("in bulk", (workload, order) =>
    PracticalMap.fromSorted(workload.entries, { order: Math.min(order, MAX_ORDER), compare: compareKeys }),
  ),
  "fixed-slot": fixedSlots("by inserts", (workload) => {
    const { blockSize, pointerSize, longestKeyBytes } = workload;
    const config = { blockSize, pointerSize, maxKeyBytes: Math.max(1, longestKeyBytes) };
    return filled(subjects["fixed-slot"].create(config), workload);
  }),
  "length-blind": lengthBlind,
} satisfies Record<string, Contender>;
