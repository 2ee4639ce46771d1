import type { TreeNode } from "./node.ts";
import type { SizeLimits } from "./size-limits.ts";

/** What the procedures work on. */
export interface TreeState {
  readonly limits: SizeLimits;
  readonly procedures: Procedures;
  /** An empty tree is an empty leaf. */
  root: TreeNode;
  nextId: number;
}

/** A place in a leaf: where a key is, or where it would go. */
export interface Position {
  readonly leaf: TreeNode;
  readonly index: number;
  readonly found: boolean;
}

/**
 * The procedures are mutually recursive, and reach each other through this table.
 *
 * Two facts keep the recursion sound. It only moves upwards, and it changes a parent by one entry at a
 * time: so at most one node is invalid, by at most one entry, which is what Theorems 1 and 2 assume.
 * Any call may give any node of the caller's level another parent, so `parent` is read anew after each.
 */
export interface Procedures {
  /** Procedure 3. */
  search(tree: TreeState, key: string): Position;
  /** Procedure 4. */
  handleIncrease(tree: TreeState, node: TreeNode): void;
  /** Procedure 5. */
  handleDecrease(tree: TreeState, node: TreeNode): void;
  /** Procedure 5, options 2 and 3. False, with nothing changed, if the result would be invalid. */
  tryMerge(tree: TreeState, left: TreeNode, right: TreeNode): boolean;
  /** Procedure 6. Returns the new left half, which has no entry in the parent yet. */
  split(tree: TreeState, node: TreeNode): TreeNode;
  /** Procedure 7. False, with nothing changed, if the result would be invalid. */
  tryRedistribute(tree: TreeState, left: TreeNode, right: TreeNode): boolean;
  /** Procedure 8. */
  synchronize(tree: TreeState, node: TreeNode): void;
}
