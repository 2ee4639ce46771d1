// `btree-spec/spec`: the rules, the profiles, `checkSnapshot` and the oracle. They need nothing of Node.

export { SortedArray } from "../oracle/sorted-array.ts";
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
