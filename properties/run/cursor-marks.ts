import type { OracleTree } from "../../oracle/oracle-tree.ts";
import type { Key } from "../../spec/contract.ts";
import { compareKeys } from "../../spec/keys.ts";
import { isEntry, type NodeView, type TreeView } from "../../spec/tree-view.ts";

/** Where in a node a cursor should stand. That is the oracle's word: a snapshot does not show the subject's cursors. */
export interface CursorMark {
  readonly number: number;
  /** The key that it last gave. */
  readonly key: Key;
  /** Of that key in the node. If it is gone, the cursor stands in the gap before this index. */
  readonly index: number;
  readonly isGone?: true;
}

export function cursorMarks(tree: TreeView, { cursors }: OracleTree): Map<NodeView, CursorMark[]> {
  const marks = new Map<NodeView, CursorMark[]>();
  for (const [number, { key }] of cursors) {
    if (key === undefined) continue;
    const holder = tree.nodes.find((view) =>
      view.keys.some((held, i) => held === key && isEntry(tree, view, i)),
    );
    const view = holder ?? lastOnTheWayTo(tree, key);
    if (!view) continue;
    const mark: CursorMark = holder
      ? { number, key, index: view.keys.indexOf(key) }
      : { number, key, index: countBelow(view, key), isGone: true };
    marks.set(view, [...(marks.get(view) ?? []), mark]);
  }
  return marks;
}

/** The leaf in which a search for the key ends, or the last node before a missing child. */
function lastOnTheWayTo({ root, routing }: TreeView, key: Key): NodeView | undefined {
  let view = root;
  while (view?.children) {
    const below = countBelow(view, key);
    const slot = routing === "equal-right" && view.keys[below] === key ? below + 1 : below;
    const child = view.children[Math.min(slot, view.children.length - 1)];
    if (!child) break;
    view = child;
  }
  return view;
}

function countBelow({ keys }: NodeView, key: Key): number {
  // A broken snapshot may hold keys of another type.
  return keys.filter((held) => typeof held === typeof key && compareKeys(held, key) < 0).length;
}
