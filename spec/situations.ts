import type { Key } from "./contract.ts";
import type { StepTaken } from "./rule.ts";
import type { NodeView, TreeView } from "./tree-view.ts";

/** What a step can be seen to have done, from the snapshots before and after it. */
export const builtInSituations = {
  grow: "the tree gets taller",
  shrink: "the tree gets shorter",
  split: "the tree gains a node",
  merge: "the tree loses a node",
  shift: "entries move between leaves, directly or through their parent, and no leaf is lost",
  "cross-parent-merge": "leaves with different parents merge",
  "cross-parent-shift": "entries move between leaves with different parents",
  "three-levels": "the tree has three levels or more",
  "delete-raises-height": "a step that removes entries makes the tree taller",
  "insert-lowers-height": "a step that adds entries makes the tree shorter",
} as const;

type SituationName = keyof typeof builtInSituations;

/** A step that changes more leaves than this rebuilt a subtree; it did not shift or merge. */
const MAX_LEAVES_TOUCHED = 6;

/** Calls `reached` with each built-in situation of one step. */
export function noteSituations(
  step: StepTaken,
  after: TreeView,
  reached: (name: SituationName) => void,
): void {
  const { before, entriesAdded } = step;
  if (after.height >= 3) reached("three-levels");
  // Making or dropping the first node restructures nothing.
  if (!before.root || !after.root) return;
  if (after.height > before.height) reached("grow");
  if (after.height < before.height) reached("shrink");
  if (after.height > before.height && entriesAdded < 0) reached("delete-raises-height");
  if (after.height < before.height && entriesAdded > 0) reached("insert-lowers-height");
  if (after.nodes.length > before.nodes.length) reached("split");
  if (after.nodes.length < before.nodes.length) reached("merge");

  const movement = movementBetweenLeaves(before.leaves, after.leaves, after.routing === "classic");
  if (movement === undefined) return;
  const merged = after.leaves.length < before.leaves.length;
  if (!merged) reached("shift");
  if (movement === "across parents") reached(merged ? "cross-parent-merge" : "cross-parent-shift");
}

/**
 * Entries moved if one leaf now holds keys that two leaves held before. Where inner nodes hold entries too,
 * a rotation moves no key from leaf to leaf: one goes up, and the separator comes down.
 */
function movementBetweenLeaves(
  before: readonly NodeView[],
  after: readonly NodeView[],
  rotates: boolean,
): "under one parent" | "across parents" | undefined {
  let start = 0;
  let beforeEnd = before.length;
  let afterEnd = after.length;
  while (start < beforeEnd && start < afterEnd && sameSpan(before[start], after[start])) start++;
  while (start < beforeEnd && start < afterEnd && sameSpan(before[beforeEnd - 1], after[afterEnd - 1])) {
    beforeEnd--;
    afterEnd--;
  }
  if (beforeEnd - start < (rotates ? 1 : 2) || beforeEnd - start > MAX_LEAVES_TOUCHED) return undefined;

  const touched = before.slice(start, beforeEnd);
  let movement: "under one parent" | undefined;
  for (const leaf of after.slice(start, afterEnd)) {
    for (const old of rotates ? touched : []) {
      const from = ancestorThatHeld(old, leaf);
      if (from && !touched.some(({ parent }) => parent === from)) return "across parents";
      if (from) movement = "under one parent";
    }
    if (touched.length < 2) continue;
    const origins = touched.filter((old) => old.keys.some((key: Key) => leaf.keys.includes(key)));
    if (origins.some((old) => old.parent !== origins[0]?.parent)) return "across parents";
    if (origins.length > 1) movement = "under one parent";
  }
  return movement;
}

/** A separator comes down at one end of a leaf, and the step's own key may then land beyond it. */
function ancestorThatHeld(old: NodeView, { keys }: NodeView): NodeView | undefined {
  const ends = [...keys.slice(0, 2), ...keys.slice(-2)];
  for (let node = old.parent; node; node = node.parent) {
    if (node.keys.some((key: Key) => ends.includes(key))) return node;
  }
  return undefined;
}

function sameSpan(a: NodeView | undefined, b: NodeView | undefined): boolean {
  if (!a || !b || a.keys.length !== b.keys.length) return false;
  return a.keys[0] === b.keys[0] && a.keys[a.keys.length - 1] === b.keys[b.keys.length - 1];
}
