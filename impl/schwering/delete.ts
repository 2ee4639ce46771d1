import { addToCounts } from "./node.ts";
import type { Position, TreeState } from "./state.ts";

/** Procedure 2, once the search has found the key. */
export function deleteAt(tree: TreeState, { leaf, index }: Position): void {
  leaf.entries.splice(index, 1);
  addToCounts(leaf, -1);
  tree.procedures.handleDecrease(tree, leaf);
}
