import { at, plural } from "../messages.ts";
import type { Rule, Violation } from "../rule.ts";
import { searchTree } from "../search-tree/profile.ts";
import { type Pivot, type Subtree, subtreesOf } from "./subtrees.ts";

/** The ranks from..to of a group, where either end may be a fraction. */
type Group = readonly [from: number, to: number];

/**
 * Whether a pivot is a shortest key of a group under some rounding: it lies in the group at least in
 * part, and is no longer than any key that lies in it wholly.
 */
function isShortestOf([from, to]: Group, pivot: Pivot, lengths: Uint32Array): boolean {
  if (pivot.rank < Math.floor(from) || pivot.rank >= Math.ceil(to)) return false;
  return lengths.subarray(Math.ceil(from), Math.floor(to)).every((bytes) => pivot.sizeBytes <= bytes);
}

const ranksOf = ([from, to]: Group): string => `ranks ${Math.floor(from)} to ${Math.ceil(to) - 1}`;

/** The pivots of a node must be the top of T_mtp over its keys, read from left to right. */
export function* notMinThirdPivots(
  subtree: Subtree,
  [start, end]: Group = [0, subtree.count],
  held = subtree.pivots,
): Generator<Violation> {
  const middle = held.length >>> 1;
  const root = held[middle];
  if (!root) return;
  const third: Group = [(2 * start + end) / 3, (start + 2 * end) / 3];
  if (!isShortestOf(third, root, subtree.lengths)) {
    const pivot = `a pivot of ${plural(root.sizeBytes, "byte")} at rank ${root.rank}`;
    yield at(subtree.view, `has ${pivot}, which is no shortest key of the middle third, ${ranksOf(third)}`);
    return;
  }
  yield* notMinThirdPivots(subtree, [start, root.rank], held.slice(0, middle));
  yield* notMinThirdPivots(subtree, [root.rank + 1, end], held.slice(middle + 1));
}

const definition = {
  source: "Bender et al., section 7, the fixed-topology binary tree",
  claim: "bender/min-third-pivot",
};

const binary: Rule = {
  ...definition,
  id: "min-third-pivot/binary",
  statement: "Every node holds one key, and that key is an entry.",
  *check({ tree }) {
    for (const view of tree.nodes) {
      if (view.keys.length !== 1) yield at(view, `holds ${view.keys.length} keys, and not one`);
      if (view.children && tree.routing !== "classic") yield at(view, "holds a separator, and not an entry");
    }
  },
};

const height: Rule = {
  id: "min-third-pivot/height",
  statement: "No branch has more than log_{3/2} N edges, or fewer than log_3 N nodes.",
  source: definition.source,
  claim: "bender/min-third-pivot-height",
  *check({ tree }) {
    const count = tree.nodes.length;
    for (const view of tree.nodes) {
      const endsBranch = !view.children || view.children.includes(null);
      if (!endsBranch) continue;
      if (1.5 ** view.depth > count) {
        yield at(view, `is ${view.depth} edges deep, more than log_{3/2} ${count}`);
      } else if (3 ** (view.depth + 1) < count) {
        yield at(view, `ends a branch of ${plural(view.depth + 1, "node")}, fewer than log_3 ${count}`);
      }
    }
  },
};

const pivotChoice: Rule = {
  ...definition,
  id: "min-third-pivot/pivot",
  statement: "The key of each node is a shortest key in the middle third of the keys under it.",
  *check({ tree }) {
    for (const subtree of subtreesOf(tree)) yield* notMinThirdPivots(subtree);
  },
};

/** Section 7's T_mtp. It knows nothing of blocks, so no cost is promised. */
export const minThirdPivot: readonly Rule[] = [...searchTree, binary, height, pivotChoice];
