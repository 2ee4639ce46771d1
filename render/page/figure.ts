import { plural } from "../../spec/plural.ts";
import { drawTree, type Highlights } from "../drawing/draw-tree.ts";
import { layOut } from "../drawing/layout.ts";
import { type Markup, markup } from "../drawing/markup.ts";
import type { Scale } from "../drawing/scale.ts";
import type { LinkedNode } from "../linked-picture.ts";
import { type Neighbourhood, neighbourhood } from "../neighbourhood.ts";
import { nodeListing } from "./listings.ts";
import { overview } from "./overview.ts";

/** A tree that is a little too wide is drawn smaller, down to this, before any of it is folded. */
const MIN_ZOOM = 0.85;
const MAX_LEVELS_ABOVE = 6;
const MAX_NODES = 60;

export interface RenderOptions {
  readonly width: number;
  readonly scale: Scale;
  /** Draw every node, and let the figure scroll. */
  readonly whole: boolean;
}

export interface FigureOptions {
  /** Tells a click which figure it is in. */
  readonly id: string;
  readonly caption: string;
  readonly nodes: readonly LinkedNode[];
  readonly highlights: Highlights;
  /** The node to keep in sight. */
  readonly focus: LinkedNode | undefined;
}

/** One tree. Of a large one, the part around the focus, under a map of the whole. */
export function figure(
  { id, caption, nodes, highlights, focus }: FigureOptions,
  options: RenderOptions,
): Markup {
  const [root] = nodes;
  if (!root)
    return markup`<figure><figcaption>${caption}</figcaption><p class="note">The tree is empty.</p></figure>`;

  const fits = (part: Neighbourhood): boolean =>
    layOut(part, options.scale).width * MIN_ZOOM <= options.width;
  const all = { top: root, shown: new Set(nodes) };
  const isSmall = nodes.length <= MAX_NODES && fits(all);
  const { selected, changed, departed } = highlights;
  const withCursors = nodes.filter((node) => node.cursors || departed?.has(node));
  const preferred = [...withCursors, ...(changed?.keys() ?? [])].reverse().slice(0, MAX_NODES);
  const room = { levels: MAX_LEVELS_ABOVE, maxNodes: MAX_NODES, preferred, fits };
  const part = isSmall || options.whole ? all : neighbourhood(nodes, focus ?? root, room);

  const layout = layOut(part, options.scale);
  const zoom = options.whole ? 1 : Math.max(MIN_ZOOM, Math.min(1, options.width / layout.width));
  const share =
    part.shown.size < nodes.length &&
    `${part.shown.size} of ${plural(nodes.length, "node")}; click the map or a dashed box for others`;
  return markup`<figure data-figure="${id}">
<figcaption>${caption} <span class="note">${share}</span></figcaption>
${!isSmall && overview(nodes, part.shown, highlights, options.width)}
<div class="canvas"><svg width="${Math.floor(layout.width * zoom)}" height="${layout.height * zoom}" viewBox="0 0 ${layout.width} ${layout.height}" role="img" aria-label="${caption}">${drawTree(layout, options.scale, highlights)}</svg></div>
${selected && nodeListing(selected, changed?.get(selected))}
</figure>`;
}
