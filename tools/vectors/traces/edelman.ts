import { practical } from "../../../impl/edelman/subject.ts";
import type { Key, Subject } from "../../../spec/contract.ts";
import type { TreeView } from "../../../spec/tree-view.ts";
import { type Change, drawText, type Family, seenInSnapshots, type VisibleCase } from "./family.ts";

// The cases of a textbook B-tree. Levels count from the leaves, which are at 0.

const nodesAt = ({ nodes, height }: TreeView, level: number) =>
  nodes.filter(({ depth }) => depth === height - 1 - level);

const keysAt = (tree: TreeView, level: number): Key[] => nodesAt(tree, level).flatMap(({ keys }) => keys);

function nodesGained({ before, after }: Change, level: number): number {
  return nodesAt(after, level).length - nodesAt(before, level).length;
}

function keyMoved({ before, after }: Change, from: number, to: number): number | undefined {
  const arrived = keysAt(after, to);
  return keysAt(before, from).find((key) => arrived.includes(key)) as number | undefined;
}

/** Borrowing from a sibling sends one key up and one down. The key that goes up is from the lender. */
function lender(change: Change, level: number): "left" | "right" | undefined {
  if (!keysAt(change.before, 0).includes(change.key) || nodesGained(change, level) !== 0) return undefined;
  const [up, down] = [keyMoved(change, level, level + 1), keyMoved(change, level + 1, level)];
  if (up === undefined || down === undefined) return undefined;
  return up < down ? "left" : "right";
}

/** The leaf key that took the place of a deleted inner key, when nothing else moved. */
function replacement(change: Change, level: number): number {
  const isPlain = nodesGained(change, 0) === 0 && keyMoved(change, 1, 0) === undefined;
  const wasThere = change.deletes && keysAt(change.before, level).includes(change.key);
  return (isPlain && wasThere ? keyMoved(change, 0, level) : undefined) ?? Number.NaN;
}

function casesFor(kind: string, node: string, level: number): Record<string, VisibleCase> {
  const heights = ({ before, after }: Change, from: number, to: number): boolean =>
    before.height === level + from && after.height === level + to;
  return {
    [`${kind}-splits`]: [
      `${node} under a parent splits.`,
      (change) => change.before.height > level + 1 && nodesGained(change, level) > 0,
    ],
    [`${kind}-root-splits`]: [`${node} splits as the root.`, (change) => heights(change, 1, 2)],
    [`${kind}-takes-left`]: [
      `${node} takes keys from its left sibling.`,
      (change) => lender(change, level) === "left",
    ],
    [`${kind}-takes-right`]: [
      `${node} takes keys from its right sibling.`,
      (change) => lender(change, level) === "right",
    ],
    [`${kind}-merges`]: [
      `${node} merges with a sibling, and their parent stays.`,
      (change) => change.after.height > level + 1 && nodesGained(change, level) < 0,
    ],
    [`${kind}-becomes-root`]: [
      `${node} merges with its only sibling, and replaces the root.`,
      (change) => heights(change, 2, 1),
    ],
  };
}

function replacementsFor(kind: string, where: string, level: number): Record<string, VisibleCase> {
  return {
    [`predecessor-${kind}`]: [
      `A key ${where} is deleted, and its predecessor takes its place.`,
      (change) => replacement(change, level) < (change.key as number),
    ],
    [`successor-${kind}`]: [
      `A key ${where} is deleted, and its successor takes its place.`,
      (change) => replacement(change, level) > (change.key as number),
    ],
  };
}

/** The leaves beside a root key have one key each, as has the left one's parent; the right one's has more. */
function onlyRightCanSpare({ deletes, key, before: { root, height } }: Change): boolean {
  const index = root?.keys.indexOf(key) ?? -1;
  if (!deletes || height !== 3 || index < 0) return false;
  const [left, right] = [root?.children?.[index], root?.children?.[index + 1]];
  const atMinimum = [left, left?.children?.at(-1), right?.children?.[0]];
  return atMinimum.every((view) => view?.keys.length === 1) && right?.keys.length !== 1;
}

export const edelman: Family = seenInSnapshots(
  {
    subject: practical as unknown as Subject,
    config: { order: 4 },
    maxEntries: 30,
    drawEntry: (random) => [random.between(-20, 79), drawText(random, 1)],
  },
  {
    ...casesFor("leaf", "A leaf", 0),
    ...casesFor("inner", "An inner node", 1),
    ...replacementsFor("rises", "just above the leaves", 1),
    ...replacementsFor("rises-twice", "two levels above the leaves", 2),
    "successor-on-a-tie": [
      "Neither leaf beside a deleted root key has one to spare, and repairs end sooner on the right.",
      onlyRightCanSpare,
    ],
    "inner-value-replaced": [
      "A key of an inner node gets a new value, and nothing moves.",
      ({ deletes, key, before }) => !deletes && keysAt(before, 1).includes(key),
    ],
  },
);
