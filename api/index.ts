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
export { atomicVariant } from "../impl/drozdek/subjects.ts";
export { AtomicBottomUpTree, AtomicCombinedTree, AtomicHybridTree } from "../impl/drozdek/trees.ts";
export type { PracticalSnapshot } from "../impl/edelman/copy.ts";
export { PracticalMap } from "../impl/edelman/map.ts";
export { PracticalSet } from "../impl/edelman/set.ts";
export type { PracticalOptions } from "../impl/edelman/state.ts";
export type { BoundedEntryConfig } from "../impl/schwering/size-limits.ts";
export { BoundedEntryTree } from "../impl/schwering/tree.ts";
export { subjects } from "../impl/subjects.ts";
export { SortedArray } from "../oracle/sorted-array.ts";
export type { ExploreOptions } from "../properties/campaign/explore.ts";
export type { VerifyOptions } from "../properties/campaign/verify.ts";
export type { RemoteTree } from "../properties/exec/remote-tree.ts";
export type { Bounds } from "../properties/explore/bounds.ts";
export { mergeReports } from "../properties/report/merge.ts";
export type { Counterexample, OpTrace, Report } from "../properties/report/report.ts";
export { checkSnapshot, type Snapshot, type SnapshotReport } from "../properties/snapshot/check.ts";
export { UsageError } from "../properties/usage-error.ts";
export type { PlacedNode } from "../spec/bender/placement.ts";
export type {
  ArgumentKind,
  Config,
  Cursor,
  Entry,
  FaultPoint,
  FurtherMethods,
  Key,
  Limits,
  Node,
  Operation,
  Oracle,
  Page,
  PagedNode,
  Routing,
  ScanOptions,
  Subject,
  SubjectKey,
  Tree,
} from "../spec/contract.ts";
export { atomicSplitRule } from "../spec/drozdek/promotion.ts";
export { compareKeys, sizeBytes } from "../spec/keys.ts";
export { at as violationAt } from "../spec/messages.ts";
export { profiles, rules, without } from "../spec/profiles.ts";
export type { Gauge, Rule, Scenario, Situation, State, Violation } from "../spec/rule.ts";
export type { NodeView, TreeView } from "../spec/tree-view.ts";
export { type CostOptions, type CostReport, costOf } from "../tools/cost/cost.ts";
export { execSubject } from "./exec-subject.ts";
export type { SubjectReference } from "./targets.ts";
export { assertVerified, explore, replay, verify } from "./verifier.ts";
