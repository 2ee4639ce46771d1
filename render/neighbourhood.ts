import type { LinkedNode } from "./linked-picture.ts";

/** The part of a tree that is drawn: some nodes under `top`, each with all that lie between. */
export interface Neighbourhood {
  readonly top: LinkedNode;
  readonly shown: ReadonlySet<LinkedNode>;
}

export interface Room {
  /** How many of the focus's ancestors to keep. */
  readonly levels: number;
  readonly maxNodes: number;
  /** Nodes to show before any that are merely near. */
  readonly preferred?: readonly LinkedNode[];
  fits(part: Neighbourhood): boolean;
}

/** The focus with its path and its two neighbours, and then the nearest nodes for as long as they fit. */
export function neighbourhood(nodes: readonly LinkedNode[], focus: LinkedNode, room: Room): Neighbourhood {
  let top = focus;
  while (top.parent && focus.depth - top.depth < room.levels) top = top.parent;

  const including = (part: Neighbourhood, node: LinkedNode): Neighbourhood => {
    const way: LinkedNode[] = [];
    for (let step: LinkedNode | undefined = node; step && step.depth > top.depth; step = step.parent)
      way.push(step);
    return way.at(-1)?.parent === top ? { top, shown: new Set([...part.shown, ...way]) } : part;
  };

  const level = nodes.filter(({ depth }) => depth === focus.depth);
  const place = level.indexOf(focus);
  let part = level.slice(Math.max(0, place - 1), place + 2).reduce(including, { top, shown: new Set([top]) });
  for (const node of [...(room.preferred ?? []), ...nearestFirst(focus, top, room.maxNodes)]) {
    const larger = including(part, node);
    if (larger.shown.size > room.maxNodes || !room.fits(larger)) break;
    part = larger;
  }
  return part;
}

/** Breadth first from the focus, through parents as well as children. */
function nearestFirst(focus: LinkedNode, top: LinkedNode, count: number): Set<LinkedNode> {
  const distance = (node: LinkedNode): number => Math.abs(node.index - focus.index);
  const found = new Set([focus]);
  for (const node of found) {
    if (found.size >= count) break;
    const children = node.children.toSorted((a, b) => distance(a) - distance(b));
    for (const child of children.slice(0, count)) found.add(child);
    if (node !== top && node.parent) found.add(node.parent);
  }
  return found;
}

/** A node's children, with each run of hidden ones gathered in a list. */
export function foldedChildren(node: LinkedNode, { shown }: Neighbourhood): (LinkedNode | LinkedNode[])[] {
  const folded: (LinkedNode | LinkedNode[])[] = [];
  for (const child of node.children) {
    const last = folded.at(-1);
    if (shown.has(child)) folded.push(child);
    else if (Array.isArray(last)) last.push(child);
    else folded.push([child]);
  }
  return folded;
}
