import type { Entry, Key } from "../contract.ts";
import { compareKeys } from "../keys.ts";
import { at, plural, show } from "../messages.ts";
import type { Rule, Violation } from "../rule.ts";
import { entriesOf, forEachKey, isEntry, type NodeView, type TreeView } from "../tree-view.ts";

type Entries = readonly Readonly<Entry>[];

export const contents: Rule = {
  id: "search-tree/contents",
  statement: "Read from left to right, the tree's entries are the oracle's.",
  source: "Schwering, Definition 2",
  claim: "schwering/definition-2",
  applies: ({ entries }) => entries !== undefined,
  check({ tree, entries = [] }) {
    let position = 0;
    let violation: Violation | undefined;
    forEachKey(tree, (view, i) => {
      if (!violation && isEntry(tree, view, i)) violation = difference(view, i, entries[position++]);
    });
    const missing = entries[position];
    if (!violation && missing) {
      const counts = `it holds ${plural(position, "entry", "entries")} and the oracle ${entries.length}`;
      violation = { message: `the tree lacks ${show(missing[0])}: ${counts}` };
    }
    return violation ? [violation] : [];
  },
};

function difference(view: NodeView, i: number, wanted: Readonly<Entry> | undefined): Violation | undefined {
  const key = view.keys[i];
  if (!wanted) return at(view, `holds ${show(key)} after the oracle's last entry`);
  if (key !== wanted[0]) return at(view, `holds ${show(key)} where the oracle has ${show(wanted[0])}`);
  if (!view.values || view.values[i] === wanted[1]) return undefined;
  return at(view, `maps ${show(key)} to ${show(view.values[i])}; the oracle has ${show(wanted[1])}`);
}

export const foundFromRoot: Rule = {
  id: "search-tree/found-from-root",
  statement: "A search from the root, by the tree's routing, finds every entry.",
  source: "Schwering, Procedure 3",
  claim: "schwering/procedure-3",
  check({ tree, entries }) {
    const sought = entries ?? entriesOf(tree).sort(([a], [b]) => compareKeys(a, b));
    const lost = searchForAll(tree, sought);
    if (!lost) return [];
    const complaint = `a search for ${show(lost.key)} ends without finding it`;
    return [
      lost.view ? at(lost.view, `is where ${complaint}`) : { message: `the tree is empty, so ${complaint}` },
    ];
  },
};

interface Lost {
  readonly key: Key;
  readonly view: NodeView | undefined;
}

/**
 * Runs all the searches at once, so that a deep tree costs no more than a shallow one. The searches
 * that reach a node are for one run of the sorted entries, which its keys divide among its children.
 */
function searchForAll(tree: TreeView, sought: Entries): Lost | undefined {
  if (!tree.root) return sought[0] && { key: sought[0][0], view: undefined };
  const keyAt = (position: number): Key => (sought[position] as Entry)[0];
  const equalGoesLeft = tree.routing === "equal-left" || tree.routing === "max-key";
  const pending: [view: NodeView, start: number, end: number][] = [[tree.root, 0, sought.length]];
  for (const [view, start, end] of pending) {
    const { keys, children } = view;
    let next = start;
    if (!children) {
      for (let i = 0; i < keys.length && next < end; i++) {
        if (keys[i] === keyAt(next) && isEntry(tree, view, i)) next++;
      }
      if (next < end) return { key: keyAt(next), view };
      continue;
    }
    for (let i = 0; next < end; i++) {
      const separator = keys[i];
      const stop = separator === undefined ? end : boundary(sought, next, end, separator, equalGoesLeft);
      const child = children[i];
      if (child) pending.push([child, next, stop]);
      else if (stop > next) return { key: keyAt(next), view };
      next = stop;
      if (tree.routing !== "classic" || next === end || keyAt(next) !== separator) continue;
      if (!isEntry(tree, view, i)) return { key: separator, view };
      next++;
    }
  }
  return undefined;
}

/** The first position in [start, end) whose key goes to the right of the separator. */
function boundary(
  sought: Entries,
  start: number,
  end: number,
  separator: Key,
  equalGoesLeft: boolean,
): number {
  let low = start;
  let high = end;
  while (low < high) {
    const middle = (low + high) >>> 1;
    const order = compareKeys((sought[middle] as Entry)[0], separator);
    if (order < 0 || (order === 0 && equalGoesLeft)) low = middle + 1;
    else high = middle;
  }
  return low;
}
