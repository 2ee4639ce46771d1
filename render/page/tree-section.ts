import type { CursorMark } from "../../properties/run/cursor-marks.ts";
import type { TreeFrame } from "../../properties/run/frames.ts";
import type { Highlights } from "../drawing/draw-tree.ts";
import { type Content, markup } from "../drawing/markup.ts";
import { type LinkedNode, nodeAt } from "../linked-picture.ts";
import { type Changes, changesBetween, type Side } from "./changes.ts";
import { type FigureOptions, figure, type RenderOptions } from "./figure.ts";
import { nodeListing, oracleListing, statusListing } from "./listings.ts";
import { narration } from "./narration.ts";

const UNDRAWN = {
  "no snapshot": "The subject has no snapshot(), so there is no tree to draw.",
  unreadable: "The snapshot could not be read, so there is no tree to draw.",
  "too large": "The tree is too large to draw.",
};

/** A node that the reader clicked. */
export interface Selection {
  readonly figure: string;
  readonly node: number;
}

/** One of a frame's trees: the first, or a clone. */
export interface SectionOptions {
  readonly tree: number;
  readonly now: TreeFrame;
  /** Absent if the step made this tree, or there is no earlier frame. */
  readonly earlier: TreeFrame | undefined;
  readonly caption: string;
  readonly markedPath: readonly number[] | undefined;
  readonly selection: Selection | undefined;
}

export function treeSection(section: SectionOptions, options: RenderOptions): Content {
  const { now, earlier } = section;
  const oracle = now.entries && oracleListing(now.entries, earlier?.entries ?? now.entries, options.whole);
  if (!now.nodes) {
    const why = now.undrawn && UNDRAWN[now.undrawn];
    return markup`<p class="note undrawn">${why}</p>${statusListing(now, earlier)}<div class="listings">${oracle}</div>`;
  }
  const changes = changesBetween(earlier?.nodes ?? now.nodes, now.nodes);
  const { before, after } = changes;
  const differ = before.changed.size + after.changed.size > 0;
  const departed = differ ? undefined : departures(changes);
  const marked = section.markedPath && nodeAt(after.nodes, section.markedPath);
  const figureOptions = (side: Side, name: string, caption: string): FigureOptions => {
    const id = `${section.tree}-${name}`;
    const selected = section.selection?.figure === id ? side.nodes[section.selection.node] : undefined;
    const ofNote = side === after ? marked : marked && after.partners.get(marked);
    const highlights = {
      changed: side.changed,
      selected,
      departed,
      marked: side === after ? marked : undefined,
    };
    return {
      id,
      caption,
      nodes: side.nodes,
      highlights,
      focus: selected ?? ofNote ?? deepestChange(side) ?? cursorsNode(side, departed) ?? side.nodes[0],
    };
  };
  const figures = [
    ...(differ ? [figureOptions(before, "before", "Before")] : []),
    figureOptions(after, "after", section.caption),
  ];

  // A node that was clicked is listed under its own figure.
  const { focus, highlights } = figures.at(-1) as FigureOptions;
  const listing = focus && !highlights.selected && nodeListing(focus, after.changed.get(focus));
  return markup`${earlier?.nodes && narration(changes)}${statusListing(now, earlier)}
<div class="figures">${figures.map((shown) => figure(shown, options))}</div>
<div class="listings">${listing}${oracle}</div>`;
}

/** Where the step struck, rather than where it moved keys to. */
function deepestChange({ changed }: Side): LinkedNode | undefined {
  const isOwn = (node: LinkedNode): number =>
    Number(changed.get(node)?.some((change) => change !== undefined && change !== "moved"));
  return [...changed.keys()].sort((a, b) => b.depth - a.depth || isOwn(b) - isOwn(a))[0];
}

/** The places that cursors have left, in a tree whose nodes are the same before and after. */
function departures({ before, after }: Changes): Map<LinkedNode, CursorMark[]> {
  const departed = new Map<LinkedNode, CursorMark[]>();
  for (const [i, node] of after.nodes.entries()) {
    const left = before.nodes[i]?.cursors?.filter(
      ({ number, key }) => !node.cursors?.some((mark) => mark.number === number && mark.key === key),
    );
    if (left?.length) departed.set(node, left);
  }
  return departed;
}

/** Where a cursor that moved has come to, or else where it left, or else where any cursor stands. */
function cursorsNode({ nodes }: Side, departed: Highlights["departed"]): LinkedNode | undefined {
  const [[origin, [moved] = []] = []] = departed ?? [];
  const destination = nodes.find(({ cursors }) => cursors?.some(({ number }) => number === moved?.number));
  return destination ?? origin ?? nodes.find(({ cursors }) => cursors);
}
