import type { Node } from "../../spec/contract.ts";
import type { NodeView, TreeView } from "../../spec/tree-view.ts";
import type { Fingerprint } from "./fingerprint.ts";
import { printAtom, printGraph } from "./object-graph.ts";

/** Everything that a rule can read of a snapshot, but for the names of its nodes. */
export function printSnapshot(print: Fingerprint, { nodes, defects }: TreeView): void {
  print.word(defects.length);
  for (let n = 0; n < nodes.length; n++) {
    const { node, keys, values, deleted, children, depth, slot } = nodes[n] as NodeView;
    print.word((depth << 16) | slot);
    print.word(((children ? children.length + 1 : 0) << 16) | (keys.length << 1) | (values ? 1 : 0));
    for (let i = 0; i < keys.length; i++) {
      const keySlot = print.key(keys[i] as string);
      if (deleted?.[i]) print.word(-2);
      if (!values) continue;
      const value = values[i];
      print.word(
        2 * (typeof value === "string" ? value.length : -1) + (value === print.expected[keySlot] ? 1 : 0),
      );
    }
    for (const field in node) printField(print, node, field, nodes);
  }
}

function printField(print: Fingerprint, node: Node, field: string, nodes: readonly NodeView[]): void {
  switch (field) {
    case "keys":
    case "values":
    case "children":
    case "deleted":
    case "id":
      return;
    case "parent":
      print.word(4 * indexOfLink(node.parent, nodes));
      return;
    case "prev":
      print.word(4 * indexOfLink(node.prev, nodes) + 1);
      return;
    case "next":
      print.word(4 * indexOfLink(node.next, nodes) + 2);
      return;
    case "count":
      print.number(node.count as number);
      return;
  }
  const value = node[field as keyof Node];
  if (value === undefined) return;
  print.text(field);
  if (typeof value !== "object") printAtom(print, value);
  else printGraph(print, value, new Map(nodes.map((view) => [view.node, view.index])), false);
}

function indexOfLink(link: Node["parent"], nodes: readonly NodeView[]): number {
  if (link == null) return link === null ? -1 : -2;
  for (let i = 0; i < nodes.length; i++) {
    const { node } = nodes[i] as NodeView;
    if (link === node.id || link === node) return i;
  }
  return -3;
}
