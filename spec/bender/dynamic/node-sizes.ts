import { sizeBytes } from "../../keys.ts";
import { at, plural } from "../../messages.ts";
import type { Rule, Violation } from "../../rule.ts";
import { blockSizeOf, keyBytesOf, readsBlockSize } from "../placement.ts";
import { afterUpdates, fanoutOf, type Goodness, isFairShare, whenChosen } from "./bounds.ts";
import {
  betaOf,
  type CountedSubtree,
  freshSubtrees,
  readsBeta,
  updatedSubtrees,
} from "./counted-subtrees.ts";

// Every inner node is the root of a subtree, so what the paper says of "the root" is asked of each.

/** K <= B/2. */
const hasShortKeys = ({ count, totalBytes }: CountedSubtree, blockSize: number): boolean =>
  2 * totalBytes <= blockSize * count;

export const baseCase: Rule = {
  id: "atomic-dynamic/base-case",
  statement: "A leaf holds at most B bytes or a single key, and no such set is built into an inner node.",
  source: "Bender et al., section 5, after Lemma 5.7",
  claim: "bender/dynamic-base-case",
  reads: readsBlockSize,
  gauge({ keys, children }, { config }) {
    const most = children || keys.length === 1 ? undefined : blockSizeOf(config);
    return { unit: "bytes", parts: keys.map(sizeBytes), most };
  },
  *check({ tree, config }) {
    const blockSize = blockSizeOf(config);
    for (const view of tree.leaves) {
      const bytes = keyBytesOf(view);
      if (bytes <= blockSize || view.keys.length === 1) continue;
      yield at(view, `holds ${view.keys.length} keys in ${bytes} bytes; a block is ${blockSize}`);
    }
    for (const { view, count, totalBytes } of freshSubtrees(tree)) {
      if (totalBytes > blockSize && count > 1) continue;
      yield at(
        view,
        `was built over ${plural(count, "key")} of ${plural(totalBytes, "byte")}, which fit a leaf`,
      );
    }
  },
};

export const fanout: Rule = {
  id: "atomic-dynamic/fanout",
  statement:
    "A node just built has f = max(2, ⌊B/K⌋) children, where K is the mean size of the keys under it.",
  source: "Bender et al., Equation 23",
  claim: "bender/equation-23",
  reads: readsBlockSize,
  *check({ tree, config }) {
    const blockSize = blockSizeOf(config);
    for (const subtree of freshSubtrees(tree)) {
      const wanted = fanoutOf(subtree, blockSize);
      if (subtree.fanout === wanted) continue;
      const formula = `max(2, ⌊${blockSize} × ${subtree.count}/${subtree.totalBytes}⌋) is ${wanted}`;
      yield at(subtree.view, `was built with ${plural(subtree.fanout, "child", "children")}; ${formula}`);
    }
  },
};

export const rootSizeShortKeys: Rule = {
  id: "atomic-dynamic/root-size-short-keys",
  statement: "A node just built over keys with K <= B/2 holds at most βB bytes.",
  source: "Bender et al., Lemma 5.2",
  claim: "bender/lemma-5.2",
  reads: readsBeta,
  applies: ({ tree, config }) => freshSubtrees(tree).some((each) => hasShortKeys(each, blockSizeOf(config))),
  *check({ tree, config }) {
    const [blockSize, beta] = [blockSizeOf(config), betaOf(config)];
    for (const subtree of freshSubtrees(tree)) {
      const bytes = keyBytesOf(subtree.view);
      if (!hasShortKeys(subtree, blockSize) || bytes <= beta * blockSize) continue;
      yield at(subtree.view, `holds ${bytes} bytes; βB is ${beta * blockSize}`);
    }
  },
};

export const rootSizeLongKeys: Rule = {
  id: "atomic-dynamic/root-size-long-keys",
  statement: "A node just built over keys with K > B/2 holds at most 2βK bytes.",
  source: "Bender et al., Lemma 5.3",
  claim: "bender/lemma-5.3",
  reads: readsBeta,
  applies: ({ tree, config }) => freshSubtrees(tree).some((each) => !hasShortKeys(each, blockSizeOf(config))),
  *check({ tree, config }) {
    const beta = betaOf(config);
    for (const subtree of freshSubtrees(tree)) {
      const { view, count, totalBytes } = subtree;
      const bytes = keyBytesOf(view);
      if (hasShortKeys(subtree, blockSizeOf(config)) || bytes * count <= 2 * beta * totalBytes) continue;
      yield at(view, `holds ${bytes} bytes; 2βK is ${2 * beta} × ${totalBytes}/${count}`);
    }
  },
};

export const rootSizeAfterUpdates: Rule = {
  id: "atomic-dynamic/root-size-after-updates",
  statement: "After updates, a node holds at most βB bytes, or a single key of at most (1 + 3β)K.",
  source: "Bender et al., Lemma 5.7(1), with the constants of Lemmas 5.2 and 5.8",
  claim: "bender/lemma-5.7-1",
  reads: readsBeta,
  applies: ({ tree }) => updatedSubtrees(tree).length > 0,
  *check({ tree, config }) {
    const [blockSize, beta] = [blockSizeOf(config), betaOf(config)];
    for (const { view, count, totalBytes } of updatedSubtrees(tree)) {
      const bytes = keyBytesOf(view);
      if (bytes <= beta * blockSize) continue;
      if (view.keys.length === 1 && bytes * count <= (1 + 3 * beta) * totalBytes) continue;
      const limits = `βB is ${beta * blockSize}, and (1 + 3β)K is ${1 + 3 * beta} × ${totalBytes}/${count}`;
      yield at(view, `holds ${plural(view.keys.length, "key")} in ${bytes} bytes; ${limits}`);
    }
  },
};

function* unfairShares(
  { view, count, fanout, childCounts }: CountedSubtree,
  goodness: Goodness,
): Iterable<Violation> {
  const [top, bottom] = goodness.offCentre;
  for (const [slot, childCount] of childCounts.entries()) {
    if (isFairShare(childCount, count, fanout, goodness)) continue;
    const share = `(1 ± ${top}/${bottom / 2}) × ${count}/${fanout}, give or take 1`;
    yield at(
      view,
      `has ${plural(childCount, "entry", "entries")} under child ${slot}; its share is ${share}`,
    );
  }
}

export const childSize: Rule = {
  id: "atomic-dynamic/child-size",
  statement: "Each child of a node just built holds (1 ± 1/β)N/f entries, give or take one.",
  source: "Bender et al., Lemma 5.6",
  claim: "bender/lemma-5.6",
  reads: readsBeta,
  applies: ({ tree }) => freshSubtrees(tree).length > 0,
  *check({ tree, config }) {
    for (const subtree of freshSubtrees(tree)) yield* unfairShares(subtree, whenChosen(betaOf(config)));
  },
};

export const childSizeAfterUpdates: Rule = {
  id: "atomic-dynamic/child-size-after-updates",
  statement: "After updates, each child holds (1 ± 5/(3β))N/f entries, give or take one.",
  source: "Bender et al., Lemma 5.7(2), with the constant of Lemma 5.8",
  claim: "bender/lemma-5.7-2",
  reads: readsBeta,
  applies: ({ tree }) => updatedSubtrees(tree).length > 0,
  *check({ tree, config }) {
    for (const subtree of updatedSubtrees(tree)) yield* unfairShares(subtree, afterUpdates(betaOf(config)));
  },
};
