import type { Config, Entry, Subject } from "../../spec/contract.ts";
import type { AtomicTree, AtomicTreeOptions } from "./atomic-tree.ts";
import { FixedSlotBTree, type FixedSlotOptions } from "./fixed-slot-b-tree.ts";
import type { PromotionPolicy } from "./promotion.ts";
import { AtomicBottomUpTree, AtomicCombinedTree, AtomicHybridTree } from "./trees.ts";

export interface AtomicVariant<T extends AtomicTree> {
  readonly name: string;
  readonly tree: new (options: AtomicTreeOptions, sorted?: Entry<string>[]) => T;
  /** Default: the tree's own. */
  readonly policy?: PromotionPolicy;
  /** A profile's name, or rules. */
  readonly spec: NonNullable<Subject["spec"]>;
}

/** Nodes of two to four keys grow deep quickly. In the larger ones, a fourth of the keys is more than one key. */
const configs: readonly Config[] = [
  { blockSize: 4, pointerSize: 0 },
  { blockSize: 10, pointerSize: 0 },
  { blockSize: 25, pointerSize: 1 },
  { blockSize: 100, pointerSize: 4 },
  { blockSize: 500, pointerSize: 8 },
];

/** One of Drozdek and Vujanović's trees, with any promotion policy, as a subject. */
export function atomicVariant<T extends AtomicTree>({ name, tree, policy, spec }: AtomicVariant<T>) {
  // The constructor checks the two sizes.
  const optionsOf = ({ blockSize, pointerSize }: Config): AtomicTreeOptions =>
    ({ blockSize, pointerSize, policy }) as AtomicTreeOptions;
  return {
    name,
    spec,
    routing: "classic",
    // A long key must be cut between two characters.
    alphabet: "unicode",
    configs,
    // Counters, and the addresses of tails. A snapshot shows each key whole.
    notState: ["nodeAccesses", "edits", "overflow", "tailAddress"],
    create: (config: Config): T => new tree(optionsOf(config)),
    build: (config: Config, sorted: Entry<string>[]): T => new tree(optionsOf(config), sorted),
  } as const satisfies Subject<string>;
}

const builtIn = <T extends AtomicTree>(name: string, tree: AtomicVariant<T>["tree"]) =>
  atomicVariant({ name, tree, spec: name });

export const atomicBottomUp = builtIn("atomic-bottom-up", AtomicBottomUpTree<string>);
export const atomicHybrid = builtIn("atomic-hybrid", AtomicHybridTree<string>);
export const atomicCombined = builtIn("atomic-combined", AtomicCombinedTree<string>);

/** The tree reads the three sizes. `minKeys` and `maxKeys` are what the profile holds it to. */
export const fixedSlot = {
  name: "fixed-slot",
  spec: "b-tree",
  routing: "classic",
  configs: [
    { blockSize: 30, pointerSize: 0, maxKeyBytes: 10, minKeys: 1, maxKeys: 2 },
    { blockSize: 72, pointerSize: 8, maxKeyBytes: 10, minKeys: 1, maxKeys: 3 },
    { blockSize: 100, pointerSize: 8, maxKeyBytes: 10, minKeys: 2, maxKeys: 4 },
    { blockSize: 500, pointerSize: 8, maxKeyBytes: 10, minKeys: 13, maxKeys: 26 },
  ],
  limits: ({ maxKeyBytes }: Config) => ({ maxKeyBytes: maxKeyBytes as number }),
  refusesOversize: true,
  notState: ["nodeAccesses"],
  create: (config: Config) => new FixedSlotBTree<string>(config as unknown as FixedSlotOptions),
} as const satisfies Subject<string>;
