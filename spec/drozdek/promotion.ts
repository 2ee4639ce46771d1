import { at, show } from "../messages.ts";
import type { Rule } from "../rule.ts";
import { type Block, blockOf, fits, keyLimits, reads } from "./sizes.ts";
import { splitsOf } from "./step.ts";

/** An overfull node, as a rule about splits sees it. */
export interface OverfullNode {
  /** The stored size of each key, in key order, the new key included. */
  readonly keyBytes: readonly number[];
  /**
   * Whether the tree is free to promote this key. A hybrid tree always is; a bottom-up tree only if
   * both halves would fit and hold a key.
   */
  canPromote(index: number): boolean;
}

export interface SplitPromise extends Pick<Rule, "id" | "statement" | "source" | "claim"> {
  /** How the tree inserts. The combined tree inserts as the hybrid does. */
  readonly insertion: "bottom-up" | "hybrid";
  allows(promoted: number, node: OverfullNode): boolean;
}

/** A rule over one step: each split in an insertion promoted a key that `allows` accepts. */
export function atomicSplitRule({ insertion, allows, ...description }: SplitPromise): Rule {
  return {
    ...description,
    reads,
    limits: keyLimits,
    overStep: true,
    applies: (state) => splitsOf(state, insertion).length > 0,
    *check(state) {
      const block = blockOf(state.config);
      for (const { view, keys, keyBytes, highest } of splitsOf(state, insertion)) {
        const canPromote = (index: number): boolean =>
          insertion === "hybrid" || leavesGoodHalves(keyBytes, index, block);
        const isAllowed = (index: number): boolean => allows(index, { keyBytes, canPromote });
        if (highest.some(isAllowed)) continue;
        const index = highest[0] as number;
        const choice = `${show(keys[index])}, at index ${index} of key sizes ${show(keyBytes)}`;
        const allowed = show([...keys.keys()].filter(isAllowed));
        yield at(view, `(before the step) split at ${choice}; the rule allows indexes ${allowed}`);
      }
    },
  };
}

function leavesGoodHalves(keyBytes: readonly number[], index: number, block: Block): boolean {
  const halves = [keyBytes.slice(0, index), keyBytes.slice(index + 1)];
  return halves.every((half) => half.length > 0 && fits(half, block));
}

/** "At least 25%" of the keys. */
export function fourthOf(keyCount: number): number {
  return Math.ceil(keyCount / 4);
}

/** A fourth of the keys precede this one, and a fourth follow it. */
function inMiddleHalf(index: number, keyCount: number): boolean {
  return Math.min(index, keyCount - 1 - index) >= fourthOf(keyCount);
}

function shortestKeys(keyBytes: readonly number[]): number[] {
  const least = keyBytes.reduce((a, b) => Math.min(a, b));
  return [...keyBytes.keys()].filter((index) => keyBytes[index] === least);
}

/**
 * The paper fixes neither which of several shortest keys is meant, nor which of two middle keys. Nor does it
 * foresee that the key chosen may leave a half too large. A tree may then take the nearest key that does not,
 * or a middle key. It is free only if none of the paper's choices can be promoted.
 */
function isCautiousChoice(promoted: number, node: OverfullNode): boolean {
  const count = node.keyBytes.length;
  const middleKeys = [Math.floor((count - 1) / 2), Math.ceil((count - 1) / 2)];
  const choices = shortestKeys(node.keyBytes).flatMap((index) =>
    inMiddleHalf(index, count) ? index : middleKeys,
  );
  if (choices.includes(promoted) || !choices.some(node.canPromote)) return true;
  return choices
    .filter((choice) => !node.canPromote(choice))
    .some((choice) => middleKeys.includes(promoted) || promoted === nearestPromotable(choice, node));
}

/** The keys that can be promoted are neighbours, so one is the nearest. */
function nearestPromotable(wanted: number, { keyBytes, canPromote }: OverfullNode): number {
  return [...keyBytes.keys()]
    .filter(canPromote)
    .reduce((best, index) => (Math.abs(index - wanted) < Math.abs(best - wanted) ? index : best));
}

function leavesQuarters(promoted: number, { keyBytes, canPromote }: OverfullNode): boolean {
  const count = keyBytes.length;
  return inMiddleHalf(promoted, count) || !keyBytes.some((_, i) => inMiddleHalf(i, count) && canPromote(i));
}

const cautious =
  "A split promotes a shortest key, or a middle key if that one is in the first or last fourth";
const quarters = "A split leaves a fourth of the keys, rounded up, on each side";

export const bottomUpPromotion = atomicSplitRule({
  id: "atomic-bottom-up/promotion",
  statement: `${cautious}. If a half would then not fit, it takes another such key, a middle key or the nearest key that fits; any key, only if no such key fits.`,
  source: "Drozdek and Vujanović, section 4",
  claim: "drozdek/promotion-rule",
  insertion: "bottom-up",
  allows: isCautiousChoice,
});

export const bottomUpQuarter = atomicSplitRule({
  id: "atomic-bottom-up/quarter",
  statement: `${quarters}, unless no such split fits.`,
  source: "Drozdek and Vujanović, section 4",
  claim: "drozdek/quarter-full",
  insertion: "bottom-up",
  allows: leavesQuarters,
});

export const hybridPromotion = atomicSplitRule({
  id: "atomic-hybrid/promotion",
  statement: "A split promotes a shortest key.",
  source: "Drozdek and Vujanović, section 5",
  claim: "drozdek/insert-hybrid",
  insertion: "hybrid",
  allows: (promoted, { keyBytes }) => shortestKeys(keyBytes).includes(promoted),
});

export const combinedPromotion = atomicSplitRule({
  id: "atomic-combined/promotion",
  statement: `${cautious}.`,
  source: "Drozdek and Vujanović, section 6",
  claim: "drozdek/combined-tree",
  insertion: "hybrid",
  allows: isCautiousChoice,
});

export const combinedQuarter = atomicSplitRule({
  id: "atomic-combined/quarter",
  statement: `${quarters}.`,
  source: "Drozdek and Vujanović, section 6",
  claim: "drozdek/combined-tree",
  insertion: "hybrid",
  allows: leavesQuarters,
});
