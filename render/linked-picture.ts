import type { Picture, PicturedNode } from "../properties/run/frames.ts";

export interface LinkedNode extends PicturedNode {
  /** Its place in preorder. */
  readonly index: number;
  readonly parent: LinkedNode | undefined;
  /** Without the null ones, so a child's `slot` can exceed its index here. */
  readonly children: LinkedNode[];
}

/** A picture's nodes, still in preorder, with parents and children. */
export function link(picture: Picture): LinkedNode[] {
  const lastAtDepth: LinkedNode[] = [];
  return picture.map((node, index) => {
    const linked: LinkedNode = { ...node, index, parent: lastAtDepth[node.depth - 1], children: [] };
    linked.parent?.children.push(linked);
    lastAtDepth[node.depth] = linked;
    return linked;
  });
}

/** The node at a path, or the last one on the way there. */
export function nodeAt(nodes: readonly LinkedNode[], path: readonly number[]): LinkedNode | undefined {
  let node = nodes[0];
  for (const slot of path) {
    const child = node?.children.find((candidate) => candidate.slot === slot);
    if (!child) break;
    node = child;
  }
  return node;
}

const MAX_NAMED_LEVELS = 6;

/** "root", or the path as a violation's message gives it: "2.0". */
export function pathName(node: LinkedNode): string {
  const slots: number[] = [];
  for (let step = node; step.parent && slots.length < MAX_NAMED_LEVELS; step = step.parent)
    slots.unshift(step.slot);
  return `${node.depth > MAX_NAMED_LEVELS ? "…" : ""}${slots.join(".")}` || "root";
}
