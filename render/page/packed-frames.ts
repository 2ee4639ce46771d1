import type { Frame, PicturedNode, TreeFrame } from "../../properties/run/frames.ts";
import type { Entry } from "../../spec/contract.ts";

/** Frames in which each node, entry and tree is stored once, since a step leaves most of them as they were. */
export interface PackedFrames {
  readonly nodes: readonly PicturedNode[];
  readonly entries: readonly Entry[];
  readonly trees: readonly PackedTree[];
  readonly frames: readonly (Omit<Frame, "trees"> & { readonly trees: readonly number[] })[];
}

interface PackedTree extends Pick<TreeFrame, "undrawn"> {
  readonly nodes?: readonly number[];
  readonly entries?: readonly number[];
}

class Table<T> {
  readonly items: T[] = [];
  private readonly indexes = new Map<string, number>();

  readonly indexOf = (item: T): number => {
    const text = JSON.stringify(item);
    if (!this.indexes.has(text)) this.indexes.set(text, this.items.push(item) - 1);
    return this.indexes.get(text) as number;
  };
}

export function packFrames(frames: readonly Frame[]): PackedFrames {
  const nodes = new Table<PicturedNode>();
  const entries = new Table<Entry>();
  const trees = new Table<PackedTree>();
  const indexOf = (tree: TreeFrame): number =>
    trees.indexOf({
      ...tree,
      nodes: tree.nodes?.map(nodes.indexOf),
      entries: tree.entries?.map(entries.indexOf),
    });
  const packed = frames.map((frame) => ({ ...frame, trees: frame.trees.map(indexOf) }));
  return { nodes: nodes.items, entries: entries.items, trees: trees.items, frames: packed };
}

export function frameAt(frames: PackedFrames, stepsTaken: number): Frame | undefined {
  const frame = frames.frames.findLast((each) => each.stepsTaken === stepsTaken);
  const treeAt = (index: number): TreeFrame => ({
    ...frames.trees[index],
    nodes: frames.trees[index]?.nodes?.map((i) => frames.nodes[i] as PicturedNode),
    entries: frames.trees[index]?.entries?.map((i) => frames.entries[i] as Entry),
  });
  return frame && { ...frame, trees: frame.trees.map(treeAt) };
}
