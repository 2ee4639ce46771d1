import type { Plot, Series } from "../../proofs-notes/reproduce/experiment.ts";
import { markup } from "../drawing/markup.ts";
import { type Frame, frameOf, HEIGHT, MARGIN, WIDTH } from "./plot-frame.ts";

/** Okabe and Ito's palette, which readers with a colour-vision deficiency can tell apart. */
const COLOURS = ["#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#000000", "#999999"];
const LEGEND_ROW = 18;
const CHARACTER_WIDTH = 6.6;

/** A plot as a standalone SVG document. */
export function renderPlot(plot: Plot): string {
  const frame = frameOf(plot);
  const legend = legendOf(plot);
  const height = HEIGHT + legend.rows * LEGEND_ROW + 8;
  const titleSize = Math.min(15, (1.7 * WIDTH) / plot.title.length);
  const body = [
    element("title", {}, escapeXml(plot.title)),
    element("rect", { width: WIDTH, height, fill: "white" }),
    label(plot.title, { x: WIDTH / 2, y: 24, "font-size": titleSize, "font-weight": "bold" }),
    ...axes(plot, frame),
    ...plot.series.flatMap((series, index) => marks(plot, frame, series, index)),
    ...legend.elements,
  ];
  const attributes = {
    xmlns: "http://www.w3.org/2000/svg",
    viewBox: `0 0 ${WIDTH} ${height}`,
    width: WIDTH,
    height,
    role: "img",
    "font-family": "sans-serif",
    "font-size": 12,
  };
  return `${element("svg", attributes, `\n${body.join("\n")}\n`)}\n`;
}

function axes(plot: Plot, frame: Frame): string[] {
  const [left, right, top, bottom] = [MARGIN.left, WIDTH - MARGIN.right, MARGIN.top, HEIGHT - MARGIN.bottom];
  return [
    ...frame.y.ticks.flatMap(({ at, text }) => [
      element("line", { x1: left, x2: right, y1: at, y2: at, stroke: "#e3e3e3" }),
      label(text, { x: left - 8, y: at + 4, "text-anchor": "end" }),
    ]),
    ...frame.x.ticks.flatMap(({ at, text }) => [
      element("line", { x1: at, x2: at, y1: bottom, y2: bottom + 5, stroke: "#444" }),
      label(text, { x: at, y: bottom + 18 }),
    ]),
    element("line", { x1: left, x2: right, y1: bottom, y2: bottom, stroke: "#444" }),
    label(plot.x.label, { x: (left + right) / 2, y: bottom + 38 }),
    label(plot.y.label, { transform: `translate(18 ${(top + bottom) / 2}) rotate(-90)` }),
  ];
}

function marks(plot: Plot, frame: Frame, series: Series, index: number): string[] {
  const colour = colourOf(plot, index);
  const points = series.points.map(([x, y]) => ({ x: frame.x.position(x), y: frame.y.position(y) }));
  if (plot.kind === "bar") {
    const width = frame.x.bandWidth / plot.series.length;
    const offset = index * width - frame.x.bandWidth / 2;
    return points.map(({ x, y }) => {
      const box = { y: Math.min(y, frame.baseline), height: Math.abs(frame.baseline - y) };
      return element("rect", { x: x + offset, width: 0.92 * width, ...box, ...solid(series, colour) });
    });
  }
  const dots = points.map(({ x, y }) => element("circle", { cx: x, cy: y, r: 3, ...solid(series, colour) }));
  if (plot.kind === "scatter") return dots;
  const path = points.map(({ x, y }) => `${x.toFixed(1)},${y.toFixed(1)}`).join(" ");
  const line = element("polyline", { points: path, ...stroke(series, colour) });
  return points.length > 40 ? [line] : [line, ...dots];
}

/** Below the plot, wrapped into rows. */
function legendOf(plot: Plot): { rows: number; elements: string[] } {
  let [x, row] = [MARGIN.left, 0];
  const elements = plot.series.flatMap((series, index) => {
    const width = 48 + CHARACTER_WIDTH * series.label.length;
    if (x > MARGIN.left && x + width > WIDTH) [x, row] = [MARGIN.left, row + 1];
    const y = HEIGHT + row * LEGEND_ROW + 8;
    const colour = colourOf(plot, index);
    const swatch =
      (plot.kind ?? "line") === "line"
        ? element("line", { x1: x, x2: x + 24, y1: y, y2: y, ...stroke(series, colour) })
        : element("rect", { x: x + 13, y: y - 5, width: 10, height: 10, ...solid(series, colour) });
    const name = label(series.label, { x: x + 30, y: y + 4, "text-anchor": "start" });
    x += width;
    return [swatch, name];
  });
  return { rows: row + 1, elements };
}

type Attributes = Readonly<Record<string, string | number>>;

/** Where solid and dashed series alternate, each pair is ours and its reference, and shares a colour. */
function colourOf({ series }: Plot, index: number): string {
  const inPairs =
    series.length % 2 === 0 && series.every(({ dashed = false }, i) => dashed === (i % 2 === 1));
  return COLOURS[(inPairs ? Math.floor(index / 2) : index) % COLOURS.length] as string;
}

function stroke({ dashed }: Series, colour: string): Attributes {
  return {
    fill: "none",
    stroke: colour,
    "stroke-width": 2,
    "stroke-dasharray": dashed ? "6 4" : "none",
  };
}

/** A dashed series has hollow dots and bars. */
function solid({ dashed }: Series, colour: string): Attributes {
  return { fill: dashed ? "white" : colour, stroke: colour };
}

function label(text: string, attributes: Attributes): string {
  return element("text", { "text-anchor": "middle", fill: "#222", ...attributes }, escapeXml(text));
}

function element(name: string, attributes: Attributes, content = ""): string {
  const written = Object.entries(attributes).map(
    ([key, value]) => ` ${key}="${typeof value === "number" ? Number(value.toFixed(1)) : value}"`,
  );
  return `<${name}${written.join("")}>${content}</${name}>`;
}

/** XML has no way to write most control characters, so they become spaces. */
function escapeXml(text: string): string {
  return markup`${text.replace(/\p{Cc}/gu, " ")}`.source;
}
