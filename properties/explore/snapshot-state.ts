import type { Node } from "../../spec/contract.ts";
import type { NodeView, TreeView } from "../../spec/tree-view.ts";
import { hashAtom, hashGraph } from "./object-graph.ts";
import type { StateHash } from "./state-hash.ts";

/** Everything that a rule can read of a snapshot, but for the names of its nodes. */
export function hashSnapshot(hash: StateHash, { nodes, defects }: TreeView): void {
  hash.word(defects.length);
  for (let n = 0; n < nodes.length; n++) {
    const { node, keys, values, deleted, children, depth, slot } = nodes[n] as NodeView;
    hash.word((depth << 16) | slot);
    hash.word(((children ? children.length + 1 : 0) << 16) | (keys.length << 1) | (values ? 1 : 0));
    for (let i = 0; i < keys.length; i++) {
      const keySlot = hash.key(keys[i] as string);
      if (deleted?.[i]) hash.word(-2);
      if (!values) continue;
      const value = values[i];
      hash.word(
        2 * (typeof value === "string" ? value.length : -1) + (value === hash.expected[keySlot] ? 1 : 0),
      );
    }
    for (const field in node) hashField(hash, node, field, nodes);
  }
}

function hashField(hash: StateHash, node: Node, field: string, nodes: readonly NodeView[]): void {
  switch (field) {
    case "keys":
    case "values":
    case "children":
    case "deleted":
    case "id":
      return;
    case "parent":
      hash.word(4 * indexOfLink(node.parent, nodes));
      return;
    case "prev":
      hash.word(4 * indexOfLink(node.prev, nodes) + 1);
      return;
    case "next":
      hash.word(4 * indexOfLink(node.next, nodes) + 2);
      return;
    case "count":
      hash.number(node.count as number);
      return;
  }
  const value = node[field as keyof Node];
  if (value === undefined) return;
  hash.text(field);
  if (typeof value !== "object") hashAtom(hash, value);
  else hashGraph(hash, value, new Map(nodes.map((view) => [view.node, view.index])), false);
}

function indexOfLink(link: Node["parent"], nodes: readonly NodeView[]): number {
  if (link == null) return link === null ? -1 : -2;
  for (let i = 0; i < nodes.length; i++) {
    const { node } = nodes[i] as NodeView;
    if (link === node.id || link === node) return i;
  }
  return -3;
}
