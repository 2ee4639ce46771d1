import { sizeBytes } from "../../keys.ts";
import { at, plural, show } from "../../messages.ts";
import type { Rule, Scenario, Violation } from "../../rule.ts";
import { isSmallEnough } from "../cost-scenarios.ts";
import { blockSizeOf } from "../placement.ts";
import {
  afterUpdates,
  type Goodness,
  groupStart,
  isCentralEnough,
  isShortEnough,
  whenChosen,
} from "./bounds.ts";
import {
  betaOf,
  type CountedSubtree,
  freshSubtrees,
  readsBeta,
  subtreesOf,
  updatedSubtrees,
} from "./counted-subtrees.ts";

/** The groups are drawn afresh over the entries that the subtree holds now, so no history is needed. */
function* notGood(subtree: CountedSubtree, goodness: Goodness): Iterable<Violation> {
  const { view, count, fanout, representatives, bytesBefore } = subtree;
  for (const [index, { key, rank, stored }] of representatives.slice(0, fanout - 1).entries()) {
    const start = groupStart(count, fanout, index + 1);
    const end = groupStart(count, fanout, index + 2);
    const group = { count: end - start, totalBytes: bytesBefore(end) - bytesBefore(start) };
    const side = Math.min(rank - start, end - rank - (stored ? 1 : 0));
    if (!isCentralEnough(side, group.count, goodness)) {
      const least = `(1/2 - ${goodness.offCentre.join("/")}) × ${group.count} - 1 on each side`;
      yield at(
        view,
        `has ${show(key)} at rank ${rank}; its group, ranks ${start} to ${end - 1}, must have ${least}`,
      );
    } else if (!isShortEnough(sizeBytes(key), group, goodness)) {
      const [top, bottom] = goodness.length;
      const limit = `${top / bottom} × ${group.totalBytes}/${group.count}, the mean of its group`;
      yield at(
        view,
        `has ${show(key)} of ${plural(sizeBytes(key), "byte")}; it must be shorter than ${limit}`,
      );
    }
  }
}

export const goodWhenChosen: Rule = {
  id: "atomic-dynamic/good-when-chosen",
  statement:
    "In a node just built, a representative is shorter than β times its group's mean, with (1/2 - 1/(2β)) of the group, less one key, on each side.",
  source: "Bender et al., Corollary 5.5",
  claim: "bender/corollary-5.5",
  reads: readsBeta,
  applies: ({ tree }) => freshSubtrees(tree).length > 0,
  *check({ tree, config }) {
    for (const subtree of freshSubtrees(tree)) yield* notGood(subtree, whenChosen(betaOf(config)));
  },
};

/**
 * A long key is a good representative while a far longer one is in its group, and that one is then deleted.
 * The first key holds most of the bytes, so that the loss of bytes does not itself cause a rebuild.
 */
function longKeyLeftAlone(blockSize: number, beta: number): Scenario {
  const [middle, long] = [8 * beta, Math.max(32 * beta, blockSize)];
  const keyBytes = new Array<number>(2 * middle).fill(3);
  keyBytes[0] = 2 * middle * long;
  keyBytes.splice(middle - 1, 2, long, middle * long);
  return { name: "the longest key of a group is deleted", keyBytes, deletions: [[middle]] };
}

export const goodAfterUpdates: Rule = {
  id: "atomic-dynamic/good-after-updates",
  statement:
    "After updates, a representative is shorter than (1 + 3β)/2 times its group's mean, with (1/2 - 5/(6β)) of the group, less one key, on each side.",
  source: "Bender et al., Lemma 5.8",
  claim: "bender/lemma-5.8",
  reads: readsBeta,
  scenarios: (config) => [longKeyLeftAlone(blockSizeOf(config), betaOf(config))].filter(isSmallEnough),
  applies: ({ tree }) => updatedSubtrees(tree).length > 0,
  *check({ tree, config }) {
    for (const subtree of updatedSubtrees(tree)) yield* notGood(subtree, afterUpdates(betaOf(config)));
  },
};

export const deletedMarks: Rule = {
  id: "atomic-dynamic/deleted-marks",
  statement: "Where a node marks its representatives, it marks exactly those whose entries are gone.",
  source: "Bender et al., section 5, insertions and deletions",
  claim: "bender/dynamic-delete",
  *check({ tree }) {
    for (const { view, representatives } of subtreesOf(tree)) {
      for (const [i, { key, stored }] of representatives.entries()) {
        if (!view.deleted || (view.deleted[i] === true) !== stored) continue;
        yield at(
          view,
          stored
            ? `marks ${show(key)} as deleted, but it is stored`
            : `has no mark on ${show(key)}, which is gone`,
        );
      }
    }
  },
};
