import type { TreeNode } from "../../../impl/schwering/node.ts";
import { procedures } from "../../../impl/schwering/procedures.ts";
import type { Procedures, TreeState } from "../../../impl/schwering/state.ts";
import { boundedEntry } from "../../../impl/schwering/subject.ts";
import { BoundedEntryTree } from "../../../impl/schwering/tree.ts";
import { call } from "../../../properties/operations/table.ts";
import type { Subject } from "../../../spec/contract.ts";
import { drawText, type Family } from "./family.ts";

// The cases are the options of Procedures 4, 5 and 8, each for leaves and for inner nodes.

const config = { capacity: 16, addressSize: 1 };

const withNeighbour = {
  "gives-left": "is overfull and gives entries to its left neighbour",
  "gives-right": "is overfull and gives entries to its right neighbour",
  "takes-left": "is underfull and takes entries from its left neighbour",
  "takes-right": "is underfull and takes entries from its right neighbour",
  "merges-left": "shrinks and merges with its left neighbour",
  "merges-right": "shrinks and merges with its right neighbour",
};

type Case = [name: string, about: string];

function casesFor(kind: string, node: string): Case[] {
  const options = Object.entries(withNeighbour);
  return [
    [`${kind}-splits`, `${node} under a parent splits.`],
    [`${kind}-root-splits`, `${node} splits as the root, so the tree gets taller.`],
    [`${kind}-becomes-root`, `${node} is left as the root's only child, so the tree gets shorter.`],
    ...options.map(([name, about]): Case => [`${kind}-${name}`, `${node} ${about}.`]),
    // By Theorem 2 the right neighbour always serves, so only the last node of a level takes from the left.
    ...options
      .filter(([name]) => name !== "takes-left")
      .map(
        ([name, about]): Case => [
          `${kind}-${name}-across-parents`,
          `${node} ${about}, under another parent.`,
        ],
      ),
  ];
}

const cases = {
  ...Object.fromEntries([...casesFor("leaf", "A leaf"), ...casesFor("inner", "An inner node")]),
  "separator-grows": "A separator gives way to a longer key.",
  "separator-shrinks": "A separator gives way to a shorter key.",
  "separator-overfills": "A longer separator makes its node overfull.",
  "separator-underfills": "A shorter separator makes its node underfull.",
  "separator-changes-above": "A key of the same size replaces a last separator, and so the one above it too.",
  "value-splits": "A longer value for a stored key splits a node.",
  "value-merges": "A shorter value for a stored key merges two nodes.",
  "delete-splits": "A delete splits a node.",
  "insert-merges": "An insert merges two nodes.",
  "delete-raises-height": "A delete splits the root.",
  "insert-lowers-height": "An insert removes the root.",
};

/** What the procedures did in the step under way. They are the real ones, and only watched. */
let noted: string[] = [];
/** The calls of Procedures 4 and 5 that have not returned. */
const handling: { node: TreeNode; grew: boolean }[] = [];

const kindOf = (node: TreeNode): string => (node.isLeaf ? "leaf" : "inner");

function handle(tree: TreeState, node: TreeNode, grew: boolean): void {
  const { root } = tree;
  const onlyChild = node === root && node.entries.length === 1 ? node.entries[0]?.child : undefined;
  handling.push({ node, grew });
  (grew ? procedures.handleIncrease : procedures.handleDecrease)(tree, node);
  handling.pop();
  if (onlyChild && tree.root === onlyChild) noted.push(`${kindOf(onlyChild)}-becomes-root`);
}

function watchedPair(name: "tryMerge" | "tryRedistribute"): Procedures["tryMerge"] {
  return (tree, left, right) => {
    const { node, grew } = handling.at(-1) as (typeof handling)[number];
    const verb = name === "tryMerge" ? "merges" : grew ? "gives" : "takes";
    const across = left.parent === right.parent ? "" : "-across-parents";
    const done = procedures[name](tree, left, right);
    if (done) noted.push(`${kindOf(node)}-${verb}-${node === left ? "right" : "left"}${across}`);
    return done;
  };
}

function noteSeparator({ limits }: TreeState, node: TreeNode, parent: TreeNode): void {
  const index = parent.entries.findIndex(({ child }) => child === node);
  const [before, after] = [parent.entries[index], limits.innerEntry(node)];
  if (!before || before.key === after.key) return;
  if (before.sizeBytes === after.sizeBytes) {
    if (parent.parent && index === parent.entries.length - 1) noted.push("separator-changes-above");
    return;
  }
  const grows = after.sizeBytes > before.sizeBytes;
  noted.push(grows ? "separator-grows" : "separator-shrinks");
  if (parent.parent && limits.allows(parent.entries) && !limits.allows(parent.entries.with(index, after))) {
    noted.push(grows ? "separator-overfills" : "separator-underfills");
  }
}

const watched: Procedures = {
  ...procedures,
  handleIncrease: (tree, node) => handle(tree, node, true),
  handleDecrease: (tree, node) => handle(tree, node, false),
  tryMerge: watchedPair("tryMerge"),
  tryRedistribute: watchedPair("tryRedistribute"),
  split(tree, node) {
    noted.push(`${kindOf(node)}${node.parent ? "" : "-root"}-splits`);
    return procedures.split(tree, node);
  },
  synchronize(tree, node) {
    if (node.parent) noteSeparator(tree, node, node.parent);
    procedures.synchronize(tree, node);
  },
};

class WatchedTree extends BoundedEntryTree {
  protected override procedures(): Procedures {
    return watched;
  }
}

/** The cases in which a step does the opposite of what a tree with keys of one size would do. */
function surprises(entriesAdded: number): string[] {
  const did = (part: string): boolean => noted.some((name) => name.includes(part));
  const found = {
    "value-splits": entriesAdded === 0 && did("leaf-splits"),
    "value-merges": entriesAdded === 0 && did("leaf-merges"),
    "delete-splits": entriesAdded < 0 && did("splits"),
    "insert-merges": entriesAdded > 0 && did("merges"),
    "delete-raises-height": entriesAdded < 0 && did("root-splits") && !did("becomes-root"),
    "insert-lowers-height": entriesAdded > 0 && did("becomes-root") && !did("root-splits"),
  };
  return Object.entries(found).flatMap(([name, happened]) => (happened ? name : []));
}

export const schwering: Family = {
  subject: boundedEntry as Subject,
  config,
  cases,
  maxEntries: 120,
  drawEntry(random) {
    const keyBytes = random.pick([1, 2, 3, 3]);
    return [drawText(random, keyBytes), drawText(random, random.pick([0, 4 - keyBytes, 4 - keyBytes]))];
  },
  create: () => new WatchedTree(config),
  casesOf(tree, step) {
    const sizeBefore = tree.size as number;
    noted = [];
    call(tree, step);
    return [...noted, ...surprises((tree.size as number) - sizeBefore)];
  },
};
