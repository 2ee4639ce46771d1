import type { Highlights } from "../drawing/draw-tree.ts";
import { type Markup, markup } from "../drawing/markup.ts";
import { type LinkedNode, pathName } from "../linked-picture.ts";

const LEVEL_HEIGHT = 9;
const MAX_HEIGHT = 90;
/** So that a changed node can be seen among thousands. */
const MIN_NOTABLE_WIDTH = 4;

/** The whole tree as a strip: a row for each level, and each node as wide as the leaves under it. */
export function overview(
  nodes: readonly LinkedNode[],
  shown: ReadonlySet<LinkedNode>,
  { marked, changed }: Highlights,
  width: number,
): Markup {
  const spans: number[] = [];
  for (const { index, children } of nodes.toReversed()) {
    spans[index] = children.reduce((sum, child) => sum + (spans[child.index] as number), 0) || 1;
  }
  const levels = nodes.reduce((most, { depth }) => Math.max(most, depth + 1), 0);
  const rowHeight = Math.min(LEVEL_HEIGHT, MAX_HEIGHT / levels);
  const unit = width / (spans[0] as number);
  let leavesBefore = 0;
  const boxes = nodes.map((node) => {
    const rank = node === marked ? 3 : changed?.has(node) ? 2 : Number(shown.has(node));
    const kind = ["hidden", "shown", "changed", "marked"][rank];
    const left = leavesBefore * unit;
    if (node.children.length === 0) leavesBefore++;
    const span = Math.max((spans[node.index] as number) * unit, rank >= 2 ? MIN_NOTABLE_WIDTH : 0);
    const box = markup`<rect class="${kind}" data-node="${node.index}" x="${Math.min(left, width - span)}" y="${node.depth * rowHeight}" width="${span}" height="${rowHeight}"><title>${pathName(node)}</title></rect>`;
    return { rank, box };
  });
  const notableLast = boxes.sort((a, b) => a.rank - b.rank).map(({ box }) => box);
  return markup`<svg class="overview" width="${width}" height="${levels * rowHeight}" role="img" aria-label="The whole tree">${notableLast}</svg>`;
}
