import type { CursorMark } from "../../properties/run/cursor-marks.ts";
import type { Key } from "../../spec/contract.ts";
import { plural } from "../../spec/plural.ts";
import { type LinkedNode, pathName } from "../linked-picture.ts";
import { CURSORS_HEIGHT, drawCursors } from "./cursors.ts";
import { COLUMN_WIDTH, cellLabelOf, columnsOf, labelOf, shortened } from "./labels.ts";
import { type Content, type Markup, markup } from "./markup.ts";
import { CELL_PADDING, type Fill, fillOf, type Scale } from "./scale.ts";

// A card is one node: a caption, a bar with a cell for each key, and the limits under the bar.

const PADDING = 6;
const CAPTION_HEIGHT = 19;
const CAPTION_COLUMN_WIDTH = 6.1;
const SUMMARY_HEIGHT = 15;
const LIMITS_HEIGHT = 16;
const MIN_READABLE_COLUMNS = 4;

export type CellChange = "added" | "removed" | "updated" | "moved";

const barHeight = (scale: Scale): number => (scale.showsValues ? 32 : 24);

const cursorsHeight = (scale: Scale): number => (scale.showsCursors ? CURSORS_HEIGHT : 0);

export const cardHeight = (scale: Scale): number =>
  CAPTION_HEIGHT + barHeight(scale) + cursorsHeight(scale) + LIMITS_HEIGHT;

export function cardWidth(node: LinkedNode, scale: Scale): number {
  const fill = fillOf(node);
  const caption = (pathName(node).length + amountOf(fill).length + 2) * CAPTION_COLUMN_WIDTH;
  return Math.max(fill.extent * scale.pixelsPerUnit, caption) + 2 * PADDING;
}

export function amountOf({ used, unit, free }: Fill): string {
  const amount = plural(used, unit === "bytes" ? "byte" : "key");
  return free === undefined ? amount : `${amount}, ${free.toLocaleString("en")} free`;
}

/** Where each cell starts, from the card's left edge, and where the last one ends. */
export function cellEdges(node: LinkedNode, { pixelsPerUnit }: Scale): number[] {
  const { parts, overhead = 0 } = fillOf(node);
  const edges = [PADDING + overhead * pixelsPerUnit];
  for (const part of parts) edges.push((edges.at(-1) as number) + part * pixelsPerUnit);
  return edges;
}

/** With its top left corner at the origin. `departed` are the cursors that the step moved away from it. */
export function drawCard(
  node: LinkedNode,
  scale: Scale,
  changes: readonly (CellChange | undefined)[],
  departed: readonly CursorMark[] = [],
): Markup {
  const fill = fillOf(node);
  const { used, least = 0, most = Infinity } = fill;
  const width = cardWidth(node, scale);
  const cells = cellsOf(node, scale, changes);
  // Where the keys cannot stand in their cells, the bar becomes a strip with a line of keys above it.
  const isDense = 2 * cells.filter(isReadable).length < cells.length;
  const bottom = CAPTION_HEIGHT + barHeight(scale);
  const top = isDense ? CAPTION_HEIGHT + SUMMARY_HEIGHT : CAPTION_HEIGHT;

  const xOf = (amount: number): number => PADDING + amount * scale.pixelsPerUnit;
  const bar = (kind: string, left: number, right: number): Markup =>
    markup`<rect class="${kind}" x="${left}" y="${top}" width="${right - left}" height="${bottom - top}"/>`;
  const span = (kind: string, from: number, to: number): Content =>
    to > from && bar(kind, xOf(from), xOf(to));
  const limitsTop = bottom + cursorsHeight(scale);
  const limit = (name: string, amount: number | undefined, anchor: string): Content => {
    if (!amount) return undefined;
    const nudge = anchor === "end" ? -3 : 3;
    return markup`<path class="limit" d="M${xOf(amount)} ${bottom - 2}V${limitsTop + 11}"/><text class="small" x="${xOf(amount) + nudge}" y="${limitsTop + 11}" text-anchor="${anchor}">${name} ${amount}</text>`;
  };
  // Between the cells' end and the start of what the node calls free, bytes are lost or are counted twice.
  const freeFrom =
    fill.free === undefined || fill.most === undefined || used > most ? used : Math.max(0, most - fill.free);
  const edges = cellEdges(node, scale);
  const boxes = cells.map(({ kind, left, right }) => bar(`cell ${kind}`, left, right));
  const columns = Math.floor((width - 2 * PADDING) / COLUMN_WIDTH);
  const outside = used < least || used > most || freeFrom !== used;
  return markup`${[
    markup`<rect class="card" width="${width}" height="${cardHeight(scale)}" rx="6"/>`,
    markup`<text class="small name" x="${PADDING}" y="13">${pathName(node)}</text>`,
    markup`<text class="small${outside && " outside"}" x="${width - PADDING}" y="13" text-anchor="end">${amountOf(fill)}</text>`,
    span("room", 0, fill.extent),
    span("overhead", 0, fill.overhead ?? 0),
    span("shortfall", used, least),
    isDense
      ? markup`<g class="dense">${boxes}</g><text x="${PADDING}" y="${top - 5}">${summary(node.keys, columns)}</text>`
      : [boxes, cells.map((cell) => drawLabels(cell, (top + bottom) / 2 + 4))],
    span("excess", most, used),
    span("unaccounted", Math.min(used, freeFrom), Math.min(most, Math.max(used, freeFrom))),
    limit("min", fill.least, least * scale.pixelsPerUnit > 36 ? "end" : "start"),
    limit("max", fill.most, "end"),
    drawCursors(departed, edges, bottom, "departed"),
    drawCursors(node.cursors ?? [], edges, bottom, "cursor"),
  ]}`;
}

interface Cell {
  readonly label: string;
  readonly value: string | undefined;
  readonly kind: string;
  readonly left: number;
  readonly right: number;
  /** The room for a label. */
  readonly columns: number;
}

function cellsOf(node: LinkedNode, scale: Scale, changes: readonly (CellChange | undefined)[]): Cell[] {
  const edges = cellEdges(node, scale);
  return node.keys.map((key, i) => {
    const [left, right] = [edges[i] as number, edges[i + 1] ?? (edges[i] as number)];
    const columns = Math.floor((right - left - CELL_PADDING) / COLUMN_WIDTH);
    const kind = [!node.values && !node.leaf && "separator", node.deleted?.[i] && "deleted", changes[i]];
    return {
      label: cellLabelOf(key),
      value: node.values?.[i],
      left,
      right,
      columns,
      kind: kind.filter(Boolean).join(" "),
    };
  });
}

const isReadable = ({ label, columns }: Cell): boolean =>
  columns >= Math.min(label.length, MIN_READABLE_COLUMNS);

function drawLabels({ label, value, kind, left, right, columns }: Cell, baseline: number): Content {
  const x = (left + right) / 2;
  return [
    markup`<text class="key ${kind}" x="${x}" y="${value ? baseline - 6 : baseline}">${shortened(label, columns)}</text>`,
    !!value &&
      markup`<text class="small value" x="${x}" y="${baseline + 7}">${shortened(labelOf(value), columns)}</text>`,
  ];
}

/** For cells too narrow to label: all the keys on one line, or else the first and the last. */
function summary(keys: readonly Key[], columns: number): string {
  const all = keys.slice(0, columns).map(labelOf).join(" ");
  if (keys.length === 1 || columnsOf(all) <= columns) return shortened(all, columns);
  const half = Math.floor((columns - 3) / 2);
  return [keys[0], keys.at(-1)].map((key) => shortened(labelOf(key as Key), half)).join(" → ");
}
