// Insertion, as the state machine of section 2.2 and Figure 2. The paper's states are in backquotes.
//
// The textbook overfills a leaf and splits upward. Here the splits run downward, so no node is ever
// overfull and none needs its parent. What travels is the hole: a slot that is open but has no entry yet.

import {
  childAt,
  closeGap,
  copyEntries,
  copyEntry,
  fitRoom,
  keyAt,
  openGap,
  putEntry,
  type TreeNode,
} from "./node.ts";
import { search } from "./search.ts";
import { allocateNode, raiseRoot, reserveChain, type TreeState } from "./state.ts";

interface Hole<K, V> {
  readonly node: TreeNode<K, V>;
  readonly index: number;
}

/** True if the key is new (`UNIQUE`); false if it was present (`YIELD`), when `replace` decides its value. */
export function add<K, V>(tree: TreeState<K, V>, key: K, value: V, replace: boolean): boolean {
  tree.root ??= allocateNode(tree, false); // From `idle` to `empty`.

  // `descend`: all the comparisons happen here, before any change.
  let node = tree.root;
  let roomy: TreeNode<K, V> | undefined;
  let roomyLevel = tree.height + 1;
  for (let level = tree.height; level >= 0; level--) {
    const found = search(node, key, tree.compare);
    if (found >= 0) {
      if (replace) putEntry(node, found, keyAt(node, found), value);
      return false;
    }
    tree.turns[level] = ~found;
    if (node.count < tree.maxKeys) {
      roomy = node;
      roomyLevel = level;
    }
    if (level > 0) node = childAt(node, ~found);
  }

  if (roomyLevel === 0) {
    // `insert`: the leaf has room, so one descent was enough.
    const index = tree.turns[0] as number;
    openGap(node, index, 1);
    putEntry(node, index, key, value);
  } else {
    const hole = grow(tree, roomy, roomyLevel);
    putEntry(hole.node, hole.index, key, value); // `fill`.
  }
  tree.size++;
  tree.version++;
  return true;
}

/**
 * `grow`: splits each full node under `roomy`, the lowest node on the path that has room, or under a new
 * root if there is none. Returns the hole where it comes to rest, which is the new key's place.
 */
function grow<K, V>(tree: TreeState<K, V>, roomy: TreeNode<K, V> | undefined, level: number): Hole<K, V> {
  let sibling: TreeNode<K, V> | undefined = reserveChain(tree, level);
  const top = roomy ?? raiseRoot(tree, allocateNode(tree, true));
  // Nothing from here on can fail.
  let hole: Hole<K, V> = { node: top, index: roomy ? (tree.turns[level] as number) : 0 };
  let cursor = top.children?.[hole.index];
  openGap(top, hole.index, 1);
  top.children?.splice(hole.index + 1, 0, sibling);

  // The second descent follows the turns of the first, as a comparator might throw if asked again.
  while (cursor && sibling) {
    const turn = tree.turns[--level] as number;
    const nextCursor: TreeNode<K, V> | undefined = cursor.children?.[turn];
    const nextSibling: TreeNode<K, V> | undefined = sibling.children?.[0];
    hole = split(cursor, sibling, turn, hole);
    cursor = nextCursor;
    sibling = nextSibling;
  }
  return hole;
}

/**
 * `split`: shares the full `cursor` with the empty `sibling`, counting an entry yet to come at index `turn`.
 * Of those `order` entries, floor(order / 2) stay and the next goes up into the hole. Returns the new hole.
 */
function split<K, V>(
  cursor: TreeNode<K, V>,
  sibling: TreeNode<K, V>,
  turn: number,
  hole: Hole<K, V>,
): Hole<K, V> {
  const middle = (cursor.count + 1) >> 1;
  const firstMoved = turn > middle ? middle + 1 : middle;
  const moved = cursor.count - firstMoved;
  openGap(sibling, 0, moved);
  copyEntries(cursor, firstMoved, sibling, 0, moved);
  splitChildren(cursor, sibling, turn, middle);

  // The median goes up into the hole. If the entry to come is itself the median, the hole stays where it is.
  const kept = turn < middle ? middle - 1 : middle;
  if (turn !== middle) copyEntry(cursor, kept, hole.node, hole.index);
  const isLast = turn === cursor.count;
  closeGap(cursor, kept, cursor.count - kept);
  // A key at either end suggests a sorted run, which will add nothing to the half that it leaves behind.
  fitRoom(cursor, isLast ? kept : middle + 1);
  if (turn === 0) fitRoom(sibling, moved);

  if (turn === middle) return hole;
  const next = turn < middle ? { node: cursor, index: turn } : { node: sibling, index: turn - firstMoved };
  openGap(next.node, next.index, 1);
  return next;
}

/** The sibling's one child, the next reserved node, goes just after child `turn`, on whichever side that is. */
function splitChildren<K, V>(cursor: TreeNode<K, V>, sibling: TreeNode<K, V>, turn: number, middle: number) {
  const reserved = sibling.children?.[0];
  if (!cursor.children || !reserved) return;
  if (turn < middle) {
    sibling.children = cursor.children.splice(middle);
    cursor.children.splice(turn + 1, 0, reserved);
  } else {
    sibling.children = cursor.children.splice(middle + 1);
    sibling.children.splice(turn - middle, 0, reserved);
  }
}
