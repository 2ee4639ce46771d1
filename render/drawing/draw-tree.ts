import type { CursorMark } from "../../properties/run/cursor-marks.ts";
import { plural } from "../../spec/plural.ts";
import { type LinkedNode, pathName } from "../linked-picture.ts";
import { type CellChange, cardHeight, cellEdges, drawCard } from "./card.ts";
import { FOLD_HEIGHT, FOLD_WIDTH, type Item, type Layout, type Placed } from "./layout.ts";
import { type Content, type Markup, markup } from "./markup.ts";
import type { Scale } from "./scale.ts";

export interface Highlights {
  /** The offending node. */
  readonly marked?: LinkedNode;
  readonly selected?: LinkedNode;
  /** The nodes that a step changed, with what became of each of their keys. */
  readonly changed?: ReadonlyMap<LinkedNode, readonly (CellChange | undefined)[]>;
  /** Where cursors stood before a step that moved them and left the tree as it was. */
  readonly departed?: ReadonlyMap<LinkedNode, readonly CursorMark[]>;
}

/** The inside of an SVG element of the layout's size. Each node carries its index as `data-node`. */
export function drawTree({ placed }: Layout, scale: Scale, highlights: Highlights): Markup {
  const places = new Map<Item, Placed>(placed.map((each) => [each.item, each]));
  const edges = placed.map((child): Content => {
    const first = Array.isArray(child.item) ? (child.item[0] as LinkedNode) : child.item;
    if (!first.parent) return undefined;
    const parent = places.get(first.parent);
    if (parent) return drawEdge(parent, child, first.slot, scale);
    return markup`<text class="small" x="${child.left}" y="${child.top - 8}" data-node="${first.parent.index}">↑ ${plural(first.depth, "level")}</text>\n`;
  });
  const items = placed.map(({ item, left, top }) => {
    const place = `translate(${left.toFixed(1)} ${top})`;
    if (Array.isArray(item)) return drawFold(item, place, highlights);
    const changes = highlights.changed?.get(item);
    const states = [
      changes && "changed",
      item === highlights.selected && "selected",
      item === highlights.marked && "marked",
    ];
    const name = `${pathName(item)}${item === highlights.marked ? ", the offending node" : ""}`;
    return markup`<g class="node ${states.filter(Boolean).join(" ")}" data-node="${item.index}" transform="${place}"><title>${name}</title>${drawCard(item, scale, changes ?? [], highlights.departed?.get(item))}</g>\n`;
  });
  return markup`${edges}${items}`;
}

/** An edge leaves from between two keys, or from under its key where there is one for each child. */
function drawEdge(parent: Placed, child: Placed, slot: number, scale: Scale): Markup {
  const node = parent.item as LinkedNode;
  const edges = cellEdges(node, scale);
  const edgeAt = (i: number): number => edges[Math.min(i, edges.length - 1)] as number;
  const keyPerChild =
    node.children.length === node.keys.length && node.children.at(-1)?.slot === node.keys.length - 1;
  const fromX = parent.left + (keyPerChild ? (edgeAt(slot) + edgeAt(slot + 1)) / 2 : edgeAt(slot));
  const fromY = parent.top + cardHeight(scale);
  const toX = child.left + child.width / 2;
  const bend = (fromY + child.top) / 2;
  return markup`<path class="edge" d="M${fromX} ${fromY}C${fromX} ${bend} ${toX} ${bend} ${toX} ${child.top}"/>\n`;
}

function drawFold(run: readonly LinkedNode[], place: string, { marked, changed }: Highlights): Markup {
  const hidden = new Set(run);
  for (const node of hidden) for (const child of node.children) hidden.add(child);
  const firstChanged = [...hidden].find((node) => changed?.has(node));
  const hiddenMark = marked && hidden.has(marked) ? marked : undefined;
  const target = hiddenMark ?? firstChanged ?? (run[Math.floor(run.length / 2)] as LinkedNode);
  const x = FOLD_WIDTH / 2;
  return markup`<g class="fold${firstChanged && " changed"}${hiddenMark && " marked"}" data-node="${target.index}" transform="${place}"><rect class="card" width="${FOLD_WIDTH}" height="${FOLD_HEIGHT}" rx="6"/><text class="small value" x="${x}" y="13">${hidden.size}</text><text class="small value" x="${x}" y="24">${hidden.size === 1 ? "node" : "nodes"}</text></g>\n`;
}
