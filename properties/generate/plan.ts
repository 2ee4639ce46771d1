import fc from "fast-check";
import type { Key } from "../../spec/contract.ts";
import { namesCursor } from "../operations/cursors.ts";
import { tableOf } from "../operations/table.ts";
import type { Random } from "../random.ts";
import type { CheckPolicy } from "../run/check-policy.ts";
import type { Description } from "../subject/description.ts";
import type { Sizes } from "../subject/sizes.ts";
import type { SizeHabit } from "./size-habits.ts";

// Swarm testing (Groce et al., 2012): each run draws its own weights and habits, and leaves some features out.
// A run that does a little of everything stays near the empty tree, and reaches little.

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
  readonly phases: readonly Phase[];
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
  readonly checkPolicy: CheckPolicy;
  /** Whether the rules are checked after some queries too. */
  readonly observesQueries: boolean;
  /** Integer keys are drawn from a range this many times the number of entries. */
  readonly sparseness: number;
  readonly sharesPrefix: boolean;
  /** Stand in for the limits on keys and values where the subject states none. */
  readonly longestKey: number;
  readonly longestValue: number;
  /** If given, keys and values go up to this size, or to their limits if those are lower. */
  readonly longestEntry?: number;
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

function weighted<const T>(...choices: [weight: number, value: T][]): fc.Arbitrary<T> {
  return fc.constantFrom(...choices.flatMap(([weight, value]) => new Array<T>(weight).fill(value)));
}

/** Separators of unlike sizes are where a tree of variable-size keys goes wrong. */
const keySizes = weighted<SizeHabit>(
  [1, "smallest"],
  [1, "largest"],
  [5, "extremes"],
  [2, "uniform"],
  [2, "landmarks"],
  [1, "rarely-large"],
  [1, "rarely-small"],
  [1, "few"],
  [1, "stripes"],
);

/** Large values leave few entries to a leaf, so more of the steps split or merge one. */
const valueSizes = weighted<SizeHabit>(
  [1, "smallest"],
  [4, "largest"],
  [3, "extremes"],
  [2, "uniform"],
  [1, "landmarks"],
  [1, "rarely-large"],
  [2, "rarely-small"],
  [1, "logarithmic"],
  [1, "few"],
  [1, "stripes"],
  [1, "ramp"],
);

const phase: fc.Arbitrary<Phase> = fc.record({
  direction: weighted([1, "grow"], [2, "churn"], [2, "sweep"], [3, "drain"]),
  insertions: weighted(
    [5, "random"],
    [2, "ascending"],
    [2, "descending"],
    [1, "cluster-up"],
    [1, "cluster-down"],
    [2, "gaps"],
  ),
  deletions: weighted(
    [5, "random"],
    [2, "first"],
    [2, "last"],
    [2, "cluster"],
    [1, "longest"],
    [1, "shortest"],
    [3, "beside-longer"],
  ),
  keySizes,
  valueSizes,
  against: fc.constantFrom(0, 0, 1, 3),
  replacements: fc.constantFrom(0, 0, 1, 3, 8),
  revivals: fc.constantFrom(0, 0, 0.3, 0.9),
  clonesFirst: fc.boolean(),
  customFirst: weighted([2, false], [1, true]),
});

export function planFor(description: Description): fc.Arbitrary<Plan> {
  const table = tableOf(description);
  const others = table.withEffect("reads", "writes").filter((operation) => !namesCursor(operation));
  const weight = fc.constantFrom(0, 0, 0, 0.3, 1, 4);
  return fc.record({
    phases: fc.array(phase, { minLength: 2, maxLength: 4 }),
    weights: fc.record(Object.fromEntries(others.map(({ name }) => [name, weight]))),
    startsBuilt: weighted([2, false], [1, true]),
    clones: weighted([4, "none"], [1, "original"], [3, "newest"], [2, "any"]),
    faultRate: fc.constantFrom(0, 0, 0, 0.05, 0.3),
    audits: fc.constantFrom(0, 0.05, 0.25, 1),
    checkPolicy: weighted([1, "dense"], [3, "sparse"]),
    observesQueries: weighted([3, false], [1, true]),
    sparseness: fc.constantFrom(1.5, 1.5, 3, 3, 20, 1e9),
    sharesPrefix: weighted([3, false], [1, true]),
    longestKey: weighted([4, 3], [6, 8], [5, 24], [1, 300]),
    longestValue: weighted([5, 1], [6, 4], [4, 16], [2, 300], [1, 1500]),
    hasOutliers: weighted([5, false], [1, true]),
    transactionLength: fc.constantFrom(1, 4, 20, 200, Infinity),
    abortRate: fc.constantFrom(0, 0.1, 0.5),
    cursorRate: fc.constantFrom(0, 0, 0.1, 0.5, 1),
  });
}
