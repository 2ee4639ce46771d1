import * as fc from "fast-check";
import { namesCursor } from "../operations/cursors.ts";
import { tableOf } from "../operations/table.ts";
import type { Description } from "../subject/description.ts";
import { LONGEST_UNSTATED_KEY, type Phase, type Plan } from "./plan.ts";
import type { SizeHabit } from "./size-habits.ts";

// Swarm testing (Groce et al., 2012): each run draws its own weights and habits, and leaves some features out.
// A run that does a little of everything stays near the empty tree, and reaches little.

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
  [1, "sides"],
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

export function planFor(description: Description, hasStepRules: boolean): fc.Arbitrary<Plan> {
  const table = tableOf(description);
  const others = table.withEffect("reads", "writes").filter((operation) => !namesCursor(operation));
  const weight = fc.constantFrom(0, 0, 0, 0.3, 1, 4);
  return fc.record({
    phases: fc
      .tuple(phase, fc.array(phase, { minLength: 1, maxLength: 3 }))
      .map(([first, rest]): Plan["phases"] => [first, ...rest]),
    weights: fc.record(Object.fromEntries(others.map(({ name }) => [name, weight]))),
    startsBuilt: weighted([2, false], [1, true]),
    clones: weighted([4, "none"], [1, "original"], [3, "newest"], [2, "any"]),
    faultRate: fc.constantFrom(0, 0, 0, 0.05, 0.3),
    audits: fc.constantFrom(0, 0.05, 0.25, 1),
    probeRate: fc.constantFrom(0, 0, 0.2, 0.6),
    // Episodes matter most where there are cursors, transactions or bulk writes to aim.
    episodeRate:
      table.withEffect("uses a cursor", "ends a transaction", "writes").length > 0
        ? fc.constantFrom(0, 0.5, 1)
        : fc.constantFrom(0, 0, 0.3, 0.8),
    // Damage to the structure lasts until a later check, but a rule about a step can fail only at that step.
    checkPolicy: weighted([hasStepRules ? 9 : 1, "dense"], [3, "sparse"]),
    observesQueries: weighted([3, false], [1, true]),
    sparseness: fc.constantFrom(1.5, 1.5, 3, 3, 20, 1e9),
    sharesPrefix: weighted([3, false], [1, true]),
    longestKey: weighted([4, 3], [6, 8], [5, 24], [1, LONGEST_UNSTATED_KEY]),
    longestValue: weighted([5, 1], [6, 4], [4, 16], [2, 300], [1, 1500]),
    hasOutliers: weighted([5, false], [1, true]),
    transactionLength: fc.constantFrom(1, 4, 20, 200, Infinity),
    abortRate: fc.constantFrom(0, 0.1, 0.5),
    cursorRate: fc.constantFrom(0, 0, 0.1, 0.5, 1),
  });
}
