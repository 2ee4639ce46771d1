import { addToCounts, entryAt, type NodeEntry } from "./node.ts";
import type { Position, TreeState } from "./state.ts";

/** Procedure 1, once the search has found the key's future position. */
export function insertAt(tree: TreeState, { leaf, index }: Position, entry: NodeEntry): void {
  leaf.entries.splice(index, 0, entry);
  addToCounts(leaf, 1);
  tree.procedures.handleIncrease(tree, leaf);
}

/** The paper replaces no values. A leaf that grows or shrinks by one is handled as a parent is in Procedure 8. */
export function replaceAt(tree: TreeState, { leaf, index }: Position, entry: NodeEntry): void {
  const grownBytes = entry.sizeBytes - entryAt(leaf, index).sizeBytes;
  leaf.entries[index] = entry;
  if (grownBytes > 0) tree.procedures.handleIncrease(tree, leaf);
  else if (grownBytes < 0) tree.procedures.handleDecrease(tree, leaf);
}
