import type { Entry, Key } from "../contract.ts";
import { compareKeys } from "../keys.ts";
import { isEntry, type NodeView, type TreeView } from "../tree-view.ts";

type Entries = readonly Readonly<Entry>[];

/** Whether a search from the root finds the key. This is the definition; `searchForAll` is the fast way. */
export function isFoundFromRoot(tree: TreeView, key: Key): boolean {
  const equalGoesLeft = tree.routing !== "equal-right";
  for (let view: NodeView | null | undefined = tree.root; view; ) {
    const { keys, children }: NodeView = view;
    const node = view;
    if (!children) return keys.some((held, i) => held === key && isEntry(tree, node, i));
    const first = keys.findIndex(
      (separator) => compareKeys(key, separator) < 0 || (equalGoesLeft && key === separator),
    );
    if (tree.routing === "classic" && keys[first] === key) return isEntry(tree, node, first);
    view = children[first < 0 ? keys.length : first];
  }
  return false;
}

export interface Lost {
  readonly key: Key;
  readonly view: NodeView | undefined;
}

/**
 * Runs all the searches at once, so that a deep tree costs no more than a shallow one. The searches
 * that reach a node are for one run of the sorted entries, which its keys divide among its children.
 * It agrees with the definition wherever each leaf's keys ascend, which `key-order` checks.
 */
export function searchForAll(tree: TreeView, sought: Entries): Lost | undefined {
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
