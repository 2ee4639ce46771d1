import type { DynamicAtomicNode } from "../../../impl/bender/dynamic/snapshot.ts";
import { atomicDynamic } from "../../../impl/bender/dynamic/subject.ts";
import type { Key, Subject } from "../../../spec/contract.ts";
import type { TreeView } from "../../../spec/tree-view.ts";
import { type Change, drawText, type Family, seenInSnapshots } from "./family.ts";

// The tree of section 5 neither splits nor merges: it rebuilds subtrees, and marks keys that still route.

const isMarked = ({ nodes }: TreeView, key: Key): boolean =>
  nodes.some(({ keys, deleted }) => deleted?.[keys.indexOf(key)] === true);

/** The depth of the highest inner node on the key's path whose count of updates has started again. */
function rebuiltDepth({ key, before, after }: Change): number | undefined {
  const holds = ({ leaves }: TreeView): boolean => leaves.some(({ keys }) => keys.includes(key));
  // A new value for a stored key is not counted as an update.
  if (holds(before) === holds(after)) return undefined;
  for (let view = after.root; view?.children; ) {
    if ((view.node as DynamicAtomicNode).updates === 0) return view.depth;
    const slot = view.keys.filter((separator) => separator < key).length;
    view = view.children[slot] ?? undefined;
  }
  return undefined;
}

export const bender: Family = seenInSnapshots(
  {
    subject: atomicDynamic as Subject,
    config: { blockSize: 4 },
    maxEntries: 80,
    drawEntry: (random) => [drawText(random, random.pick([1, 2, 2, 3, 6])), drawText(random, 1)],
  },
  {
    "leaf-outgrows": [
      "The only leaf outgrows its block, and is rebuilt as a subtree.",
      ({ before, after }) => before.height === 1 && after.height > 1,
    ],
    "shrinks-to-leaf": [
      "A delete rebuilds the tree as one leaf.",
      ({ deletes, before, after }) => deletes && before.height > 1 && after.height === 1,
    ],
    "rebuilds-root": [
      "The root has had its share of updates, so the whole tree is rebuilt.",
      (change) => change.before.height > 1 && rebuiltDepth(change) === 0,
    ],
    "rebuilds-subtree": [
      "A subtree is rebuilt, and the nodes above it stay.",
      (change) => (rebuiltDepth(change) ?? 0) > 0,
    ],
    "marks-representative": [
      "A representative key is deleted, and stays to route searches.",
      ({ key, before, after }) => !isMarked(before, key) && isMarked(after, key),
    ],
    "revives-representative": [
      "A deleted representative key of the root is inserted again, and loses its mark.",
      (change) =>
        isMarked(change.before, change.key) &&
        !isMarked(change.after, change.key) &&
        rebuiltDepth(change) !== 0 &&
        change.before.root?.keys.includes(change.key) === true,
    ],
  },
);
