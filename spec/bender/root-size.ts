// How large an inner node may be, in the static trees of sections 2 and 7.

import { at, plural } from "../messages.ts";
import type { Rule } from "../rule.ts";
import { needsDisjointGroups } from "./groups.ts";
import { blockSizeOf, keyBytesOf, readsBlockSize } from "./placement.ts";
import type { KeyTotals } from "./search-cost.ts";
import { describe, type Naming, type Subtree, splitSubtrees } from "./subtrees.ts";

/** The constant of a lemma. */
export interface Factor {
  readonly printed: number;
  /** For a node whose pivots come from disjoint groups. Without it, every node is held to the printed one. */
  readonly ifDisjoint?: number;
}

/** Equation 1: f = max(3, ⌊B/K⌋). */
export function groupCount({ count, totalBytes }: KeyTotals, blockSize: number): number {
  return Math.max(3, Math.floor((blockSize * count) / totalBytes));
}

/** K <= B/3. */
const hasShortKeys = ({ count, totalBytes }: KeyTotals, blockSize: number): boolean =>
  3 * totalBytes <= blockSize * count;

function factorFor(subtree: Subtree, blockSize: number, { printed, ifDisjoint }: Factor): number {
  return ifDisjoint && needsDisjointGroups(subtree, groupCount(subtree, blockSize)) ? ifDisjoint : printed;
}

const times = (factor: number, unit: string): string => (factor === 1 ? unit : `${factor}${unit}`);

const proviso = ({ ifDisjoint }: Factor, unit: string): string =>
  ifDisjoint ? `, or ${times(ifDisjoint, unit)} if its groups are disjoint` : "";

/** Lemmas 2.1 and 7.1. */
export function shortKeysRule(naming: Naming, factor: Factor): Rule {
  return {
    ...naming,
    statement: `An inner node over keys of mean size K <= B/3 holds less than ${times(factor.printed, "B")} bytes${proviso(factor, "B")}.`,
    reads: readsBlockSize,
    *check(state) {
      const blockSize = blockSizeOf(state.config);
      for (const subtree of splitSubtrees(state)) {
        const bytes = keyBytesOf(subtree.view);
        if (!hasShortKeys(subtree, blockSize) || bytes < factor.printed * blockSize) continue;
        const blocks = factorFor(subtree, blockSize, factor);
        if (bytes < blocks * blockSize) continue;
        const most = `it must hold less than ${times(blocks, "B")} = ${blocks * blockSize}`;
        yield at(subtree.view, `holds ${plural(bytes, "byte")}; over ${describe(subtree)} ${most}`);
      }
    },
  };
}

/** Lemmas 2.2 and 7.2. */
export function longKeysRule(naming: Naming, factor: Factor): Rule {
  return {
    ...naming,
    statement: `An inner node over keys of mean size K > B/3 holds a single key, shorter than ${times(factor.printed, "K")}${proviso(factor, "K")}.`,
    reads: readsBlockSize,
    *check(state) {
      const blockSize = blockSizeOf(state.config);
      for (const subtree of splitSubtrees(state)) {
        if (hasShortKeys(subtree, blockSize)) continue;
        const { view, count, totalBytes } = subtree;
        const held = { count: view.keys.length, totalBytes: keyBytesOf(view) };
        const isWithin = (means: number): boolean =>
          held.count === 1 && held.totalBytes * count < means * totalBytes;
        if (isWithin(factor.printed)) continue;
        const means = factorFor(subtree, blockSize, factor);
        if (isWithin(means)) continue;
        const most = `it must hold one, shorter than ${means}K = ${((means * totalBytes) / count).toFixed(2)}`;
        yield at(view, `holds ${describe(held)}; over ${describe(subtree)} ${most}`);
      }
    },
  };
}

/** A disjoint group has over half of N/f keys. */
export const LEMMA_2_1: Factor = { printed: 1, ifDisjoint: 2 };

/** The middle of three disjoint groups has at least a fifth of the keys: one of five, between two and two. */
export const LEMMA_2_2: Factor = { printed: 3, ifDisjoint: 5 };
