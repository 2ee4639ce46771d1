// Section 2.2's "only once". Our tree does not aim at that, so both ways to insert are written out here, on
// bare nodes, with every copy of a key counted.

import { isDeepStrictEqual } from "node:util";
import { PracticalSet } from "../../impl/edelman/set.ts";
import { type Insertion, upTo } from "./trees.ts";

interface BareNode {
  keys: number[];
  children?: BareNode[];
}

interface Place {
  readonly node: BareNode;
  readonly index: number;
}

/** Every write of a key to a slot goes through this. */
type Put = (key: number, place: Place) => void;

/** `path` leads from an empty node above the root down to the key's place in a leaf. */
type Insert = (path: readonly Place[], key: number, maxKeys: number, put: Put) => void;

function openSlot({ node, index }: Place, put: Put): void {
  for (let i = node.keys.length; i > index; i--) put(node.keys[i - 1] as number, { node, index: i });
}

/** The paper's way: from the lowest node with room, the hole travels down, and each key goes straight to its place. */
export const insertDownward: Insert = (path, key, maxKeys, put) => {
  const top = path.findLastIndex(({ node }) => node.keys.length < maxKeys);
  const middle = Math.floor((maxKeys + 1) / 2);
  let hole = path[top] as Place;
  const siblings = path.map((): BareNode => ({ keys: [] }));
  openSlot(hole, put);
  hole.node.children?.splice(hole.index + 1, 0, siblings[top + 1] as BareNode);
  for (let level = top + 1; level < path.length; level++) {
    const [{ node, index: turn }, sibling, above] = [path[level] as Place, siblings[level] as BareNode, hole];
    /** Where the key of this rank ends, of the full node's keys and the one to come. */
    const placeOf = (rank: number): Place => {
      if (rank === middle) return above;
      return rank < middle ? { node, index: rank } : { node: sibling, index: rank - middle - 1 };
    };
    for (let i = maxKeys - 1; i >= Math.min(turn, middle); i--) {
      put(node.keys[i] as number, placeOf(i < turn ? i : i + 1));
    }
    node.keys.length = middle;
    node.children?.splice(turn + 1, 0, siblings[level + 1] as BareNode);
    sibling.children = node.children?.splice(middle + 1);
    hole = placeOf(turn);
  }
  put(key, hole);
};

/** The textbook's way: overfill a node, split it, and go on with its median in the parent. */
export const insertUpward: Insert = (path, key, maxKeys, put) => {
  const middle = Math.floor((maxKeys + 1) / 2);
  let rising: { key: number; right?: BareNode } = { key };
  for (const place of path.toReversed()) {
    const { node, index } = place;
    openSlot(place, put);
    put(rising.key, place);
    node.children?.splice(index + 1, 0, rising.right as BareNode);
    if (node.keys.length <= maxKeys) return;
    const right: BareNode = { keys: [], children: node.children?.splice(middle + 1) };
    for (const [i, moved] of node.keys.splice(middle + 1).entries()) put(moved, { node: right, index: i });
    rising = { key: node.keys.pop() as number, right };
  }
};

const bare = ({ keys, children }: { keys: readonly number[]; children?: readonly unknown[] }): BareNode => ({
  keys: [...keys],
  children: children?.map((child) => bare(child as BareNode)),
});

/** Whether the insertion writes no key twice. It throws unless it gives the shape that our tree has. */
export function movesEachKeyOnce(insert: Insert, { order, size, gap }: Insertion): boolean {
  const key = gap + 0.5;
  const ours = PracticalSet.fromSorted(upTo(size), { order });
  const aboveRoot: BareNode = { keys: [], children: [bare(ours.snapshot() as BareNode)] };
  const path: Place[] = [];
  for (let node: BareNode | undefined = aboveRoot; node; ) {
    const index: number = node.keys.filter((other) => other < key).length;
    path.push({ node, index });
    node = node.children?.[index];
  }
  const written: number[] = [];
  insert(path, key, order - 1, (moved, { node, index }) => {
    written.push(moved);
    node.keys[index] = moved;
  });
  ours.add(key);
  const root = aboveRoot.keys.length > 0 ? aboveRoot : (aboveRoot.children?.[0] as BareNode);
  if (!isDeepStrictEqual(bare(root), bare(ours.snapshot() as BareNode))) throw new Error("the shapes differ");
  return new Set(written).size === written.length;
}
