import { promotionPolicies } from "../../../impl/drozdek/promotion.ts";
import { atomicBottomUp, atomicHybrid } from "../../../impl/drozdek/subjects.ts";
import type { Random } from "../../../properties/random.ts";
import type { Entry, Key, Subject } from "../../../spec/contract.ts";
import { compareKeys, sizeBytes } from "../../../spec/keys.ts";
import type { NodeView, TreeView } from "../../../spec/tree-view.ts";
import { type Change, drawText, type Family, seenInSnapshots, type VisibleCase } from "./family.ts";

// Insertion is in sections 4 and 5 of Drozdek and Vujanović. Deletion, in section 7, is the same for both.

const config = { blockSize: 10, pointerSize: 0 };
const drawEntry = (random: Random): Entry => [
  drawText(random, random.pick([1, 1, 1, 1, 2, 3, 5, 5])),
  drawText(random, 1),
];

const holderOf = ({ nodes }: TreeView, key: Key): NodeView | undefined =>
  nodes.find(({ keys }) => keys.includes(key));

const innerCount = ({ nodes, leaves }: TreeView): number => nodes.length - leaves.length;

/** An insert that gives a tree, which had an inner node already, this many more leaves and inner nodes. */
function gains(leaves: number, inner: number): VisibleCase[1] {
  return ({ deletes, before, after }) =>
    !deletes &&
    before.height > 1 &&
    after.leaves.length - before.leaves.length === leaves &&
    innerCount(after) - innerCount(before) === inner;
}

/** The side from which a leaf's key took the deleted key's place among the others of its node. */
function refilledFrom({ deletes, key, before, after }: Change): "left" | "right" | undefined {
  const old = holderOf(before, key);
  const now = old && after.nodes[old.index];
  if (!deletes || !old?.children || old.keys.length < 2 || now?.keys.length !== old.keys.length)
    return undefined;
  const index = old.keys.indexOf(key);
  if (now.keys.some((other, i) => i !== index && other !== old.keys[i])) return undefined;
  const replacement = now.keys[index] as Key;
  const leaf = holderOf(before, replacement);
  if (leaf?.parent !== old || leaf.children) return undefined;
  return compareKeys(replacement, key) < 0 ? "left" : "right";
}

function deletesFrom(test: (holder: NodeView, change: Change) => boolean): VisibleCase[1] {
  return (change) => {
    const holder = holderOf(change.before, change.key);
    return change.deletes && holder !== undefined && test(holder, change);
  };
}

/** When the only leaf splits: how many places right of the paper's choice the promoted key lies. */
function splitMoved({ deletes, key, before, after }: Change): number {
  if (deletes || before.height !== 1 || after.height !== 2) return 0;
  const keys = [...(before.root?.keys ?? []), key].sort(compareKeys);
  return keys.indexOf(after.root?.keys[0] as Key) - promotionPolicies.quarters(keys.map(sizeBytes));
}

function leftNeighbourOverfills({ keys, children }: NodeView, { key }: Change): boolean {
  const index = keys.indexOf(key);
  const leaf = children?.[index];
  if (keys.length < 2 || !leaf || leaf.children) return false;
  return keys.with(index, leaf.keys.at(-1) as Key).join("").length > config.blockSize;
}

export const bottomUp: Family = seenInSnapshots(
  { subject: atomicBottomUp as Subject, config, maxEntries: 20, drawEntry },
  {
    "leaf-root-splits": [
      "The only leaf splits.",
      ({ deletes, before, after }) => !deletes && before.height === 1 && after.height === 2,
    ],
    "leaf-splits": [
      "A leaf splits, and its parent has room for the promoted key.",
      (change) => gains(1, 0)(change) && holderOf(change.after, change.key)?.keys.length !== 1,
    ],
    "split-moves-left": [
      "The paper's choice of key would leave the left half overfull, so an earlier key is promoted.",
      (change) => splitMoved(change) < 0,
    ],
    "split-moves-right": [
      "The paper's choice of key would leave the right half overfull, so a later key is promoted.",
      (change) => splitMoved(change) > 0,
    ],
    "inner-splits": ["A promoted key splits an inner node under a parent.", gains(1, 1)],
    "inner-root-splits": [
      "A promoted key splits the root.",
      ({ deletes, before, after }) => !deletes && before.height > 1 && after.height > before.height,
    ],
  },
);

export const hybrid: Family = seenInSnapshots(
  { subject: atomicHybrid as Subject, config, maxEntries: 30, drawEntry },
  {
    "key-goes-up": [
      "A leaf splits, and its parent has room for the promoted key.",
      (change) => gains(1, 0)(change) && holderOf(change.after, change.key)?.keys.length !== 1,
    ],
    "halves-go-down": ["A leaf splits under a full parent, so the halves go a level down.", gains(1, 1)],
    "half-splits-again": [
      "A half of a split leaf is still overfull, and its parent has room for a second key.",
      gains(2, 0),
    ],
    "half-goes-down": [
      "A first promoted key fills the parent, so an overfull half splits downwards.",
      (change) => gains(2, 1)(change) && change.after.root?.keys.length !== change.before.root?.keys.length,
    ],
    "leaf-goes": [
      "A leaf loses its only key, and its parent keeps a null child.",
      deletesFrom(({ parent, children, keys }) => parent !== undefined && !children && keys.length === 1),
    ],
    "refills-from-left": [
      "A deleted inner key is replaced from the leaf on its left.",
      (change) => refilledFrom(change) === "left",
    ],
    "refills-from-right": [
      "A deleted inner key is replaced from the leaf on its right.",
      (change) => refilledFrom(change) === "right",
    ],
    "refill-too-long": [
      "The key left of a deleted inner key is too long to take its place.",
      deletesFrom(leftNeighbourOverfills),
    ],
    "rebuilds-subtree": [
      "No leaf can replace a deleted inner key, so the node's subtree is rebuilt.",
      deletesFrom(({ children, keys }, change) => !!children && keys.length > 1 && !refilledFrom(change)),
    ],
    "rebuilds-at-parent": [
      "An inner node loses its only key, so its parent's subtree is rebuilt.",
      deletesFrom(({ parent, children, keys }) => parent !== undefined && !!children && keys.length === 1),
    ],
  },
);
