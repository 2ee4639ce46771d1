import type { Picture } from "../../properties/run/frames.ts";
import type { Key } from "../../spec/contract.ts";
import type { CellChange } from "../drawing/card.ts";
import { type LinkedNode, link, pathName } from "../linked-picture.ts";

// A picture does not say which node became which, so nodes are paired by the keys that they share.

/** A tree before a step, or after it. */
export interface Side {
  readonly nodes: readonly LinkedNode[];
  /** The same node on the other side, if there is one. */
  readonly partners: ReadonlyMap<LinkedNode, LinkedNode>;
  readonly changed: ReadonlyMap<LinkedNode, readonly (CellChange | undefined)[]>;
}

export interface Changes {
  readonly before: Side;
  readonly after: Side;
}

export function changesBetween(earlier: Picture, later: Picture): Changes {
  const [before, after] = [link(earlier), link(later)];
  const partners = pairUp(before, after);
  return {
    before: { nodes: before, partners, changed: changedNodes(before, after, partners, "removed") },
    after: { nodes: after, partners, changed: changedNodes(after, before, partners, "added") },
  };
}

function holdersOf(nodes: readonly LinkedNode[]): Map<Key, LinkedNode[]> {
  const holders = new Map<Key, LinkedNode[]>();
  for (const node of nodes)
    for (const key of node.keys) holders.set(key, [...(holders.get(key) ?? []), node]);
  return holders;
}

/** The most alike are paired first, and what is left by its place. The map leads both ways. */
function pairUp(before: readonly LinkedNode[], after: readonly LinkedNode[]): Map<LinkedNode, LinkedNode> {
  const holders = holdersOf(before);
  const candidates = after.flatMap((node) => {
    const shared = new Map<LinkedNode, number>();
    for (const old of node.keys.flatMap((key) => holders.get(key) ?? []))
      shared.set(old, (shared.get(old) ?? 0) + 1);
    return [...shared].map(([old, count]) => {
      return { old, node, likeness: count / (old.keys.length + node.keys.length - count) };
    });
  });
  const partners = new Map<LinkedNode, LinkedNode>();
  const pair = (old: LinkedNode | undefined, node: LinkedNode): void => {
    if (old?.leaf === node.leaf && !partners.has(old) && !partners.has(node))
      partners.set(old, node).set(node, old);
  };
  for (const { old, node } of candidates.sort((a, b) => b.likeness - a.likeness)) pair(old, node);
  const unpaired = new Map(before.filter((old) => !partners.has(old)).map((old) => [pathName(old), old]));
  for (const node of after) pair(unpaired.get(pathName(node)), node);
  return partners;
}

function changedNodes(
  nodes: readonly LinkedNode[],
  others: readonly LinkedNode[],
  partners: Side["partners"],
  onlyHere: "added" | "removed",
): Side["changed"] {
  const [own, holders] = [holdersOf(nodes), holdersOf(others)];
  // A key that also has a copy as a separator does not move between leaves and inner nodes: its copy comes and goes.
  const hasMoved = (key: Key, { leaf }: LinkedNode): boolean => {
    const there = holders.get(key) ?? [];
    const isSole = there.length === 1 && own.get(key)?.length === 1;
    return there.some(
      (holder) => (isSole || holder.leaf === leaf) && !partners.get(holder)?.keys.includes(key),
    );
  };
  const changed = new Map<LinkedNode, (CellChange | undefined)[]>();
  for (const node of nodes) {
    const partner = partners.get(node);
    const cells = node.keys.map((key, i): CellChange | undefined => {
      const j = partner?.keys[i] === key ? i : (partner?.keys.indexOf(key) ?? -1);
      if (!partner || j < 0) return hasMoved(key, node) ? "moved" : onlyHere;
      const isSame = node.values?.[i] === partner.values?.[j] && !node.deleted?.[i] === !partner.deleted?.[j];
      return isSame ? undefined : "updated";
    });
    if (!partner || cells.some(Boolean) || !sameOutline(node, partner, partners)) changed.set(node, cells);
  }
  return changed;
}

/** The same keys and the same children, in the same order. */
function sameOutline(a: LinkedNode, b: LinkedNode, partners: Side["partners"]): boolean {
  if (a.children.length !== b.children.length || a.keys.length !== b.keys.length) return false;
  return (
    a.keys.every((key, i) => key === b.keys[i]) &&
    a.children.every(
      (child, i) => partners.get(child) === b.children[i] && child.slot === b.children[i]?.slot,
    )
  );
}
