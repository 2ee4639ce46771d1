import { orderedMap } from "../ordered-map.ts";
import type { Rule } from "../rule.ts";
import { contents, foundFromRoot } from "./contents.ts";
import { parentLinks, siblingLinks, subtreeCounts } from "./links.ts";
import { inheritedBounds, keyOrder, separatorIsLargest } from "./order.ts";
import { arity, reachedOnce, wellFormed } from "./shape.ts";

/** Allows uneven depth, empty nodes and null children. A report names the first rule that fails. */
export const searchTree: readonly Rule[] = [
  ...orderedMap,
  wellFormed,
  reachedOnce,
  arity,
  keyOrder,
  inheritedBounds,
  separatorIsLargest,
  contents,
  foundFromRoot,
  parentLinks,
  siblingLinks,
  subtreeCounts,
];
