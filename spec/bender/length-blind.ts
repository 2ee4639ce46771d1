import { balancedTree } from "../b-tree.ts";
import { at } from "../messages.ts";
import { configNumber, type Rule } from "../rule.ts";
import { keyLandmarks } from "./expected-cost.ts";
import { blockSizeOf, keyBytesOf, readsBlockSize } from "./placement.ts";

const fitsBlock: Rule = {
  id: "length-blind/fits-block",
  statement:
    "A node fits in a block unless it has too few keys to split: one in a leaf, or two in an inner node.",
  source: "Bender et al., section 1, the ordinary B+ tree",
  claim: "bender/length-blind-pivots",
  reads: { ...readsBlockSize, entryOverhead: { min: 0, optional: true } },
  limits: keyLandmarks,
  *check({ tree, config }) {
    const blockSize = blockSizeOf(config);
    const entryOverhead = configNumber(config, "entryOverhead", 0);
    for (const view of tree.nodes) {
      const bytes = keyBytesOf(view) + view.keys.length * entryOverhead;
      if (bytes <= blockSize || view.keys.length <= (view.children ? 2 : 1)) continue;
      yield at(view, `takes ${bytes} bytes for ${view.keys.length} keys; a block has ${blockSize}`);
    }
  },
};

/** The baseline. It promises no cost, and fails the tight rule of "atomic-cost". */
export const lengthBlind: readonly Rule[] = [...balancedTree, fitsBlock];
