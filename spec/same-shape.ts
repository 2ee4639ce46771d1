import { at, plural, show } from "./messages.ts";
import type { Rule, Violation } from "./rule.ts";
import type { NodeView, TreeView } from "./tree-view.ts";

/** The runner judges this rule itself, since it needs a second tree. */
export const sameShape: Rule = {
  id: "reference/same-shape",
  statement: "After every change, each node has the keys, values and children that it has in the reference.",
  source: "the reference tree",
};

/** The first node, in preorder, that differs. Values count where both trees give them; ids, links and counts never do. */
export function shapeDifference(tree: TreeView, reference: TreeView): Violation | undefined {
  const [ours, theirs] = [nodesOf(tree), nodesOf(reference)];
  for (const [i, view] of ours.entries()) {
    const difference = nodeDifference(view, theirs[i]);
    if (difference) return at(view, difference);
  }
  const [root] = theirs;
  return root && ours.length === 0
    ? { message: `the tree is empty, and the reference's root holds ${show(root.keys)}` }
    : undefined;
}

/** An empty tree may have no root, or a root with nothing in it. */
function nodesOf({ nodes }: TreeView): readonly NodeView[] {
  return nodes.length === 1 && nodes[0]?.keys.length === 0 ? [] : nodes;
}

/** A node whose children are all missing is a leaf. */
function childSlots({ children = [] }: NodeView): number[] {
  return children.flatMap((child, slot) => (child ? [slot] : []));
}

function nodeDifference(view: NodeView, other: NodeView | undefined): string | undefined {
  const { keys, values, deleted } = view;
  if (!other) return `holds ${show(keys)}, and the reference is empty`;
  const first = keys.findIndex((key, i) => key !== other.keys[i]);
  if (first >= 0 || keys.length !== other.keys.length) {
    const from = Math.max(0, (first < 0 ? keys.length : first) - SHOWN_BEFORE);
    const where = from > 0 ? `, from its key ${from} on,` : "";
    return `holds${where} ${show(keys.slice(from))}; in the reference it holds ${show(other.keys.slice(from))}`;
  }
  for (const [i, key] of keys.entries()) {
    const isDeleted = deleted?.[i] === true;
    if (isDeleted !== (other.deleted?.[i] === true))
      return `has ${show(key)} ${isDeleted ? "marked" : "not marked"} as deleted, unlike the reference`;
    if (!isDeleted && values && other.values && values[i] !== other.values[i])
      return `maps ${show(key)} to ${show(values[i])}; the reference has ${show(other.values[i])}`;
  }
  const [slots, otherSlots] = [childSlots(view), childSlots(other)];
  if (slots.join() === otherSlots.join()) return undefined;
  return slots.length === otherSlots.length
    ? `has children in the slots ${show(slots)}; the reference has them in ${show(otherSlots)}`
    : `has ${plural(slots.length, "child", "children")}; in the reference it has ${otherSlots.length}`;
}

/** Keys to show before the first that differs. */
const SHOWN_BEFORE = 6;
