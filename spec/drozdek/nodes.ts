import { sizeBytes } from "../keys.ts";
import { at, show } from "../messages.ts";
import type { Rule } from "../rule.ts";
import type { NodeView } from "../tree-view.ts";
import { type Block, blockOf, isOverflowed, keyLimits, nodeBytes, reads } from "./sizes.ts";

function heldBytes(view: NodeView, block: Block): number[] {
  return view.keys.map((key, i) => (isOverflowed(view, i) ? block.longestWholeKey : sizeBytes(key)));
}

export const capacity: Rule = {
  id: "atomic-split/capacity",
  statement: "The keys and pointers of a node fit in a block.",
  source: "Drozdek and Vujanović, sections 4 and 6",
  claim: "drozdek/node-capacity",
  reads,
  limits: keyLimits,
  gauge(view, { config }) {
    const block = blockOf(config);
    const parts = heldBytes(view, block).map((bytes) => bytes + block.pointerSize);
    return { unit: "bytes", parts, overhead: block.pointerSize, most: block.blockSize };
  },
  *check({ tree, config }) {
    const block = blockOf(config);
    for (const view of tree.nodes) {
      const bytes = nodeBytes(heldBytes(view, block), block);
      if (bytes > block.blockSize) yield at(view, `holds ${bytes} bytes; a block is ${block.blockSize}`);
    }
  },
};

export const overflowKeys: Rule = {
  id: "atomic-split/overflow-keys",
  statement:
    "A key is cut short, and marked in `overflowed`, exactly when two such keys would not fit in a node.",
  source: "Drozdek and Vujanović, section 4 (long keys, with the threshold halved)",
  claim: "drozdek/long-keys",
  reads,
  limits: keyLimits,
  *check({ tree, config }) {
    const { longestWholeKey } = blockOf(config);
    for (const view of tree.nodes) {
      for (const [i, key] of view.keys.entries()) {
        const isCut = isOverflowed(view, i);
        if (isCut === sizeBytes(key) > longestWholeKey) continue;
        const held = `holds ${show(key)} ${isCut ? "cut short" : "whole"}`;
        yield at(view, `${held}; keys are whole up to ${longestWholeKey} bytes`);
      }
    }
  },
};

export const noEmptyNode: Rule = {
  id: "atomic-split/no-empty-node",
  statement: "Every node holds a key; an empty leaf is left out, as a null child.",
  source: "Drozdek and Vujanović, sections 4 and 7",
  claim: "drozdek/empty-leaves",
  *check({ tree }) {
    for (const view of tree.nodes) if (view.keys.length === 0) yield at(view, "holds no key");
  },
};
