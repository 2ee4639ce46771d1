import type { Entry } from "../contract.ts";
import { compareKeys } from "../keys.ts";
import { at, hiddenDifference, plural, show } from "../messages.ts";
import type { Rule, Violation } from "../rule.ts";
import { entriesOf, forEachKey, isEntry, type NodeView } from "../tree-view.ts";
import { searchForAll } from "./search.ts";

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
  if (key !== wanted[0])
    return at(
      view,
      `holds ${show(key)} where the oracle has ${show(wanted[0])}${hiddenDifference(key, wanted[0])}`,
    );
  if (!view.values || view.values[i] === wanted[1]) return undefined;
  return at(
    view,
    `maps ${show(key)} to ${show(view.values[i])}; the oracle has ${show(wanted[1])}${hiddenDifference(view.values[i], wanted[1])}`,
  );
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
