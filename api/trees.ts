// `btree-spec/trees`: the tree classes. They need nothing of Node.

export { BlockMeter, type DiskModel } from "../impl/bender/block-meter.ts";
export { AtomicCacheObliviousTree } from "../impl/bender/cache-oblivious.ts";
export type { DynamicAtomicOptions } from "../impl/bender/dynamic/input.ts";
export { DynamicAtomicTree } from "../impl/bender/dynamic/tree.ts";
export { AtomicFixedTopologyTree } from "../impl/bender/fixed-topology.ts";
export type { BlockOptions } from "../impl/bender/layout.ts";
export { type LengthBlindOptions, LengthBlindTree } from "../impl/bender/length-blind.ts";
export { MinThirdPivotTree } from "../impl/bender/min-third-pivot.ts";
export { AtomicOptimalTree, type OptimalOptions } from "../impl/bender/optimal-tree.ts";
export { AtomicStaticTree } from "../impl/bender/static-tree.ts";
export type { AtomicTree, AtomicTreeOptions } from "../impl/drozdek/atomic-tree.ts";
export { FixedSlotBTree, type FixedSlotOptions } from "../impl/drozdek/fixed-slot-b-tree.ts";
export {
  type PromotionOptions,
  type PromotionPolicy,
  promoteShortest,
  promotionPolicies,
} from "../impl/drozdek/promotion.ts";
export { AtomicBottomUpTree, AtomicCombinedTree, AtomicHybridTree } from "../impl/drozdek/trees.ts";
export type { PracticalSnapshot } from "../impl/edelman/copy.ts";
export { PracticalMap } from "../impl/edelman/map.ts";
export { PracticalSet } from "../impl/edelman/set.ts";
export type { PracticalOptions } from "../impl/edelman/state.ts";
export type { BoundedEntryConfig } from "../impl/schwering/size-limits.ts";
export { BoundedEntryTree } from "../impl/schwering/tree.ts";
