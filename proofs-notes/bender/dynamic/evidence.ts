import { DynamicAtomicTree } from "../../../impl/bender/dynamic/tree.ts";
import { argued, type Evidence, measured, type Wrong, wrong } from "../../ledger/evidence.ts";
import { holdsUnderExplore, holdsUnderVerify, wrongTreeFor } from "../../ledger/verifier.ts";
import type { SubjectOrName } from "../../ledger/verifier-cases.ts";
import { mostGrowthOf, staysFlat } from "./measurements.ts";
import { neverMarking, ScanningTree } from "./printed.ts";
import type { CostRatios, KeyMix } from "./update-cost.ts";

// The entries of section 5 share one run of `verify` and one of `explore`.

const subject = "atomic-dynamic";
const RUNS = 40;

const firstOfWindow = wrong(
  "a tree that takes the first key of each window",
  "mutant/representative-ignores-length",
);
const lonelyLeaves = wrong("a tree that gives each leaf a chunk", "mutant/every-leaf-a-chunk");

/** Each run must reject the tree that is listed for the first of its rules. */
const wrongTrees: Readonly<Record<string, Wrong<SubjectOrName>>> = {
  "atomic-cost/tight": wrong("the tree without the extra rebuild rule", "bender-printed-rebuild-rule"),
  "atomic-dynamic/fanout": wrong("a tree that rounds f to the nearest", "mutant/fanout-rounded-to-nearest"),
  "atomic-dynamic/root-size-short-keys": firstOfWindow,
  "atomic-dynamic/root-size-long-keys": firstOfWindow,
  "atomic-dynamic/good-when-chosen": firstOfWindow,
  "atomic-dynamic/good-after-updates": wrong(
    "a tree that does not count deletes",
    "mutant/deletes-not-counted",
  ),
  "atomic-dynamic/child-size": wrong("a tree whose windows are whole groups", "mutant/window-ignores-beta"),
  "atomic-dynamic/base-case": wrong(
    "a tree that never splits a leaf of two",
    "mutant/leaf-of-two-never-splits",
  ),
  "atomic-dynamic/chunks": lonelyLeaves,
  "atomic-dynamic/scan": lonelyLeaves,
  "atomic-dynamic/linear-space": lonelyLeaves,
  "atomic-dynamic/rebuilt-in-time": wrong(
    "a tree that rebuilds one update late",
    "mutant/rebuild-one-update-late",
  ),
  "atomic-dynamic/deleted-marks": wrong("a tree that shows no representative as deleted", neverMarking),
  "atomic-dynamic/indirection": wrong(
    "a tree that keeps a key of 4B in its node",
    "mutant/four-blocks-stored-inline",
  ),
};

function dynamicUnder(ruleNames: readonly string[]) {
  const rules = ruleNames.map((name) => (name.includes("/") ? name : `${subject}/${name}`));
  return { subject, rules, rejects: wrongTreeFor(wrongTrees, rules) };
}

export const verified = (...ruleNames: string[]): Evidence =>
  holdsUnderVerify(
    `Holds in ${RUNS} random runs with B = 4, 16 and 256 and β = 2 and 3, and in the rules' own large workloads.`,
    { ...dynamicUnder(ruleNames), runs: RUNS },
  );

/** Every update rebuilds a tree this small, and no window has two keys, so the search says nothing of representatives. */
export const explored = (...ruleNames: string[]): Evidence =>
  holdsUnderExplore("Holds in every state of up to 4 keys of 1, 3 or 16 bytes, with B = 4 and β = 2.", {
    ...dynamicUnder(ruleNames),
    config: { blockSize: 4 },
    maxKeys: 4,
    entrySizes: [
      [1, 0],
      [3, 0],
      [16, 0],
    ],
  });

export const arguedUnder = (heading: string, summary: string): Evidence =>
  argued(summary, "bender/dynamic/notes.md", heading);

export const scanningTree = wrong(
  "a tree that reads a node's keys to choose each representative",
  ScanningTree,
);

/** `what` is the subject of a sentence: the ratio in words. */
export function flat(what: string, ratio: keyof CostRatios, ...mixes: KeyMix[]): Evidence {
  const sizes = mixes.map(
    ({ name, counts }) =>
      `from N = ${counts.map((n) => n.toLocaleString("en-US")).join(" to ")} with ${name}`,
  );
  return measured(
    `With B = 64 and M = 8B, ${what} grows by less than ${mostGrowthOf(ratio)} times ${sizes.join(", and ")}.`,
    {
      of: DynamicAtomicTree,
      rejects: scanningTree,
      check: (Kind) => staysFlat(Kind, ratio, ...mixes),
    },
  );
}

/** Theorem 5.1(6), and Lemmas 5.10 and 5.12. */
export const owesAConstantToEachLevel = (...mixes: KeyMix[]): Evidence[] => [
  flat(
    "the most that an update pays for rebuilding subtrees within one tenfold range of sizes",
    "costliestDecade",
    ...mixes,
  ),
  arguedUnder(
    "The amortized cost",
    "An update owes O(1) to each node that its search reads. The page also says why the plain ratio of the two costs still rises at these sizes.",
  ),
];
