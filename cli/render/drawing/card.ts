import type { Key } from "../../../spec/contract.ts";
import { type LinkedNode, pathName } from "../linked-picture.ts";
import { COLUMN_WIDTH, columnsOf, counted, labelOf, shortened } from "./labels.ts";
import { type Content, type Markup, markup } from "./markup.ts";
import { CELL_PADDING, type Fill, fillOf, type Scale } from "./scale.ts";

// A card is one node: a caption, a bar with a cell for each key, and the limits under the bar.

const PADDING = 6;
const CAPTION_HEIGHT = 19;
const CAPTION_COLUMN_WIDTH = 6.1;
const LIMITS_HEIGHT = 16;
const MIN_READABLE_COLUMNS = 3;

export type CellChange = "added" | "removed" | "updated" | "moved";

const barHeight = (scale: Scale): number => (scale.showsValues ? 32 : 22);

export const cardHeight = (scale: Scale): number => CAPTION_HEIGHT + barHeight(scale) + LIMITS_HEIGHT;

export function cardWidth(node: LinkedNode, scale: Scale): number {
  const fill = fillOf(node);
  const caption = (pathName(node).length + amountOf(fill).length + 2) * CAPTION_COLUMN_WIDTH;
  return Math.max(fill.extent * scale.pixelsPerUnit, caption) + 2 * PADDING;
}

export function amountOf({ used, unit }: Fill): string {
  return counted(used, unit === "bytes" ? "byte" : "key");
}

/** Where each cell starts, from the card's left edge, and where the last one ends. */
export function cellEdges(node: LinkedNode, { pixelsPerUnit }: Scale): number[] {
  const { parts, overhead = 0 } = fillOf(node);
  const edges = [PADDING + overhead * pixelsPerUnit];
  for (const part of parts) edges.push((edges.at(-1) as number) + part * pixelsPerUnit);
  return edges;
}

/** With its top left corner at the origin. */
export function drawCard(
  node: LinkedNode,
  scale: Scale,
  changes: readonly (CellChange | undefined)[],
): Markup {
  const fill = fillOf(node);
  const width = cardWidth(node, scale);
  const { used, least = 0, most = Infinity } = fill;
  const xOf = (amount: number): number => PADDING + amount * scale.pixelsPerUnit;
  const span = (kind: string, from: number, to: number): Content =>
    to > from && bar(kind, xOf(from), xOf(to), scale);
  const limit = (name: string, amount: number | undefined, anchor: string): Content => {
    if (!amount) return undefined;
    const y = CAPTION_HEIGHT + barHeight(scale);
    const nudge = anchor === "end" ? -3 : 3;
    return markup`<path class="limit" d="M${xOf(amount)} ${y - 4}v15"/><text class="small" x="${xOf(amount) + nudge}" y="${y + 11}" text-anchor="${anchor}">${name} ${amount}</text>`;
  };
  const outside = used < least || used > most;
  return markup`${[
    markup`<rect class="card" width="${width}" height="${cardHeight(scale)}" rx="6"/>`,
    markup`<text class="small name" x="${PADDING}" y="13">${pathName(node)}</text>`,
    markup`<text class="small${outside && " outside"}" x="${width - PADDING}" y="13" text-anchor="end">${amountOf(fill)}</text>`,
    span("room", 0, fill.extent),
    span("overhead", 0, fill.overhead ?? 0),
    span("shortfall", used, least),
    drawCells(node, scale, changes, width),
    span("excess", most, used),
    limit("min", fill.least, least * scale.pixelsPerUnit > 36 ? "end" : "start"),
    limit("max", fill.most, "end"),
  ]}`;
}

function bar(kind: string, left: number, right: number, scale: Scale): Markup {
  return markup`<rect class="${kind}" x="${left}" y="${CAPTION_HEIGHT}" width="${right - left}" height="${barHeight(scale)}"/>`;
}

function drawCells(
  node: LinkedNode,
  scale: Scale,
  changes: readonly (CellChange | undefined)[],
  width: number,
): Content {
  const edges = cellEdges(node, scale);
  const cells = node.keys.map((key, i) => {
    const [left, right] = [edges[i] as number, edges[i + 1] ?? (edges[i] as number)];
    const columns = Math.floor((right - left - CELL_PADDING) / COLUMN_WIDTH);
    const kind = [!node.values && !node.leaf && "separator", node.deleted?.[i] && "deleted", changes[i]];
    return { label: labelOf(key), left, right, columns, kind: kind.filter(Boolean).join(" ") };
  });
  const readable = cells.filter(
    ({ label, columns }) => columns >= Math.min(label.length, MIN_READABLE_COLUMNS),
  );
  const boxes = cells.map(({ kind, left, right }) => bar(`cell ${kind}`, left, right, scale));
  const middle = CAPTION_HEIGHT + barHeight(scale) / 2 + 4;
  if (2 * readable.length < cells.length) {
    const columns = Math.floor((width - 2 * PADDING - CELL_PADDING) / COLUMN_WIDTH);
    return markup`<g class="dense">${boxes}</g><text x="${PADDING + 3}" y="${middle}">${summary(node.keys, columns)}</text>`;
  }
  const texts = cells.map(({ label, left, right, columns, kind }, i) => {
    const x = (left + right) / 2;
    const value = node.values?.[i];
    return [
      markup`<text class="key ${kind}" x="${x}" y="${value ? middle - 6 : middle}">${shortened(label, columns)}</text>`,
      !!value &&
        markup`<text class="small value" x="${x}" y="${middle + 7}">${shortened(labelOf(value), columns)}</text>`,
    ];
  });
  return [boxes, texts];
}

/** For cells too narrow to label: all the keys on one line, or else the first and the last. */
function summary(keys: readonly Key[], columns: number): string {
  const all = keys.slice(0, columns).map(labelOf).join(" ");
  if (keys.length === 1 || columnsOf(all) <= columns) return shortened(all, columns);
  const half = Math.floor((columns - 3) / 2);
  return [keys[0], keys.at(-1)].map((key) => shortened(labelOf(key as Key), half)).join(" → ");
}
