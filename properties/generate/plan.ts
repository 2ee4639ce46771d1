import type { Key } from "../../spec/contract.ts";
import type { Random } from "../random.ts";
import type { CheckPolicy } from "../run/check-policy.ts";
import type { Description } from "../subject/description.ts";
import type { Sizes } from "../subject/sizes.ts";
import type { SizeHabit } from "./size-habits.ts";

export type Direction = "grow" | "churn" | "sweep" | "drain";
export type Insertions =
  "random" | "ascending" | "descending" | "cluster-up" | "cluster-down" | "gaps" | "revived";
export type Deletions = "random" | "first" | "last" | "cluster" | "longest" | "shortest" | "beside-longer";

export interface Phase {
  readonly direction: Direction;
  readonly insertions: Insertions;
  readonly deletions: Deletions;
  readonly keySizes: SizeHabit;
  readonly valueSizes: SizeHabit;
  /** Of ten: the weight of changes against the direction, and of new values for stored keys. */
  readonly against: number;
  readonly replacements: number;
  /** The share of insertions that bring back a key that was just deleted. */
  readonly revivals: number;
  readonly clonesFirst: boolean;
  /** It opens with custom operations alone, which may add and remove in ways of their own. */
  readonly customFirst: boolean;
}

export interface Plan {
  /** The first one grows, whatever it says. */
  readonly phases: readonly [Phase, ...Phase[]];
  /** Of ten, for each query and custom operation. */
  readonly weights: Readonly<Record<string, number>>;
  readonly startsBuilt: boolean;
  /** Which tree gets the steps once there are clones. */
  readonly clones: "none" | "original" | "newest" | "any";
  /** The share of changes that are made under injected faults, or with an oversized entry. */
  readonly faultRate: number;
  /** The share of changes after which the contents are read back. A snapshot does not show all of a tree. */
  readonly audits: number;
  /** About how many changes a transaction has, and the share of transactions that are aborted. */
  readonly transactionLength: number;
  readonly abortRate: number;
  /** The share of changes that a few steps of a cursor follow. */
  readonly cursorRate: number;
  /** The share of phases after which every gap is probed, and the chance of each episode after a phase. */
  readonly probeRate: number;
  readonly episodeRate: number;
  readonly checkPolicy: CheckPolicy;
  /** Whether the rules are checked after some queries too. */
  readonly observesQueries: boolean;
  /** Integer keys are drawn from a range this many times the number of entries. */
  readonly sparseness: number;
  readonly sharesPrefix: boolean;
  /** Stand in for the limits on keys and values where the subject states none. */
  readonly longestKey: number;
  readonly longestValue: number;
  /** A few values are far longer than the others, and cross the usual sizes of pages and length fields. */
  readonly hasOutliers: boolean;
}

/** All that one run is made from. */
export interface Setting {
  readonly description: Description;
  readonly sizes: Sizes;
  readonly plan: Plan;
  /** How many entries the tree should grow to. */
  readonly entries: number;
  /** The user's own keys that fit the sizes, ascending. */
  readonly usableKeys: readonly Key[] | undefined;
  readonly random: Random;
}

export const LONGEST_UNSTATED_KEY = 300;
