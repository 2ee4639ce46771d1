import { type HierarchyPointNode, hierarchy, tree } from "d3-hierarchy";
import type { LinkedNode } from "../linked-picture.ts";
import { foldedChildren, type Neighbourhood } from "../neighbourhood.ts";
import { cardHeight, cardWidth } from "./card.ts";
import type { Scale } from "./scale.ts";

export const FOLD_WIDTH = 58;
export const FOLD_HEIGHT = 30;
const SIBLING_GAP = 10;
const COUSIN_GAP = 22;
const LEVEL_GAP = 30;
const MARGIN = 8;
/** For the note that says how many levels are cut off above. */
const TOP_NOTE_HEIGHT = 18;

/** A node, or a fold: a run of siblings that are not drawn. */
export type Item = LinkedNode | LinkedNode[];

export interface Placed {
  readonly item: Item;
  readonly left: number;
  readonly top: number;
  readonly width: number;
}

export interface Layout {
  /** A parent comes before its children. */
  readonly placed: readonly Placed[];
  readonly width: number;
  readonly height: number;
}

export function layOut(part: Neighbourhood, scale: Scale): Layout {
  const root = hierarchy<Item>(part.top, (item) => (Array.isArray(item) ? [] : foldedChildren(item, part)));
  const widths = new Map<Item, number>();
  for (const { data } of root) widths.set(data, Array.isArray(data) ? FOLD_WIDTH : cardWidth(data, scale));
  const half = ({ data }: HierarchyPointNode<Item>): number => (widths.get(data) as number) / 2;

  const points = tree<Item>()
    .nodeSize([1, cardHeight(scale) + LEVEL_GAP])
    .separation((a, b) => half(a) + half(b) + (a.parent === b.parent ? SIBLING_GAP : COUSIN_GAP))(root)
    .descendants();
  const start = points.reduce((least, point) => Math.min(least, point.x - half(point)), 0) - MARGIN;
  const placed = points.map((point) => ({
    item: point.data,
    left: point.x - half(point) - start,
    top: point.y + MARGIN + (part.top.parent ? TOP_NOTE_HEIGHT : 0),
    width: 2 * half(point),
  }));
  const reach = (edge: (each: Placed) => number): number =>
    Math.ceil(placed.reduce((most, each) => Math.max(most, edge(each)), 0) + MARGIN);
  return {
    placed,
    width: reach(({ left, width }) => left + width),
    height: reach(({ top, item }) => top + (Array.isArray(item) ? FOLD_HEIGHT : cardHeight(scale))),
  };
}
