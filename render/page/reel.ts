import type { Frame, PicturedNode, Still } from "../../properties/runner/frames.ts";
import type { Entry } from "../../spec/contract.ts";

/** Frames in which each node, entry and tree is stored once, since a step leaves most of them as they were. */
export interface Reel {
  readonly nodes: readonly PicturedNode[];
  readonly entries: readonly Entry[];
  readonly stills: readonly PackedStill[];
  readonly frames: readonly (Omit<Frame, "trees"> & { readonly trees: readonly number[] })[];
}

interface PackedStill extends Pick<Still, "undrawn"> {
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

export function reelOf(frames: readonly Frame[]): Reel {
  const nodes = new Table<PicturedNode>();
  const entries = new Table<Entry>();
  const stills = new Table<PackedStill>();
  const indexOf = (still: Still): number =>
    stills.indexOf({
      ...still,
      nodes: still.nodes?.map(nodes.indexOf),
      entries: still.entries?.map(entries.indexOf),
    });
  const packed = frames.map((frame) => ({ ...frame, trees: frame.trees.map(indexOf) }));
  return { nodes: nodes.items, entries: entries.items, stills: stills.items, frames: packed };
}

export function frameAt(reel: Reel, stepsTaken: number): Frame | undefined {
  const frame = reel.frames.findLast((each) => each.stepsTaken === stepsTaken);
  const stillAt = (index: number): Still => ({
    ...reel.stills[index],
    nodes: reel.stills[index]?.nodes?.map((i) => reel.nodes[i] as PicturedNode),
    entries: reel.stills[index]?.entries?.map((i) => reel.entries[i] as Entry),
  });
  return frame && { ...frame, trees: frame.trees.map(stillAt) };
}
