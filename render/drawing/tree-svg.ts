import type { Picture } from "../../properties/run/frames.ts";
import { type LinkedNode, link, nodeAt } from "../linked-picture.ts";
import { type Neighbourhood, neighbourhood } from "../neighbourhood.ts";
import { drawTree } from "./draw-tree.ts";
import { layOut } from "./layout.ts";
import { markup } from "./markup.ts";
import { scaleFor } from "./scale.ts";
import { printStyle } from "./style.ts";

const MAX_WHOLE_NODES = 2000;
const MAX_NODE_WIDTH = 900;

/** A tree as an SVG document. Of a very large one, only the part around the marked node. */
export function treeSvg(picture: Picture, path?: readonly number[]): string {
  const nodes = link(picture);
  const focus = nodeAt(nodes, path ?? []);
  if (!focus) return svgDocument(100, 30, markup`<text x="8" y="20">empty tree</text>`.source);
  const part = partToDraw(nodes, focus);
  const scale = scaleFor([...part.shown], MAX_NODE_WIDTH);
  const layout = layOut(part, scale);
  return svgDocument(layout.width, layout.height, drawTree(layout, scale, { marked: path && focus }).source);
}

function partToDraw(nodes: readonly LinkedNode[], focus: LinkedNode): Neighbourhood {
  if (nodes.length <= MAX_WHOLE_NODES) return { top: nodes[0] as LinkedNode, shown: new Set(nodes) };
  return neighbourhood(nodes, focus, { levels: 12, maxNodes: 40, fits: () => true });
}

function svgDocument(width: number, height: number, body: string): string {
  const size = `width="${width}" height="${height}"`;
  return `<svg xmlns="http://www.w3.org/2000/svg" ${size} viewBox="0 0 ${width} ${height}" role="img">
<style>${printStyle()}</style>
<rect ${size} fill="white"/>
${body}</svg>
`;
}
