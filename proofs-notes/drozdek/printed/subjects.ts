import type { AtomicTree } from "../../../impl/drozdek/atomic-tree.ts";
import { type BlockSizes, layoutOf } from "../../../impl/drozdek/layout.ts";
import { OverflowStore } from "../../../impl/drozdek/overflow-store.ts";
import { search } from "../../../impl/drozdek/search.ts";
import { snapshotOf } from "../../../impl/drozdek/snapshot.ts";
import { buildStatic, shortestOfEachGroup } from "../../../impl/drozdek/static-build.ts";
import { type AtomicVariant, atomicVariant } from "../../../impl/drozdek/subjects.ts";
import type { Config, Limits, Subject } from "../../../spec/contract.ts";
import { blockOf } from "../../../spec/drozdek/sizes.ts";
import { bareBlock } from "../claims/trees.ts";
import { LiteralBottomUpTree, PrintedBottomUpTree } from "./bottom-up.ts";
import { PrintedDeletionTree, PrintedRootDeletionTree } from "./deletion.ts";
import { PrintedHybridTree, ReturningHybridTree } from "./hybrid.ts";

// To be fair to the paper, these are held only to the rules that any of its trees needs. Pointers cost
// nothing and no key is over half a node, so no failure comes from our choices about either.

const spec = "atomic-split";
const limits = (config: Config): Limits => ({ maxKeyBytes: blockOf(config).longestWholeKey });

function printed(what: string, tree: AtomicVariant<AtomicTree>["tree"], blockSizes: number[]): Subject {
  const { name, routing, notState, create } = atomicVariant({ name: `drozdek-printed-${what}`, tree, spec });
  return { name, spec, routing, notState, create, limits, configs: blockSizes.map(bareBlock) };
}

/** Section 2, which puts the shortest key of every inner group in the node. */
const printedStaticBuild: Subject<string> = {
  name: "drozdek-printed-static-build",
  spec,
  routing: "classic",
  limits,
  configs: [20, 40, 100].map(bareBlock),
  build(config, sorted) {
    const layout = layoutOf(config as unknown as BlockSizes);
    const store = new OverflowStore(layout);
    const slots = sorted.map(([key, value]) => store.admit(key, value));
    const root = buildStatic(slots, layout.capacity, shortestOfEachGroup);
    return {
      get: (key) => search(root, key, store).found?.value,
      snapshot: () => snapshotOf(root, (slot) => store.wholeKey(slot)),
    };
  },
};

export const drozdekPrinted: Readonly<Record<string, Subject>> = Object.fromEntries(
  [
    printedStaticBuild,
    printed("bottom-up", PrintedBottomUpTree, [8, 10, 16]),
    printed("bottom-up-literal", LiteralBottomUpTree, [2, 4]),
    printed("hybrid", PrintedHybridTree, [2, 4]),
    printed("hybrid-with-return", ReturningHybridTree, [4, 10]),
    printed("deletion", PrintedDeletionTree, [2, 4]),
    printed("root-deletion", PrintedRootDeletionTree, [2, 4]),
  ].map((subject) => [subject.name, subject]),
);
