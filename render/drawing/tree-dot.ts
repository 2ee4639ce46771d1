import type { Picture } from "../../properties/run/frames.ts";
import { type LinkedNode, link, nodeAt } from "../linked-picture.ts";
import { labelOf, shortened } from "./labels.ts";
import { markup } from "./markup.ts";

const MAX_LABEL_COLUMNS = 64;

/** A whole tree in Graphviz's DOT language. */
export function treeDot(picture: Picture, path?: readonly number[]): string {
  const nodes = link(picture);
  const marked = path && nodeAt(nodes, path);
  const statements = nodes.flatMap((node) => {
    const colour = node === marked ? ', color="#c92a22", fontcolor="#c92a22"' : "";
    const declaration = `n${node.index} [label=<${table(node)}>${colour}];`;
    return node.parent
      ? [declaration, `n${node.parent.index}:c${node.slot}:s -> n${node.index}:n;`]
      : declaration;
  });
  const defaults = ["ordering=out;", 'node [shape=plain, fontname="monospace"];', "edge [arrowsize=0.6];"];
  return `digraph tree {\n${[...defaults, ...statements].map((line) => `  ${line}\n`).join("")}}\n`;
}

/** One row: the keys, and in an inner node a port for each child before, between and after them. */
function table({ keys, deleted, leaf, children }: LinkedNode): string {
  const ports = leaf ? 0 : Math.max(keys.length, (children.at(-1)?.slot ?? 0) + 1);
  const cells = Array.from({ length: Math.max(keys.length, ports) }, (_, i) => {
    const key = keys[i];
    // Graphviz reads a backslash as an escape even here: \N is the node's name.
    const text = key !== undefined && shortened(labelOf(key), MAX_LABEL_COLUMNS).replaceAll("\\", "\\\\");
    return [
      i < ports && markup`<td port="c${i}" width="8"></td>`,
      text !== false && markup`<td>${deleted?.[i] ? markup`<s>${text}</s>` : text}</td>`,
    ];
  });
  const row = cells.length > 0 ? cells : markup`<td width="24" height="24"></td>`;
  return markup`<table border="0" cellborder="1" cellspacing="0" cellpadding="4"><tr>${row}</tr></table>`
    .source;
}
